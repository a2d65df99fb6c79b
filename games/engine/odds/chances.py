"""How often each outcome of a wager comes. Nothing here depends on a pay."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from games.engine.wagers.finding import Showing
from games.rules.catalog import find_game
from games.rules.conditions import Seen
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant, approved_paytables


class ChancesKey(NamedTuple):
    """All that the chances depend on, so another process can work from the key alone."""

    game: str
    wager: str  # nothing for a room's own bet, so that a new name needs no new count
    ranks: str
    rules: HouseRules  # options that do not bear on the wager stand at their defaults
    terms: Hashable = None  # whatever else the wager's own method needs

    @property
    def variant(self) -> Variant:
        game = replace(find_game(self.game), ranks=self.ranks)
        return Variant(game, self.rules, approved_paytables(game, self.rules))


class Outcome(NamedTuple):
    """One deal stands for all that settle like it, so pricing settles only that one."""

    sample: Showing
    chance: Fraction


class Counted(NamedTuple):
    """One of a side bet's ways to win."""

    chance: Fraction
    example: Seen | None
    taken_by: frozenset[int]  # the earlier ways that take hands from it, by their place


@dataclass(frozen=True)
class Chances:
    key: ChancesKey
    outcomes: tuple[Outcome, ...]
    free_bonus: Mapping[str, Fraction] = field(default_factory=dict)  # by line
    # By winning line: what the best parlay gains for each dollar that may ride.
    parlay_gains: Mapping[str, float] = field(default_factory=dict)
    ways: tuple[Counted, ...] = field(default=(), compare=False)
    worth: Any = None  # whatever else the wager's own method found


def tally(deals: Iterable[tuple[Hashable, Showing, int | Fraction]]) -> tuple[Outcome, ...]:
    """Takes every deal, as its kind, its cards and its weight, and merges those of one kind."""
    samples: dict[Hashable, Showing] = {}
    weights: dict[Hashable, int | Fraction] = defaultdict(int)
    for kind, showing, weight in deals:
        if weight:
            samples.setdefault(kind, showing)
            weights[kind] += weight
    whole = sum(weights.values())
    return tuple(Outcome(samples[kind], Fraction(weights[kind], whole)) for kind in samples)
