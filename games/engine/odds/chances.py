"""The probability of each outcome of a wager. Nothing here depends on what it pays."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from games.engine.wagers.finding import SideBetCards
from games.rules.card_scopes import Seen
from games.rules.catalog import find_game
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant, approved_paytables


class ChancesKey(NamedTuple):
    """Everything that a wager's chances depend on.

    Another process can work the chances out from the key alone.
    """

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
    """One kind of result of a wager: a sample deal, and the chance of that kind.

    The sample stands for every deal that settles like it, so pricing settles only the sample.
    """

    sample: SideBetCards
    chance: Fraction


class Counted(NamedTuple):
    """The chance of one of a side bet's ways to win, with an example hand."""

    chance: Fraction
    example: Seen | None
    taken_by: frozenset[int]  # the earlier ways that take hands from it, by their place


@dataclass(frozen=True)
class Chances:
    """The chances of every outcome of one wager, from which its house edge is priced."""

    key: ChancesKey
    outcomes: tuple[Outcome, ...]
    free_bonus: Mapping[str, Fraction] = field(default_factory=dict)  # by line
    # By winning line: what the best parlay gains for each dollar that may ride.
    parlay_gains: Mapping[str, float] = field(default_factory=dict)
    ways: tuple[Counted, ...] = field(default=(), compare=False)
    worth: Any = None  # whatever else the wager's own method found


def tally(deals: Iterable[tuple[Hashable, SideBetCards, int | Fraction]]) -> tuple[Outcome, ...]:
    """Merge deals of the same kind into outcomes, each with its chance.

    `deals` must hold every possible deal, as its kind, its cards and its weight.
    """
    samples: dict[Hashable, SideBetCards] = {}
    weights: dict[Hashable, int | Fraction] = defaultdict(int)
    for kind, showing, weight in deals:
        if weight:
            samples.setdefault(kind, showing)
            weights[kind] += weight
    whole = sum(weights.values())
    return tuple(Outcome(samples[kind], Fraction(weights[kind], whole)) for kind in samples)
