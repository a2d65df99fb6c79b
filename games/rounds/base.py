"""What every game's round has: the opening, cards, calls, side bets and the sweep."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from games import wagers
from games.calls import ways_to_call
from games.cards import Card, Cards, shown
from games.game import MAIN, SEATS, Wager
from games.limits import bad_bets
from games.mistakes import Mistake
from games.money import pay_at
from games.plays import Play
from games.progressive.meters import Meters
from games.rounds.hand import Hand, Seat
from games.rounds.plan import Plan
from games.rounds.plan import Run as Run
from games.rounds.result import Result
from games.rounds.settlement import Settlement, Trap
from games.rounds.source import Source
from games.rounds.steps import BONUS, DEALER, GOING_ON, Duty, Instead, Passed, Place, Stage, Step
from games.scripts import Script
from games.skills import Skill
from games.totals import called, hard_total, total
from games.wagers.finding import Showing

_CHECKING_BETS = "check the bets and close betting"
_MISDEALING = (Instead(Duty.DEAL, mistake=Mistake.MISDEAL), *GOING_ON)
# What passes a bet over, by when it is settled. At other times, anything that goes on does.
_FORGETTING = {
    Stage.UP_CARD_BETS: (*map(Instead, (Duty.INSURANCE, Duty.PEEK, Duty.END_ROUND)), *GOING_ON),
    Stage.EVEN_MONEY: (Instead(Duty.PEEK), *GOING_ON),
    Stage.PEEK: (Instead(Duty.END_ROUND), *GOING_ON),
    Stage.HOLE_CARD_BETS: (Instead(Duty.END_ROUND), *GOING_ON),
    Stage.PAYOFF: (Instead(Duty.SWEEP),),
}
_SETTLING_ORDERS = {
    "by_seat": "Bets are settled seat by seat, from the dealer's right.",
    "losers_first": "This house takes the losers and then pays the winners, each from the right.",
}


def settle_step(
    place: Place,
    name: str,
    settlement: Settlement,
    signal: Play | None = None,
    stage: Stage = Stage.PLAY,
) -> Step:
    if settlement.wins:
        verb = "Pay"
    elif settlement.net:
        verb = "Take part of" if settlement.takes_part else "Take"
    else:
        verb = "Push"
    return Step(
        Duty.SETTLE,
        place,
        settlement.skill,
        f"{verb} the {name} at {place.who}",
        f"{place.heading}, {name}: {settlement.words} {settlement.outcome}",
        Mistake.MISSED_ON_LOSING_HAND if settlement.hand_lost else Mistake.FORGOT_WAGER,
        signal=signal,
        settlement=settlement,
        # To name a bonus would say that it has been won.
        cue=f"settle {'' if place.spot == BONUS else f'the {name} '}at {place.who}",
        if_passed=Passed.BET,
        instead=_FORGETTING.get(stage, GOING_ON),
    )


def _deal_step(place: Place, prompt: str, why: str, card: Card, face_down: bool = False) -> Step:
    return Step(
        Duty.DEAL,
        place,
        Skill.DEALING,
        prompt,
        why,
        Mistake.MISDEAL,
        card=card,
        face_down=face_down,
        if_passed=Passed.GATE,
        instead=_MISDEALING,
    )


def answering(signal: Play, step: Step) -> Step:
    cue = f"answer the signal at {step.place.who}"
    return replace(step, skill=Skill.SIGNALS, lapse=Mistake.MISREAD_SIGNAL, signal=signal, cue=cue)


def floor_step(seat: int, prize: str) -> Step:
    why = f"Seat {seat} has {prize}, which the floor must see before it is paid."
    return Step(Duty.FLOOR, Place(seat), Skill.FLOOR, "Call the floor", why, Mistake.NO_FLOOR)


class Round(ABC):
    def __init__(self, script: Script, source: Source) -> None:
        self.script = script
        self.source = source
        self.variant = script.variant
        self.game = script.variant.game
        self.rules = script.variant.rules
        self.plan = Plan()
        self.seats = [Seat(s.seat, s.bets, [Hand(s.bets[MAIN])]) for s in script.seats]
        self.from_the_right = self.seats[::-1]
        self.dealer: Cards = ()
        self.meters: Meters | None = None

    def play(self) -> Result:
        self.plan.in_any_order([self.prepare_shoe, self.book_bets])
        self.plan.stage = Stage.FIRST_DEAL
        self.deal_out()
        why = "Every bet is settled, so the cards go to the discards."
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
        """Everything between the close of betting and the sweep."""

    def chore(
        self, duty: Duty, skill: str, prompt: str, reason: str, lapse: Mistake, **declared: Any
    ) -> None:
        self.plan.add(Step(duty, Place(), skill, prompt, reason, lapse, **declared))

    def turn_over(self, prompt: str, why: str) -> None:
        instead = (Instead(Duty.DEAL, [DEALER]), *GOING_ON)
        step = Step(Duty.TURN, Place(), Skill.DEALING, prompt, why, Mistake.HOLE_CARD_DOWN)
        self.plan.add(replace(step, if_passed=Passed.GATE, instead=instead))

    def settle_from_the_right(self, settle_seat: Callable[[Seat], object], also: str = "") -> None:
        first, order = len(self.plan.steps), self.rules.settling_order
        seats = (partial(settle_seat, seat) for seat in self.from_the_right)
        self.plan.in_turn(f"{_SETTLING_ORDERS[order]} {also}".strip(), seats)
        if order == "losers_first":
            self.plan.losers_first(first)

    def settle_each(self, offered: list[Wager]) -> None:
        self.settle_from_the_right(lambda s: self.plan.in_any_order(self.side_bets(s, offered)))

    def prepare_shoe(self) -> None:
        if not self.script.shoe.shuffle:
            return
        why = "New cards are shuffled, and so is a shoe whose cut card has come out."
        if self.game.shuffle_every_round:
            why = f"{self.game.name} is shuffled before every round."
        self.chore(Duty.SHUFFLE, Skill.SHOE, "Shuffle", why, Mistake.NO_SHUFFLE)
        why = "One card is burned after every shuffle."
        self.chore(Duty.BURN, Skill.SHOE, "Burn a card", why, Mistake.NO_BURN)

    def book_bets(self) -> None:
        self.plan.in_any_order(
            partial(self.turn_away, seat.seat, bad_bets(self.variant, seat.turned_away))
            for seat in self.script.seats
            if seat.turned_away
        )
        self.close_betting()

    def turn_away(self, seat: int, faults: dict[str, str]) -> None:
        spot, fault = next(iter(faults.items()))
        prompt, why = f"Turn away the bad bet at seat {seat}", f"Seat {seat}: {fault}."
        step = Step(
            Duty.REFUSE, Place(seat, spot), Skill.BAD_BETS, prompt, why, Mistake.BOOKED_BAD_BET
        )
        self.plan.add(replace(step, bad_spots=tuple(faults), cue=_CHECKING_BETS))

    def close_betting(self) -> None:
        why = "Once every bet is within the limits, betting closes before the first card."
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
        step = _deal_step(place, f"Deal a card to {place.who}", reason, card)
        if signal:
            # A card for a later seat passes this player by.
            passing = (Instead(Duty.DEAL, range(seat.number + 1, SEATS.stop)), *step.instead)
            step = answering(signal, replace(step, instead=passing))
        self.plan.add(step)

    def dealer_card(self) -> Card:
        self.dealer += (self.source.card(DEALER, self.dealer),)
        return self.dealer[-1]

    def deal_to_dealer(self, prompt: str, reason: str, face_down: bool) -> None:
        self.plan.add(_deal_step(Place(), prompt, reason, self.dealer_card(), face_down))

    def deal_to_each_seat(self) -> None:
        for seat in self.seats:
            self.deal_to(seat, 0, "Cards go out one at a time, from the dealer's left.")
            seat.first = seat.hands[0].cards

    def call(self, place: Place, cards: Cards, signal: Play | None = None) -> None:
        self.plan.add(self.call_step(place, cards, signal))

    def call_step(
        self, place: Place, cards: Cards, signal: Play | None = None, blackjack: bool = False
    ) -> Step:
        skill = Skill.LONG_TOTALS if len(cards) >= 5 else Skill.TOTALS
        why = f"{place.heading}: {shown(cards)} is {called(cards)}"
        if any(card.is_ace for card in cards):
            skill = Skill.SOFT_TOTALS
            why += ", with aces as 1" if total(cards) == hard_total(cards) else ", an ace as 11"
        return Step(
            Duty.CALL,
            place,
            skill,
            f"Call the total for {place.who}",
            f"{why}.",
            Mistake.NO_CALL,
            signal,
            total=total(cards),
            calls=ways_to_call(cards, blackjack),
            if_passed=Passed.CHORE if self.must_call(place) else Passed.FREE,
            # Whatever else went wrong with an action says more than that it skipped a call.
            instead=(),
        )

    def must_call(self, place: Place) -> bool:
        called_here = self.rules.totals_called
        return called_here == "all" or (called_here == "dealer" and place.seat == DEALER)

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
        step = settle_step(place, "main bet", settlement, signal, self.plan.stage)
        # Tucking comes straight after a hand that is settled at once, and never at the payoff.
        tucking = () if self.plan.stage is Stage.PAYOFF else (Instead(Duty.TUCK, [seat.number]),)
        self.plan.add(replace(step, ends_hand=ends_hand, instead=(*tucking, *step.instead)))

    def settle_bet(self, place: Place, name: str, settlement: Settlement) -> None:
        self.plan.add(settle_step(place, name, settlement, stage=self.plan.stage))

    def showing(self, seat: Seat) -> Showing:
        return Showing(seat.first, seat.hands[0].cards, self.dealer)

    def settle_side_bet(self, seat: Seat, wager: Wager) -> Settlement:
        stake = seat.bets[wager.key]
        found = wagers.find(wager, self.showing(seat), self.variant)
        goes = " A toke's winnings go to the toke box." if wager.toke_on and found.odds else ""
        settlement = Settlement(
            wager.key,
            stake,
            -stake if found.odds is None else pay_at(stake, found.odds),
            Skill.TOKE if wager.toke_on and found.line else found.skill,
            found.words + goes,
            odds=found.odds,
            paytable=wager.rule,
            line=found.line or "",
            traps=tuple(Trap(pay_at(stake, s.odds), s.mistake, s.words) for s in found.slips),
            hand_lost=seat.hands[0].lost,
        )
        self.settle_bet(Place(seat.number, wager.key), wager.name, settlement)
        return settlement

    def side_bets(self, seat: Seat, offered: list[Wager]) -> list[Run]:
        return [
            partial(self.settle_side_bet, seat, wager)
            for wager in offered
            if wager.key in seat.bets
        ]
