"""Where a round gets its cards and its players' choices."""

from collections import deque
from collections.abc import Mapping
from decimal import Decimal
from typing import Protocol

from games.cards import Card, Cards, shown, write_cards
from games.errors import IllegalError, either, quoted
from games.plays import Move, Play
from games.rounds.hand import Seat, Turn, out_of_place
from games.rounds.steps import DEALER, Place
from games.scripts import Script


class Source(Protocol):
    def card(self, seat: int, held: Cards) -> Card: ...

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None: ...

    def parlay(self, seat: Seat) -> Play | None: ...

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play: ...

    def toss(self, seat: Seat) -> Play | None:
        """None for the best toss."""

    def jackpot(self, seat: Seat) -> Decimal | None:
        """What a live meter paid this seat, or None to go by the script's meters."""


class ScriptSource:
    def __init__(self, script: Script, jackpots: Mapping[int, Decimal]) -> None:
        self._cards = {seat.seat: deque(seat.cards) for seat in script.seats}
        self._cards[DEALER] = deque(script.dealer)
        self._plays = {seat.seat: deque(seat.plays) for seat in script.seats}
        self._jackpots = jackpots

    def card(self, seat: int, held: Cards) -> Card:
        if not self._cards[seat]:
            after = f" after {shown(held)}" if held else ""
            raise IllegalError(f"{Place(seat).heading}: a card is missing{after}")
        return self._cards[seat].popleft()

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

    def jackpot(self, seat: Seat) -> Decimal | None:
        return self._jackpots.get(seat.number)

    def _next_if(self, seat: Seat, *moves: Move) -> Play | None:
        plays = self._plays[seat.number]
        return plays.popleft() if plays and plays[0].move in moves else None

    def check_nothing_left(self) -> None:
        for seat, plays in self._plays.items():
            if plays:
                move = plays[0].move
                why = out_of_place(move) if move is not Move.TOSS else ""
                raise IllegalError(
                    f"Seat {seat}: the play {quoted(plays[0])} is left over: "
                    f"{why or 'the player has no such choice to make'}"
                )
        for seat, cards in self._cards.items():
            if cards:
                raise IllegalError(
                    f"{Place(seat).heading}: {quoted(write_cards(cards))} is left over: "
                    "the hand takes no more cards"
                )
