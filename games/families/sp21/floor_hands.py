"""A hand of SP21 from the floor, with its redoubles, rescue and Envy."""

from collections import deque
from dataclasses import replace

from games.core.cards import Card, Cards, deck
from games.core.money import ZERO
from games.core.totals import total
from games.engine.floor_hands.hand import SEAT, Detail, Takes
from games.engine.plays import Move, Play
from games.engine.rounds.result import Result
from games.engine.scripts import Script, SeatScript
from games.engine.steps import Step
from games.families.blackjack.floor_hands import BlackjackFloorSource, of_hand
from games.families.blackjack.turn import MOST_DOUBLES
from games.families.sp21 import bonus_21
from games.rules.game import MAIN

ENVY = "envy"
_NEIGHBOR = SEAT + 1  # who is given the Super Bonus that pays this seat Envy
_SEVEN = Card("7", "S")
_TIMES = ("Once", "Twice", "Three times")


class SP21FloorSource(BlackjackFloorSource):
    """The source of an SP21 round in which only one seat is known."""

    spanish = True

    def details(self) -> list[Detail]:
        asked, dealer = super().details(), self.hand.dealer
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

    def betting(self) -> Script:
        script = super().betting()
        if self.answer(ENVY):
            self.left[_NEIGHBOR] = deque([min(deck(_SEVEN.rank), key=self.hand.cards.count)] * 3)
            winner = SeatScript(_NEIGHBOR, {MAIN: self.rules.table_min})
            script = replace(script, seats=(*script.seats, winner))
        return script

    def draw(self, index: int, to_come: int) -> Play:
        if not self.rules.redouble:
            return super().draw(index, to_come)
        doubles = int(self.answer(of_hand(Move.DOUBLE, index)) or 0)
        return Play(Move.DOUBLE if to_come <= doubles else Move.HIT)

    def hand_needs(self, index: int, held: Cards) -> bool:
        cards = self.hand.hands[index]
        if total(cards) != 21:
            return super().hand_needs(index, held)
        # A 21 always wins, and only the Super Bonus looks at the up card.
        return not held and bool(bonus_21.super_bonus_line(cards, _SEVEN, ZERO))

    def settling(self, result: Result) -> list[Step]:
        # The Super Bonus goes by the size of the main bet.
        left_out = () if MAIN in self.hand.bets else ("super_bonus",)
        settling = super().settling(result)
        steps = [
            step for step in settling if step.settlement and step.settlement.wager not in left_out
        ]
        return [_without_the_neighbor(step) for step in steps]


def _without_the_neighbor(step: Step) -> Step:
    """The step with no seat named in its words, since the neighbor's seat is made up."""
    if not step.settlement or step.settlement.wager != ENVY:
        return step
    words = "Another player won a Super Bonus, so this player gets Envy."
    return step.but(settlement=replace(step.settlement, words=words))
