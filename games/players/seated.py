"""A table whose players, bets and spare chips are given."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from random import Random
from typing import NamedTuple

from games.cards import Card, Cards
from games.game import MAIN
from games.limits import Bets
from games.players.bets import Habits
from games.players.live import LiveSource, LiveTable
from games.plays import Move, Play
from games.rounds.hand import Seat, Turn
from games.shoe import Shoe
from games.totals import total


class Seated(NamedTuple):
    habits: Habits
    bets: Bets
    spare: Decimal  # for insurance, doubles and splits


@dataclass(frozen=True)
class SeatedTable(LiveTable):
    seated: Mapping[int, Seated] = field(default_factory=dict)
    first_ranks: Mapping[int, str] = field(default_factory=dict)  # by seat, where they matter

    @property
    def habits(self) -> Mapping[int, Habits]:
        return {seat: self.seated[seat].habits for seat in sorted(self.seated)}

    def bets_at(self, seat: int, rng: Random) -> Bets:
        return self.seated[seat].bets

    def source(self, shoe: Shoe, rng: Random) -> LiveSource:
        spare = {seat: each.spare for seat, each in self.seated.items()}
        return _WithinTheirMeans(shoe, self.habits, rng, spare, self.first_ranks)


class _WithinTheirMeans(LiveSource):
    def __init__(
        self,
        shoe: Shoe,
        habits: Mapping[int, Habits],
        rng: Random,
        spare: dict[int, Decimal],
        first_ranks: Mapping[int, str],
    ) -> None:
        super().__init__(shoe, habits, rng)
        self._spare, self._first_ranks = spare, first_ranks

    def card(self, seat: int, held: Cards) -> Card:
        if ranks := self._first_ranks.get(seat, "")[len(self.cards[seat]) :]:
            self._shoe.bring_up(ranks[0])
        return super().card(seat, held)

    def _affords(self, seat: Seat, cost: Decimal) -> bool:
        if affordable := cost <= self._spare[seat.number]:
            self._spare[seat.number] -= cost
        return affordable

    def insurance(self, seat: Seat, may_take_even_money: bool) -> Play | None:
        has_enough = self._affords(seat, seat.bets[MAIN] / 2)
        return super().insurance(seat, may_take_even_money) if has_enough else None

    def choice(self, seat: Seat, turn: Turn, up: Card) -> Move:
        move = super().choice(seat, turn, up)
        if move not in (Move.DOUBLE, Move.SPLIT) or self._affords(seat, turn.hand.stake):
            return move
        hits = Move.HIT in turn.allowed and total(turn.hand.cards) < 17
        return Move.HIT if hits else Move.STAND
