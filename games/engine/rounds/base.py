"""What every game's round has: the opening, cards, calls, side bets and the sweep."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any

from games.core.cards import Card, Cards
from games.core.money import pay_at
from games.engine import wagers
from games.engine.limits import bad_bets, is_past_limit
from games.engine.mistakes import Mistake
from games.engine.plays import Play
from games.engine.rounds.common_steps import answering, deal_step, settle_step
from games.engine.rounds.common_steps import floor_step as floor_step
from games.engine.rounds.jackpot_steps import pay_awards, start_round
from games.engine.rounds.plan import Plan, Run
from games.engine.rounds.result import Result
from games.engine.rounds.seats import Hand, Seat
from games.engine.rounds.source import Source
from games.engine.scripts import Script
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill
from games.engine.steps import DEALER, GOING_ON, Duty, Passed, Place, Stage, Step, WrongAnswer
from games.engine.wagers.finding import SideBetCards
from games.jackpots.meters import Meters
from games.rules.game import ANY_SEAT, MAIN, Wager

_CHECKING_BETS = "check the bets and close betting"
_SETTLING_ORDERS = {
    "by_seat": "Settle one seat at a time, starting from your right.",
    "losers_first": "Take the losers first, then pay the winners. Start from your right each time.",
}


class Round(ABC):
    """One round as a correct dealer deals it. A family fills in `deal_out`."""

    def __init__(self, script: Script, source: Source) -> None:
        self.script = script
        self.source = source
        self.variant = script.variant
        self.game = script.variant.game
        self.rules = script.variant.rules
        self.plan = Plan()
        self.seats = [
            Seat(s.seat, s.bets, [Hand(self.game.main_stake(s.bets))]) for s in script.seats
        ]
        self.from_the_right = self.seats[::-1]
        self.dealer: Cards = ()
        self.meters: Meters | None = None

    def play(self) -> Result:
        self.plan.in_any_order([self.prepare_shoe, self.book_bets])
        self.plan.stage = Stage.FIRST_DEAL
        self.deal_out()
        self.pay_jackpot()
        why = "Every bet is settled, so pick up the cards."
        self.chore(
            Duty.SWEEP,
            Skill.SHOE,
            "Sweep the cards",
            why,
            Mistake.SKIPPED_STEP,
            if_passed=Passed.GATE,
            instead=(),
        )
        return Result(self.script, tuple(self.plan.steps), self.meters)

    @abstractmethod
    def deal_out(self) -> None:
        """Add every step between the close of betting and the sweep."""

    def pay_jackpot(self) -> None:
        """Pay the jackpot's winners and end its round, unless that is done.

        It comes just before the sweep. A family calls this sooner if it knows the cards sooner.
        """
        if self.meters is None:
            self.meters = pay_awards(self)

    def chore(
        self, duty: Duty, skill: str, prompt: str, reason: str, lapse: Mistake, **declared: Any
    ) -> None:
        self.plan.add(Step(duty, Place(), skill, prompt, reason, lapse, **declared))

    def turn_over(self, prompt: str, why: str) -> None:
        instead = (WrongAnswer(Duty.DEAL, [DEALER]), *GOING_ON)
        step = Step(Duty.TURN, Place(), Skill.DEALING, prompt, why, Mistake.HOLE_CARD_DOWN)
        self.plan.add(step.but(if_passed=Passed.GATE, instead=instead))

    def settle_from_the_right(self, settle_seat: Callable[[Seat], object], also: str = "") -> None:
        first, order = len(self.plan.steps), self.rules.settling_order
        seats = (partial(settle_seat, seat) for seat in self.from_the_right)
        self.plan.in_turn(f"{_SETTLING_ORDERS[order]} {also}".strip(), seats)
        if order == "losers_first":
            self.plan.losers_first(first)

    def settle_in_any_order(self, bets: list[Run]) -> None:
        """Settle bets whose order is only a custom. Hints follow it, by taking the losers first."""
        first = len(self.plan.steps)
        self.plan.in_any_order(bets)
        self.plan.list_losers_first(first)

    def settle_each(self, offered: list[Wager]) -> None:
        self.settle_from_the_right(lambda s: self.plan.in_any_order(self.side_bets(s, offered)))

    def prepare_shoe(self) -> None:
        if not self.script.shoe.shuffle:
            return
        why = "Shuffle when the cards are new, or after the cut card comes out."
        if self.game.shuffle_every_round:
            why = f"In {self.game.name}, shuffle before every round."
        elif self.game.rounds_after_cut_card:
            why = "Shuffle when the shoe is empty. The cut card is only a warning."
        self.chore(Duty.SHUFFLE, Skill.SHOE, "Shuffle", why, Mistake.NO_SHUFFLE)
        self.burn()

    def burn(self) -> None:
        why = "After every shuffle, burn one card: put it away without using it."
        self.chore(Duty.BURN, Skill.SHOE, "Burn a card", why, Mistake.NO_BURN)

    def book_bets(self) -> None:
        self.plan.in_any_order(
            partial(self.turn_away, seat.seat, bad_bets(self.variant, seat.turned_away))
            for seat in self.script.seats
            if seat.turned_away
        )
        self.plan.in_any_order([self.close_betting, partial(start_round, self)])

    def turn_away(self, seat: int, faults: dict[str, str]) -> None:
        spot, fault = next(iter(faults.items()))
        place = Place(seat, self.game.spot_of(spot))
        prompt, why = f"Turn away the bad bet at seat {seat}", f"Seat {seat}: {fault}."
        step = Step(Duty.REFUSE, place, Skill.BAD_BETS, prompt, why, Mistake.BOOKED_BAD_BET)
        offered = next((s.turned_away for s in self.script.seats if s.seat == seat), None) or {}
        past_limit = spot in offered and is_past_limit(self.variant, spot, offered)
        # A second main bet lies on a spot of its own, and either of the two may be turned away.
        spots = tuple(dict.fromkeys((*map(self.game.spot_of, faults), *faults)))
        self.plan.add(step.but(bad_spots=spots, cue=_CHECKING_BETS, past_limit=past_limit))

    def close_betting(self) -> None:
        why = "Check that every bet is within the limits. Close betting before you deal."
        self.chore(
            Duty.CLOSE,
            Skill.CLOSING,
            "Close betting",
            why,
            Mistake.BETTING_OPEN,
            cue=_CHECKING_BETS,
        )

    def deal_to(self, seat: Seat, index: int, reason: str, signal: Play | None = None) -> None:
        hand, place = seat.hands[index], Place(seat.number, MAIN, index)
        card = self.source.card(seat.number, hand.cards)
        hand.cards += (card,)
        step = deal_step(place, f"Deal a card to {place.who}", reason, card)
        if signal:
            # A card for a later seat passes this player by.
            passing = (WrongAnswer(Duty.DEAL, range(seat.number + 1, ANY_SEAT.stop)), *step.instead)
            step = answering(signal, step.but(instead=passing))
        self.plan.add(step)
        if len(seat.first) == self.game.first_cards and not seat.next_card:
            seat.next_card = (card,)

    def dealer_card(self) -> Card:
        self.dealer += (self.source.card(DEALER, self.dealer),)
        return self.dealer[-1]

    def deal_to_dealer(self, prompt: str, reason: str, face_down: bool) -> None:
        self.plan.add(deal_step(Place(), prompt, reason, self.dealer_card(), face_down))

    def deal_to_each_seat(self) -> None:
        for seat in self.seats:
            self.deal_to(seat, 0, "Deal one card at a time, starting from your left.")
            seat.first = seat.hands[0].cards

    def settle_hand(
        self,
        seat: Seat,
        index: int,
        settlement: Settlement,
        signal: Play | None = None,
        ends_hand: bool = False,
    ) -> None:
        hand, place = seat.hands[index], Place(seat.number, MAIN, index)
        hand.in_action, hand.lost = False, settlement.net < 0
        name = self.game.wager_name(self.game.main_of(seat.bets) or MAIN)
        step = settle_step(place, name, settlement, signal, self.plan.stage)
        # Tucking comes straight after a hand that is settled at once, and never at the payoff.
        tucking = (
            () if self.plan.stage is Stage.PAYOFF else (WrongAnswer(Duty.TUCK, [seat.number]),)
        )
        self.plan.add(step.but(ends_hand=ends_hand, instead=(*tucking, *step.instead)))

    def settle_bet(self, place: Place, name: str, settlement: Settlement) -> None:
        self.plan.add(settle_step(place, name, settlement, stage=self.plan.stage))

    def showing(self, seat: Seat) -> SideBetCards:
        return SideBetCards(seat.first, seat.hands[0].cards, self.dealer, seat.next_card)

    def settle_side_bet(self, seat: Seat, wager: Wager) -> Settlement:
        stake = seat.bets[wager.key]
        seat.settled.add(wager.key)
        found = wagers.find(wager, self.showing(seat), self.variant)
        words = found.words
        if wager.toke_on and found.odds:
            words = f"{words} A toke's winnings go in the toke box."
        settlement = Settlement(
            wager.key,
            stake,
            -stake if found.odds is None else pay_at(stake, found.odds),
            Skill.TOKE if wager.toke_on and found.line else found.skill,
            words,
            odds=found.odds,
            paytable=wager.rule,
            line=found.line or "",
            traps=tuple(Trap(pay_at(stake, s.odds), s.mistake, s.words) for s in found.slips),
            hand_lost=seat.hands[0].lost,
            normal_odds=found.normal_odds,
        )
        self.settle_bet(Place(seat.number, wager.key), wager.name, settlement)
        return settlement

    def side_bets(self, seat: Seat, offered: list[Wager]) -> list[Run]:
        return [
            partial(self.settle_side_bet, seat, wager)
            for wager in offered
            if wager.key in seat.bets and wager.key not in seat.settled
        ]
