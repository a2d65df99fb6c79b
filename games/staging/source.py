"""Deals a sketch: its cards and moves first, then chance and the simulated players."""

from collections import deque
from collections.abc import Mapping

from games.cards import Card, Cards
from games.game import MAIN
from games.money import HALF_DOLLAR, QUARTER, round_down
from games.players.bets import Habits
from games.players.live import LiveSource
from games.plays import Move, Play
from games.rounds.hand import Seat, Turn
from games.shoe import Shoe
from games.staging.sketch import Sketch


class SketchSource(LiveSource):
    def __init__(self, sketch: Sketch, habits: Mapping[int, Habits]) -> None:
        # The stock stands in for the shoe.
        super().__init__(Shoe.unshuffled(()), habits, sketch.rng)
        self._sketch = sketch
        self._moves = {seat: deque(sketch.parts[seat].moves) for seat in habits}

    def card(self, seat: int, held: Cards) -> Card:
        fixed, dealt = self._sketch.parts[seat].cards, self.cards[seat]
        dealt.append(fixed[len(dealt)] if len(dealt) < len(fixed) else self._sketch.stock.draw())
        return dealt[-1]

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None:
        if self._next_is(seat, Move.EVEN_MONEY):
            return self._say(seat, Play(Move.EVEN_MONEY))
        if self._next_is(seat, Move.INSURE):
            return self._say(seat, Play(Move.INSURE, self._less(seat.bets[MAIN] / 2, QUARTER)))
        # Even money would take away a blackjack that was staged to be paid.
        unstaged = not self._sketch.parts[seat.number].cards
        return super().insurance(seat, may_take_even_money and unstaged)

    def parlay(self, seat: Seat) -> Play | None:
        if self._next_is(seat, Move.PARLAY):
            most = round_down(seat.most_parlay, HALF_DOLLAR)
            amount = self._less(most, HALF_DOLLAR, 0.5) or most
            return self._say(seat, Play(Move.PARLAY, amount)) if amount else None
        # A parlay would make a staged win a different skill.
        return None if self._moves[seat.number] else super().parlay(seat)

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play:
        moves = self._moves[seat.number]
        if moves and moves[0] in turn.allowed:
            return self._say(seat, Play(moves.popleft()))
        return super().play(seat, turn, up)

    def _next_is(self, seat: Seat, move: Move) -> bool:
        moves = self._moves[seat.number]
        if not moves or moves[0] is not move:
            return False
        moves.popleft()
        return True
