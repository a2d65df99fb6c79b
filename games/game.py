"""An approved game, as its data file describes it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from enum import StrEnum
from functools import cache, cached_property
from typing import Any

from games.house_rules import HouseRules
from games.paytable import Paytable

MAIN = "main"
INSURANCE = "insurance"
STAX = "stax"
SEATS = range(1, 8)  # at the usual table; `HouseRules.seat_numbers` has a table's own
ANY_SEAT = range(1, 10)  # WAC 230-15-040


class Decided(StrEnum):
    """When in the round a side bet is settled."""

    UP_CARD = "up_card"
    HOLE_CARD = "hole_card"
    BREAK = "break"
    AFTER_MAIN = "after_main"
    KEYPAD = "keypad"


@dataclass(frozen=True)
class Wager:
    key: str
    name: str
    spot: str  # the few letters printed on the felt
    rule: str  # its module in games.wagers, and its paytable
    decided: Decided
    summary: str
    toke_on: str = ""  # for a toke, the wager whose spot it shares
    within_main: bool = False  # may not exceed the main bet
    before_hole_card: bool = False  # may be settled just before the hole card is dealt
    parlay: bool = False
    highest_total: int = 0  # break bets: the worst bust that can still win


@dataclass(frozen=True)
class Reading:
    """A choice that the approval letter does not make."""

    text: str
    why: str
    option: str = ""
    about: str = ""  # the wager, or the kind of wager, without which it does not arise


@dataclass(frozen=True)
class Bar:
    """Options that may not be chosen together."""

    when: Mapping[str, Any]
    why: str


@dataclass(frozen=True)
class ApprovedTables:
    """Every approved version of one paytable."""

    chosen_by: str  # a house option, or nothing where there is one version
    tables: Mapping[str, Paytable]
    fewest_decks: Mapping[str, int]  # lines that a smaller shoe cannot make
    with_wager: str = ""  # the wager that it adds to, where it has none of its own

    @property
    def name(self) -> str:
        return next(iter(self.tables.values())).name

    @property
    def line_names(self) -> dict[str, str]:
        """Every line of any version, best first."""
        fullest_first = sorted(self.tables.values(), key=lambda table: -len(table.lines))
        return {line.key: line.name for table in fullest_first for line in table.lines.values()}


@dataclass(frozen=True, eq=False)
class Game:
    key: str
    name: str
    title: str
    summary: str
    approved: date
    family: str  # which round in games.rounds deals it
    ranks: str
    decks: tuple[int, ...]
    shuffle_every_round: bool
    continuous_shuffler: bool
    defaults: HouseRules
    options: tuple[str, ...]
    fixed: Mapping[str, Any]
    bars: tuple[Bar, ...]
    wagers: Mapping[str, Wager]
    paytables: Mapping[str, ApprovedTables]
    rules: tuple[str, ...]
    order: tuple[str, ...]
    readings: tuple[Reading, ...]
    examples: tuple[Mapping[str, Any], ...]

    @cached_property
    def paytable_options(self) -> tuple[str, ...]:
        choosers = {tables.chosen_by for tables in self.paytables.values()}
        return tuple(key for key in self.options if key in choosers)

    @property
    def first_cards(self) -> int:
        """How many each hand is dealt before any play."""
        return 4 if self.family == "toss-one" else 2

    @cached_property
    def settles_before_hole_card(self) -> bool:
        bets = self.wagers_decided(Decided.UP_CARD)
        return bool(bets) and all(wager.before_hole_card for wager in bets)

    def without(self, wagers: frozenset[str]) -> "Game":
        """The game at a table that does not offer these wagers, nor tokes on them."""
        kept = tuple(key for key, each in self.wagers.items() if not wagers & {key, each.toke_on})
        return _offering(self, kept) if wagers else self

    def wagers_decided(self, when: Decided) -> list[Wager]:
        return [wager for wager in self.wagers.values() if wager.decided is when]

    def wager_name(self, key: str) -> str:
        return self.wagers[key].name if key in self.wagers else _OTHER_NAMES[key]


@cache  # games are compared by identity
def _offering(game: Game, wagers: tuple[str, ...]) -> Game:
    return replace(game, wagers={key: game.wagers[key] for key in wagers})


_OTHER_NAMES = {
    MAIN: "main bet",
    INSURANCE: "insurance",
    "bonus": "bonus",
    "super_bonus": "Super Bonus",
    "envy": "Envy",
    "free_bonus": "Free Bonus",
}
