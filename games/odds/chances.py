"""How often each outcome of a wager comes. Nothing here depends on a pay."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from games.approved import find_game
from games.house_rules import HouseRules
from games.variant import Variant, approved_paytables
from games.wagers.finding import Showing


class ChancesKey(NamedTuple):
    """All that the chances depend on, so another process can work from the key alone."""

    game: str
    wager: str
    ranks: str
    rules: HouseRules  # options that do not bear on the wager stand at their defaults

    @property
    def variant(self) -> Variant:
        game = replace(find_game(self.game), ranks=self.ranks)
        return Variant(game, self.rules, approved_paytables(game, self.rules))


class Outcome(NamedTuple):
    """One deal stands for all that settle like it, so pricing settles only that one."""

    sample: Showing
    chance: Fraction


@dataclass(frozen=True)
class Chances:
    key: ChancesKey
    outcomes: tuple[Outcome, ...]
    free_bonus: Mapping[str, Fraction] = field(default_factory=dict)  # by line
    # By winning line: what the best parlay gains for each dollar that may ride.
    parlay_gains: Mapping[str, float] = field(default_factory=dict)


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
