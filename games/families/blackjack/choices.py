"""The choices that a round of 21 asks its players for, and a script's answers to them."""

from typing import Protocol

from games.core.cards import Card, shown
from games.core.errors import IllegalError, either
from games.engine.plays import Move, Play
from games.engine.rounds.seats import Seat
from games.engine.rounds.source import ScriptSource, Source
from games.families.blackjack.turn import Turn, out_of_place


class Choices(Source, Protocol):
    """A source of cards that also answers for the players."""

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None: ...

    def parlay(self, seat: Seat) -> Play | None: ...

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play: ...

    def toss(self, seat: Seat) -> Play | None:
        """The card that the player tosses, as a play, or None to make the best toss."""


class ScriptedChoices(ScriptSource):
    """The choices that a script gives in each seat's plays."""

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None:
        return self._next_if(seat, Move.INSURE, Move.EVEN_MONEY)

    def parlay(self, seat: Seat) -> Play | None:
        return self._next_if(seat, Move.PARLAY)

    def toss(self, seat: Seat) -> Play | None:
        return self._next_if(seat, Move.TOSS)

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play:
        if not self._plays[seat.number]:
            raise IllegalError(
                f"a play is missing for {shown(turn.hand.cards)}; use {either(turn.allowed)}"
            )
        return self._plays[seat.number].popleft()

    def _why_left_over(self, move: Move) -> str:
        why = out_of_place(move) if move is not Move.TOSS else ""
        return why or super()._why_left_over(move)
