"""A hand of SP21 from the floor, with its redoubles, rescue, Envy and STAX."""

from collections import deque
from dataclasses import replace

from games.core.cards import Card, Cards, deck
from games.core.errors import IllegalError
from games.core.money import ZERO, dollars
from games.core.totals import is_blackjack, total
from games.engine.floor_hands.diagnosis import LARGEST_PAY
from games.engine.floor_hands.hand import SEAT, Detail, Takes
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.rounds.common_steps import settle_step
from games.engine.rounds.result import Result
from games.engine.rounds.seats import Seat
from games.engine.scripts import Script, SeatScript
from games.engine.settlement import Settlement, Trap
from games.engine.skills import line_skill
from games.engine.steps import Place, Step
from games.families.blackjack.floor_hands import BlackjackFloorSource, of_hand, peek_comes_next
from games.families.blackjack.turn import MOST_DOUBLES, Turn
from games.families.sp21 import bonus_21, stax
from games.jackpots.awards import hand_names
from games.jackpots.meters import METER_HANDS, STAX_WAGER, reseeds
from games.rules.game import MAIN, STAX
from games.rules.paytable import Unit

METER, ENVY = "meter", "envy"
_NEIGHBOR = SEAT + 1  # who is given the Super Bonus that pays this seat Envy
_SEVEN = Card("7", "S")
_TIMES = ("Once", "Twice", "Three times")


class SP21FloorSource(BlackjackFloorSource):
    """The source of an SP21 round in which only one seat is known."""

    spanish = True

    def details(self) -> list[Detail]:
        asked, dealer = super().details(), self.hand.dealer
        if meter := self._meter():
            hint = (
                "This hand wins the meter. If other players shared it, enter this player's share."
            )
            asked.append(Detail(METER, f"{meter.capitalize()} meter", Takes.AMOUNT, hint))
        if dealer and dealer[0].rank == _SEVEN.rank:
            asked.append(Detail(ENVY, "Another player won a Super Bonus"))
        return asked

    def details_of_hand(self, index: int) -> list[Detail]:
        cards, asked = self.hand.hands[index], super().details_of_hand(index)
        if len(cards) < 3:
            return asked
        if self.rules.redouble:
            counts = range(1, min(len(cards) - 2, MOST_DOUBLES) + 1)
            options = (("", "No"), *((str(count), _TIMES[count - 1]) for count in counts))
            label = self.label("Doubled", index)
            asked = [Detail(of_hand(Move.DOUBLE, index), label, Takes.OPTION, options=options)]
        if total(cards) < 21:
            label = self.label("The player rescued", index)
            asked.append(Detail(of_hand(Move.RESCUE, index), label))
        return asked

    def _meter(self) -> str | None:
        if STAX not in self.hand.bets or len(self.first) < 2 or not self.hand.dealer:
            return None
        line = stax.line(self.first, self.hand.dealer, self.rules.spade_match)
        return line if line in METER_HANDS else None

    def betting(self) -> Script:
        script = super().betting()
        if meter := self._meter():
            if not (amount := self.amount(METER)):
                raise IllegalError(
                    f"this hand wins the {meter.capitalize()} meter. Enter its amount"
                )
            if amount > LARGEST_PAY:
                raise IllegalError(f"{dollars(amount)} is too much for a meter")
            script = replace(script, meters=replace(reseeds(self.rules), **{meter: amount}))
        if self.answer(ENVY):
            self.left[_NEIGHBOR] = deque([min(deck(_SEVEN.rank), key=self.hand.cards.count)] * 3)
            winner = SeatScript(_NEIGHBOR, {MAIN: self.rules.table_min})
            script = replace(script, seats=(*script.seats, winner))
        return script

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play:
        if seat.number == _NEIGHBOR:
            return self.made(Play(Move.HIT), _NEIGHBOR)
        return super().play(seat, turn, up)

    def draw(self, index: int, to_come: int) -> Play:
        if not self.rules.redouble:
            return super().draw(index, to_come)
        doubles = int(self.answer(of_hand(Move.DOUBLE, index)) or 0)
        return Play(Move.DOUBLE if to_come <= doubles else Move.HIT)

    def turns_on_next_card(self, key: str, held: Cards) -> bool:
        if key == STAX:
            return not held or (is_blackjack(self.first) and peek_comes_next(held))
        return super().turns_on_next_card(key, held)

    def hand_needs(self, index: int, held: Cards) -> bool:
        cards = self.hand.hands[index]
        if total(cards) != 21:
            return super().hand_needs(index, held)
        # A 21 always wins, and only the Super Bonus looks at the up card.
        return not held and bool(bonus_21.super_bonus_line(cards, _SEVEN, ZERO))

    def settling(self, result: Result) -> list[Step]:
        # The Super Bonus goes by the size of the main bet.
        left_out = (STAX,) if MAIN in self.hand.bets else (STAX, "super_bonus")
        settling = super().settling(result)
        steps = [
            step for step in settling if step.settlement and step.settlement.wager not in left_out
        ]
        if STAX in self.hand.bets:
            steps.append(self._stax_step(result))
        return [_without_the_neighbor(step) for step in steps]

    def _stax_step(self, result: Result) -> Step:
        """One step for all that STAX owes the seat, in chips and by check. That may be nothing."""
        award = next((step.award for step in result.steps if step.award), None)
        names, amount = hand_names(self.variant), award.amount if award else ZERO
        seen = f"The hand is “{award.name}”." if award else "The hand wins no STAX award."
        misnamed = (
            Trap(line.prize, Mistake.WRONG_HAND, f"That is the award for “{names[key]}”.")
            for key, line in self.variant.paytables[STAX].lines.items()
            if line.unit is Unit.PRIZE
        )
        due = Settlement(
            STAX,
            ZERO,
            amount,
            line_skill(STAX, award.line if award else None),
            f"{seen} Do not return the {dollars(STAX_WAGER)} bet.",
            traps=(Trap(amount + STAX_WAGER, Mistake.RETURNED_STAX), *misnamed),
        )
        return settle_step(Place(SEAT, STAX), "STAX award", due).but(lapse=Mistake.MISSED_WINNER)


def _without_the_neighbor(step: Step) -> Step:
    """The step with no seat named in its words, since the neighbor's seat is made up."""
    if not step.settlement or step.settlement.wager != ENVY:
        return step
    words = "Another player won a Super Bonus, so this player gets Envy."
    return step.but(settlement=replace(step.settlement, words=words))
