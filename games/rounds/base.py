"""What every game's round has: the opening, cards, calls, side bets and the sweep."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from games import wagers
from games.cards import Card, Cards, shown
from games.game import MAIN, Wager
from games.limits import bad_bets
from games.mistakes import Mistake
from games.money import pay_at
from games.plays import Play
from games.progressive.meters import Meters
from games.rounds.hand import Hand, Seat
from games.rounds.plan import Plan
from games.rounds.result import Result
from games.rounds.settlement import Settlement, Trap
from games.rounds.source import Source
from games.rounds.steps import DEALER, Duty, Place, Stage, Step
from games.scripts import Script
from games.skills import Skill
from games.totals import called, hard_total, total
from games.wagers.finding import Showing

Run = Callable[[], object]


def settle_step(
    place: Place, name: str, settlement: Settlement, signal: Play | None = None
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
    )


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
        self.chore(Duty.SWEEP, Skill.SHOE, "Sweep the cards", why, Mistake.SKIPPED_STEP)
        return Result(self.script, tuple(self.plan.steps), self.meters)

    @abstractmethod
    def deal_out(self) -> None:
        """Everything between the close of betting and the sweep."""

    def chore(self, duty: Duty, skill: str, prompt: str, reason: str, lapse: Mistake) -> None:
        self.plan.add(Step(duty, Place(), skill, prompt, reason, lapse))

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
        self.plan.add(replace(step, bad_spots=tuple(faults)))

    def close_betting(self) -> None:
        why = "Once every bet is within the limits, betting closes before the first card."
        self.chore(Duty.CLOSE, Skill.CLOSING, "Close betting", why, Mistake.BETTING_OPEN)

    def deal_to(self, seat: Seat, index: int, reason: str, signal: Play | None = None) -> None:
        hand, place = seat.hands[index], Place(seat.number, MAIN, index)
        card = self.source.card(seat.number, hand.cards)
        hand.cards += (card,)
        skill, lapse = (
            (Skill.SIGNALS, Mistake.MISREAD_SIGNAL) if signal else (Skill.DEALING, Mistake.MISDEAL)
        )
        prompt = f"Deal a card to {place.who}"
        self.plan.add(Step(Duty.DEAL, place, skill, prompt, reason, lapse, signal, card))

    def dealer_card(self) -> Card:
        self.dealer += (self.source.card(DEALER, self.dealer),)
        return self.dealer[-1]

    def deal_to_dealer(self, prompt: str, reason: str, face_down: bool) -> None:
        step = Step(Duty.DEAL, Place(), Skill.DEALING, prompt, reason, Mistake.MISDEAL)
        self.plan.add(replace(step, card=self.dealer_card(), face_down=face_down))

    def deal_to_each_seat(self) -> None:
        for seat in self.seats:
            self.deal_to(seat, 0, "Cards go out one at a time, from the dealer's left.")
            seat.first = seat.hands[0].cards

    def call(self, place: Place, cards: Cards, signal: Play | None = None) -> None:
        skill = Skill.LONG_TOTALS if len(cards) >= 5 else Skill.TOTALS
        why = f"{place.heading}: {shown(cards)} is {called(cards)}"
        if any(card.is_ace for card in cards):
            skill = Skill.SOFT_TOTALS
            why += ", with aces as 1" if total(cards) == hard_total(cards) else ", an ace as 11"
        prompt = f"Call the total for {place.who}"
        step = Step(Duty.CALL, place, skill, prompt, f"{why}.", Mistake.NO_CALL, signal)
        self.plan.add(replace(step, total=total(cards)))

    def settle_hand(
        self,
        seat: Seat,
        index: int,
        settlement: Settlement,
        signal: Play | None = None,
        ends_hand: bool = False,
    ) -> None:
        hand = seat.hands[index]
        hand.in_action, hand.lost = False, settlement.net < 0
        step = settle_step(Place(seat.number, MAIN, index), "main bet", settlement, signal)
        self.plan.add(replace(step, ends_hand=ends_hand))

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
        self.plan.add(settle_step(Place(seat.number, wager.key), wager.name, settlement))
        return settlement

    def side_bets(self, seat: Seat, offered: list[Wager]) -> list[Run]:
        return [
            partial(self.settle_side_bet, seat, wager)
            for wager in offered
            if wager.key in seat.bets
        ]
