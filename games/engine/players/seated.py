"""A table whose players, bets and spare chips are given."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from random import Random
from typing import NamedTuple

from games.core.shoe import Shoe
from games.engine.limits import Bets
from games.engine.players.bets import Habits
from games.engine.players.live import LiveSource, LiveTable
from games.engine.registry import family_of


class Seated(NamedTuple):
    """One player at a `SeatedTable`: their habits, their bets and their spare chips."""

    habits: Habits
    bets: Bets
    spare: Decimal  # for insurance, doubles and splits


@dataclass(frozen=True)
class SeatedTable(LiveTable):
    """A `LiveTable` whose players and bets are passed in, and not drawn at random."""

    seated: Mapping[int, Seated] = field(default_factory=dict)
    first_ranks: Mapping[int, str] = field(default_factory=dict)  # by seat, where they matter

    @property
    def habits(self) -> Mapping[int, Habits]:
        return {seat: self.seated[seat].habits for seat in sorted(self.seated)}

    def bets_at(self, seat: int, rng: Random) -> Bets:
        return self.seated[seat].bets

    def source(self, shoe: Shoe, rng: Random) -> LiveSource:
        spare = {seat: each.spare for seat, each in self.seated.items()}
        players = family_of(self.variant.game).players
        return players(shoe, self.habits, rng, spare, self.first_ranks)
