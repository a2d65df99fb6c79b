"""Where a round gets its cards and its players' choices."""

from collections import deque
from collections.abc import Mapping
from decimal import Decimal
from typing import Protocol

from games.core.cards import Card, Cards, shown, write_cards
from games.core.errors import IllegalError, quoted
from games.engine.plays import Move, Play
from games.engine.rounds.seats import Seat
from games.engine.scripts import Script
from games.engine.steps import DEALER, Place


class Source(Protocol):
    """The interface through which a round gets its cards and jackpot amounts.

    A family whose players make choices extends it.
    """

    def card(self, seat: int, held: Cards) -> Card: ...

    def jackpot(self, seat: Seat) -> Decimal | None:
        """What a live meter paid this seat, or None to go by the script's meters."""


class ScriptSource:
    """The cards and choices that a script gives."""

    def __init__(self, script: Script, jackpots: Mapping[int, Decimal]) -> None:
        self._cards = {seat.seat: deque(seat.cards) for seat in script.seats}
        self._cards[DEALER] = deque(script.dealer)
        self._plays = {seat.seat: deque(seat.plays) for seat in script.seats}
        self._jackpots = jackpots

    def card(self, seat: int, held: Cards) -> Card:
        if not self._cards[seat]:
            whose = Place(seat).heading
            if held:
                raise IllegalError(f"{whose}: a card is missing after {shown(held)}")
            raise IllegalError(f"{whose}: a card is missing")
        return self._cards[seat].popleft()

    def jackpot(self, seat: Seat) -> Decimal | None:
        return self._jackpots.get(seat.number)

    def _next_if(self, seat: Seat, *moves: Move) -> Play | None:
        plays = self._plays[seat.number]
        return plays.popleft() if plays and plays[0].move in moves else None

    def _why_left_over(self, move: Move) -> str:
        return "the player does not get that choice"

    def check_nothing_left(self) -> None:
        for seat, plays in self._plays.items():
            if plays:
                raise IllegalError(
                    f"Seat {seat}: the play {quoted(plays[0])} is left over: "
                    f"{self._why_left_over(plays[0].move)}"
                )
        for seat, cards in self._cards.items():
            if cards:
                raise IllegalError(
                    f"{Place(seat).heading}: {quoted(write_cards(cards))} is left over: "
                    "the hand takes no more cards"
                )
