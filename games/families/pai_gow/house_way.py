"""Setting seven cards by a room's house way.

Each row of the house way is a skill. A row on which rooms differ is also a house option with the
same key, so it is edited, stored and caught up on like any other rule.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from games.core.cards import Cards
from games.core.labeled import LabeledEnum
from games.core.poker import (
    ACE,
    JACK,
    KING,
    QUEEN,
    STRAIGHTS_AND_FLUSHES,
    groups,
    has_straight_or_flush,
    value_of,
)
from games.families.pai_gow.hands import Setting
from games.rules.house_rules import HouseRules

PAIR_GROUPS = "way_pair_groups"
LowValues = tuple[int, int]  # of the two cards of a low hand, the higher first


class Group(LabeledEnum):
    """The groups into which a house way sorts pairs."""

    LOW = "low"
    MEDIUM = "medium"
    HIGH = "high"
    TOP = "top"


# The rows that go by those groups, each with its own: the lower pair's, and then the higher's.
FOUR_ROWS = {f"way_four_{group}": (group,) for group in Group}
TWO_PAIR_ROWS: dict[str, tuple[Group, ...]] = {
    "way_low_low": (Group.LOW, Group.LOW),
    "way_low_medium": (Group.LOW, Group.MEDIUM),
    "way_low_high": (Group.LOW, Group.HIGH),
    "way_medium_medium": (Group.MEDIUM, Group.MEDIUM),
    "way_medium_high": (Group.MEDIUM, Group.HIGH),
    "way_high_high": (Group.HIGH, Group.HIGH),
    "way_top_pair": (Group.TOP,),
}
# The first row that fits is the one to use.
ROWS = (
    *("way_five_aces", "way_four_and_pair", *FOUR_ROWS, "way_two_threes", "way_three_two_pairs"),
    *("way_full_house", "way_three_straight", "way_three_aces", "way_three", "way_three_pairs"),
    *("way_two_pairs_straight", *TWO_PAIR_ROWS, "way_pair_straight", "way_straight"),
    *("way_one_pair", "way_no_pair"),
)
# What it takes to keep a hand together, from nothing at all to more than any hand has.
KEEP_WITH = ("keep", "queen", "king", "ace", "ace_king", "split")


class HouseSetting(NamedTuple):
    """How the house way sets one hand."""

    row: str
    settings: tuple[Setting, ...]  # all of equal rank, and so all right
    goes_by: str = ""  # the row that decides it, where its own says to ignore a straight or flush

    @property
    def usual(self) -> Setting:
        return self.settings[0]


def group_ranges(rules: HouseRules) -> dict[Group, range]:
    """The values of the pairs in each group. The option gives where each group after low starts."""
    starts = [2, *map(int, rules.value(PAIR_GROUPS).split("-")), ACE + 1]
    return {group: range(*starts[at : at + 2]) for at, group in enumerate(Group)}


def strength(singles: Sequence[int]) -> int:
    """How far along `KEEP_WITH` these single cards reach. The highest comes first."""
    if singles[0] == ACE:
        return KEEP_WITH.index("ace_king" if KING in singles else "ace")
    return KEEP_WITH.index({KING: "king", QUEEN: "queen"}.get(singles[0], "keep"))


def keeping(row: str, rules: HouseRules) -> tuple[int, int]:
    """The strength that keeps a row's hands together, and the highest lower pair that it keeps."""
    choice, _, highest = rules.value(row).partition("_to_")
    return KEEP_WITH.index(choice), int(highest or ACE)


def set_hand(cards: Cards, rules: HouseRules) -> HouseSetting:
    """The row of the house way that fits these seven cards, and every right way to set them."""
    holding = _Holding(cards, rules)
    row, low = holding.choose()
    ways = _settings(cards, rules, lambda values: values == low)
    best = max(each.high_rank for each in ways)
    return HouseSetting(row, tuple(way for way in ways if way.high_rank == best), holding.goes_by)


def _low_values(low: Cards) -> LowValues:
    one, other = map(value_of, low)
    return (one, other) if one > other else (other, one)


def _settings(
    cards: Cards, rules: HouseRules, wanted: Callable[[LowValues], bool] = bool
) -> list[Setting]:
    lows = (low for low in combinations(cards, 2) if wanted(_low_values(low)))
    return [Setting.of(cards, low, rules) for low in lows]


def best_low(settings: Iterable[Setting]) -> LowValues:
    return _low_values(max(settings, key=lambda each: each.low_rank).low)


def straights_and_flushes(cards: Cards, rules: HouseRules) -> list[Setting]:
    """Every setting that leaves a straight or a flush in the high hand."""
    if not has_straight_or_flush(cards):
        return []
    ways = _settings(cards, rules)
    return [each for each in ways if each.high_rank.category in STRAIGHTS_AND_FLUSHES]


class _Holding:
    """Seven cards, grouped by rank with the joker as an ace. It finds their row and low hand."""

    def __init__(self, cards: Cards, rules: HouseRules) -> None:
        self.cards, self.rules = cards, rules
        self.sizes, self.values = zip(*groups(cards), strict=True)
        self.singles = self.values[len(self.sizes) - self.sizes.count(1) :]
        self.kept: LowValues = self.singles[:2]
        self.goes_by = ""

    def choose(self) -> tuple[str, LowValues]:
        match self.sizes:
            case (5, *_):
                kings = self.values[1:] == (KING,) and self.rules.value("way_five_aces") == "kings"
                return "way_five_aces", self._pair(1 if kings else 0)
            case (4, 2 | 3, *_):
                return "way_four_and_pair", self._pair(1)
            case (4, *_):
                return self._keep_or_split(f"way_four_{self._group(0)}", self._pair(0))
            case (3, 3, *_):
                return "way_two_threes", self._pair(0)
            case (3, 2, 2):
                return "way_three_two_pairs", self._pair(1)
            case (3, 2, *_):
                return "way_full_house", self._full_house()
            case (3, *_):
                return self._three_of_a_kind()
            case (2, 2, 2, _):
                return "way_three_pairs", self._pair(0)
            case (2, 2, *_):
                return self._two_pairs()
            case (2, *_):
                return self._one_pair()
        return self._no_pair()

    def _pair(self, at: int) -> LowValues:
        return self.values[at], self.values[at]

    def _group(self, at: int) -> Group:
        ranges = group_ranges(self.rules).items()
        return next(group for group, values in ranges if self.values[at] in values)

    def _keep_or_split(self, row: str, split: LowValues) -> tuple[str, LowValues]:
        needed, highest = keeping(row, self.rules)
        keeps = strength(self.singles) >= needed and split[0] <= highest
        return row, self.kept if keeps else split

    def _full_house(self) -> LowValues:
        pair = self.values[1]
        fits = {"twos": pair == 2, "low": self._group(1) is Group.LOW, "any": True, "split": False}
        keeps = self.kept == (ACE, KING) and fits[self.rules.value("way_full_house")]
        return self.kept if keeps else self._pair(1)

    def _three_of_a_kind(self) -> tuple[str, LowValues]:
        three, rules = self.values[0], self.rules
        if three == ACE:
            row, splits = "way_three_aces", rules.value("way_three_aces") != "keep"
        else:
            is_weak = three == KING and self.singles[0] < JACK
            row, splits = "way_three", is_weak and rules.value("way_three") == "kings"
        low = (three, self.singles[0]) if splits else self.kept
        runs = straights_and_flushes(self.cards, rules)
        if runs and rules.value(row) == "straight":
            low = best_low(runs)
        if runs and best_low(runs) == self._pair(0):
            plays_it = rules.value("way_three_straight") == "pair"
            self.goes_by = "" if plays_it else row
            return "way_three_straight", self._pair(0) if plays_it else low
        return row, low

    def _two_pairs(self) -> tuple[str, LowValues]:
        higher, lower = self._group(0), self._group(1)
        row = "way_top_pair" if higher is Group.TOP else f"way_{lower}_{higher}"
        row, low = self._keep_or_split(row, self._pair(1))
        if not (runs := straights_and_flushes(self.cards, self.rules)):
            return row, low
        fits = {"ignore": False, "small": self.values[0] < JACK, "always": True}
        plays_it = fits[self.rules.value("way_two_pairs_straight")]
        self.goes_by = "" if plays_it else row
        return "way_two_pairs_straight", best_low(runs) if plays_it else low

    def _one_pair(self) -> tuple[str, LowValues]:
        if not (runs := straights_and_flushes(self.cards, self.rules)):
            return "way_one_pair", self.kept
        pair, low = self.values[0], best_low(runs)
        fits = {
            "straight": False,
            "big_pair": 10 <= pair < ACE and self.singles[0] == ACE,
            "aces": pair == ACE,
            "better_low": True,
        }
        improves = low != self._pair(0) and self.kept > low
        keeps = improves and fits[self.rules.value("way_pair_straight")]
        return "way_pair_straight", self.kept if keeps else low

    def _no_pair(self) -> tuple[str, LowValues]:
        if not (runs := straights_and_flushes(self.cards, self.rules)):
            return "way_no_pair", self.singles[1:3]
        if self.rules.value("way_straight") == "best_high":
            best = max(each.high_rank for each in runs)
            runs = [each for each in runs if each.high_rank == best]
        return "way_straight", best_low(runs)


def terms_of(skill: str, rules: HouseRules) -> list[object]:
    """All that decides one row's right answer. It is empty for a skill that is not a row."""
    if skill not in ROWS or skill not in rules.options:
        return []
    choice, own = rules.value(skill), (FOUR_ROWS | TWO_PAIR_ROWS).get(skill, ())
    if (skill, choice) == ("way_full_house", "low"):
        own = (Group.LOW,)
    return [choice, *(list(group_ranges(rules)[group]) for group in own)]
