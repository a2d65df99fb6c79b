"""The choices of simulated blackjack players, in a normal round and in a staged one."""

from decimal import Decimal

from games.core.cards import Card
from games.core.money import HALF_DOLLAR, QUARTER, round_down
from games.core.totals import total
from games.engine.players.live import LiveSource
from games.engine.plays import Move, Play
from games.engine.rounds.seats import Seat
from games.engine.sketches.source import SketchSource
from games.families.blackjack.strategy import hunch, sound_move
from games.families.blackjack.turn import Turn
from games.rules.game import MAIN


class BlackjackPlayers(LiveSource):
    """Players who mostly go by the book, and bet no more than they can afford."""

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None:
        if not self._affords(seat, seat.bets[MAIN] / 2):
            return None
        if may_take_even_money and self._chance(0.6):
            return self._say(seat, Play(Move.EVEN_MONEY))
        if self._chance(0.35):
            return self._say(seat, Play(Move.INSURE, self._less(seat.bets[MAIN] / 2, QUARTER)))
        return None

    def parlay(self, seat: Seat) -> Play | None:
        most = round_down(seat.most_parlay, HALF_DOLLAR)
        if not most or self._chance(0.3):
            return None
        return self._say(seat, Play(Move.PARLAY, self._less(most, HALF_DOLLAR, 0.5) or most))

    def choice(self, seat: Seat, turn: Turn, up: Card) -> Move:
        wild = self._chance(self._habits[seat.number].hunches)
        move = hunch(turn, self._rng, up) if wild else sound_move(turn, up)
        if move not in (Move.DOUBLE, Move.SPLIT) or self._affords(seat, turn.hand.stake):
            return move
        hits = Move.HIT in turn.allowed and total(turn.hand.cards) < 17
        return Move.HIT if hits else Move.STAND

    def play(self, seat: Seat, turn: Turn, up: Card) -> Play:
        move = self.choice(seat, turn, up)
        for_less = move is Move.DOUBLE and not turn.rules.redouble
        amount = self._less(turn.full_double, HALF_DOLLAR) if for_less else None
        return self._say(seat, Play(move, amount))

    def toss(self, seat: Seat) -> Play | None:
        return None

    def _less(self, most: Decimal, unit: Decimal, how_often: float = 0.2) -> Decimal | None:
        """A round part of the full amount now and then, or else None for the full amount."""
        if not self._chance(how_often):
            return None
        part = most * self._rng.randint(3, 8) / 10
        return round_down(part, Decimal(5)) or round_down(part, unit) or None


class StagedBlackjackPlayers(SketchSource, BlackjackPlayers):
    """Players who make the sketch's moves first, and then play as they usually do."""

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
