"""An approved game, as its data file describes it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from typing import Any

from games.core.cards import JOKER, Cards, deck
from games.core.errors import all_of
from games.core.money import HALF_DOLLAR, ZERO, coin_words
from games.rules.card_scopes import CardScope
from games.rules.conditions import When
from games.rules.house_rules import OPTIONS, ROOM_OPTIONS, HouseRules
from games.rules.meter import MeterTerms
from games.rules.own_bet import OwnBet
from games.rules.paytable import Paytable

MAIN = "main"
ONE_MAIN_BET = {MAIN: "main bet"}
INSURANCE = "insurance"
ENVY = "envy"
STAX = "stax"  # only SP21's own code and released programs name it; others ask `Game.jackpot`
OWN_BET = "own"  # stands for any of a room's own bets, whose keys are made from their names
SEATS = range(1, 8)  # at the usual table; `HouseRules.seat_numbers` has a table's own
ANY_SEAT = range(1, 10)  # WAC 230-15-040


class Decided(StrEnum):
    """When in the round a side bet is settled."""

    UP_CARD = "up_card"
    PEEK = "peek"
    NEXT_CARD = "next_card"
    HOLE_CARD = "hole_card"
    BREAK = "break"
    AFTER_MAIN = "after_main"
    KEYPAD = "keypad"


@dataclass(frozen=True)
class Wager:
    """A side bet that a game offers, or a toke on one."""

    key: str
    name: str
    spot: str  # the few letters printed on the felt
    rule: str  # its paytable
    decided: Decided
    summary: str
    toke_on: str = ""  # for a toke, the wager whose spot it shares
    within_main: bool = False  # may not exceed the main bet
    before_hole_card: bool = False  # may be settled just before the hole card is dealt
    parlay: bool = False
    highest_total: int = 0  # break bets: the worst bust that can still win, or 0 for any
    coded: bool = False  # more than its lines can say, so its family has code for it
    letter: str = ""  # the game whose approval has it; none for a room's own
    rules: tuple[str, ...] = ()  # for the rules page, besides its summary
    stake: Decimal = ZERO  # a jackpot's fixed bet, which goes on a sensor and is never returned
    summary_at_pitch: str = ""  # if the usual one gives a moment at which the cards are face down

    def under(self, rules: HouseRules) -> "Wager":
        """The wager with the summary that is true at this table."""
        is_other = rules.is_pitched and self.summary_at_pitch
        return replace(self, summary=self.summary_at_pitch) if is_other else self

    @property
    def lasting_key(self) -> str:
        """A key for this wager that stays the same if a room renames it."""
        return self.key if self.letter else OWN_BET


@dataclass(frozen=True)
class RuleInterpretation:
    """Our interpretation of a point that the approval letter leaves open, with the reason."""

    text: str
    why: str
    option: str = ""
    about: str = ""  # the wager, or the kind of wager, without which it does not arise
    # A room stores its confirmation under this. Give a reading a new key if its meaning changes.
    key: str = ""


@dataclass(frozen=True)
class BarredOptions:
    """A combination of house options that is not allowed, with the reason."""

    when: Mapping[str, Any]
    why: str


@dataclass(frozen=True)
class ApprovedTables:
    """Every approved version of one paytable."""

    chosen_by: str  # a house option, or nothing where there is one version
    tables: Mapping[str, Paytable]
    fewest_decks: Mapping[str, int]  # lines that a smaller shoe cannot make
    with_wager: str = ""  # the wager that it adds to, where it has none of its own
    # By line, with "any" for the rest and "loses": what was seen, and the rule of its skill.
    says: Mapping[str, str] = field(default_factory=dict)
    rules: Mapping[str, str] = field(default_factory=dict)
    # Each line's nearest commoner lines. "plain" is the ordinary pay that a bonus replaces.
    contains: Mapping[str, list[str]] = field(default_factory=dict)
    plain: Mapping[str, Any] = field(default_factory=dict)  # its name, and the options it needs
    near_misses: tuple[When, ...] = ()  # the losers worth staging
    least_bet: Decimal = ZERO  # on its wager, for a prize
    terms: str = ""  # what it takes to be paid, besides a line and what its wager's summary says
    # By line, the conditions that take the place of its own under a choice, as "option=value".
    instead: Mapping[str, Mapping[str, When]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return next(iter(self.tables.values())).name

    def chosen(self, rules: HouseRules) -> Paytable | None:
        """The version that these house options pick, or None if they leave it off the felt."""
        table = self.tables.get(rules.written(self.chosen_by) if self.chosen_by else "1")
        for choice, whens in self.instead.items():
            if table and rules.has(choice):
                changed = {key: replace(table[key], when=when) for key, when in whens.items()}
                table = replace(table, lines={**table.lines, **changed})
        return table

    @property
    def line_names(self) -> dict[str, str]:
        """The name of every line in any version, by key, best first, apart from meters' lines."""
        fullest_first = sorted(self.tables.values(), key=lambda table: -len(table.lines))
        return {k: line.name for table in fullest_first for k, line in table.fixed_lines.items()}


@dataclass(frozen=True, eq=False)
class Game:
    """A game's definition: its cards, house options, side bets, paytables and written rules."""

    key: str
    name: str
    title: str
    summary: str
    approved: date | None  # None for plain blackjack, which needs no letter
    family: str  # the key of its family, which `family_of` looks up
    ranks: str
    decks: tuple[int, ...]
    shuffle_every_round: bool
    continuous_shuffler: bool
    defaults: HouseRules
    options: tuple[str, ...]
    fixed: Mapping[str, Any]
    bars: tuple[BarredOptions, ...]
    wagers: Mapping[str, Wager]
    paytables: Mapping[str, ApprovedTables]
    rules: tuple[str, ...]
    order: tuple[str, ...]
    readings: tuple[RuleInterpretation, ...]
    examples: tuple[Mapping[str, Any], ...]
    takes_side_bets: bool = False  # of any letter, and the room's own
    own_bets: tuple[OwnBet, ...] = ()
    withheld: Mapping[str, Wager] = field(default_factory=dict)
    first_cards: int = 2  # how many each hand is dealt before any play
    bet_unit: Decimal = HALF_DOLLAR  # every bet, and so every limit, is a multiple of this
    # By key, the name of each bet that can be a seat's main bet. A seat makes exactly one.
    main_bets: Mapping[str, str] = field(default_factory=lambda: ONE_MAIN_BET)
    # The names of the hands in the middle of the felt, where the dealer holds more than one.
    table_hands: tuple[str, ...] = ()
    rounds_after_cut_card: int = 0  # besides the one in which it comes out
    # The wagers that the house options leave without a paytable.
    ruled_out: Mapping[str, Wager] = field(default_factory=dict)
    # It needs an approval that we have not seen, so we know only how it is usually dealt.
    standard_rules: bool = False
    has_joker: bool = False  # one in each deck
    meters: tuple[MeterTerms, ...] = ()  # its jackpot's; `Variant.meters` has a table's figures
    # The cards that a room's own jackpot may look at, or none if the game cannot take one.
    jackpot_cards: tuple[CardScope, ...] = ()

    @cached_property
    def jackpot(self) -> Wager | None:
        """The bet on the sensor. A table has one at most."""
        return next((wager for wager in self.wagers.values() if wager.stake), None)

    def is_jackpot(self, key: str) -> bool:
        """Whether this is the key of the table's jackpot, which is also its spot and paytable."""
        return self.jackpot is not None and key == self.jackpot.key

    @cached_property
    def deck(self) -> Cards:
        """The cards in one of this game's decks."""
        return deck(self.ranks) + (JOKER,) * self.has_joker

    @property
    def room_options(self) -> tuple[str, ...]:
        """The options that change no rule, such as the chips' colors, which a room may choose."""
        return tuple(key for key in ROOM_OPTIONS if key not in self.fixed)

    @cached_property
    def house_way_options(self) -> tuple[str, ...]:
        """The options that make up the house way, which pages keep apart from the others."""
        return tuple(key for key in self.options if OPTIONS[key].section)

    @property
    def pays_word(self) -> str:
        """What pages may call the pays in its file, as in "the approved pay"."""
        return "standard" if self.standard_rules else "approved"

    @property
    def bet_unit_words(self) -> str:
        """The smallest step of a bet, as in "50¢" or "$1"."""
        return coin_words(self.bet_unit)

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        return self.key, self.ranks, tuple(self.wagers), self.own_bets

    @cached_property
    def _hash(self) -> int:
        return hash(self._identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Game) and self._identity == other._identity

    def __hash__(self) -> int:
        return self._hash

    @property
    def side_bets(self) -> list[Wager]:
        """The wagers that have a spot of their own, which leaves out tokes."""
        return [wager for wager in self.wagers.values() if not wager.toke_on]

    @property
    def uncovered(self) -> list[str]:
        """The reasons why no approval letter that we have seen covers this table, if any."""
        own, reasons = [bet.name for bet in self.own_bets], []
        lettered = {wager.letter: wager.name for wager in self.side_bets if wager.letter}
        if len(own) == 1:
            reasons.append(f"{own[0]} is the room's own bet")
        elif own:
            reasons.append(f"{all_of(own)} are the room's own bets")
        if len(lettered) > 1:
            reasons.append(f"{all_of(lettered.values())} are from different letters")
        return reasons

    @cached_property
    def paytable_options(self) -> tuple[str, ...]:
        choosers = {tables.chosen_by for tables in self.paytables.values()}
        return tuple(key for key in self.options if key in choosers)

    @cached_property
    def settles_before_hole_card(self) -> bool:
        bets = self.wagers_decided(Decided.UP_CARD)
        return bool(bets) and all(wager.before_hole_card for wager in bets)

    def without(self, wagers: frozenset[str]) -> "Game":
        """The game at a table that does not offer these wagers, nor tokes on them."""
        off = {key: each for key, each in self.wagers.items() if wagers & {key, each.toke_on}}
        kept = {key: each for key, each in self.wagers.items() if key not in off}
        return replace(self, wagers=kept, withheld={**self.withheld, **off}) if off else self

    def under(self, rules: HouseRules) -> "Game":
        """The game with just those of its wagers that have a paytable under these house options."""
        every, order = {**self.wagers, **self.ruled_out}, list(self.paytables)
        off = {
            key: wager
            for key, wager in every.items()
            if (tables := self.paytables.get(wager.rule)) and not tables.chosen(rules)
        }
        if off.keys() == self.ruled_out.keys():
            return self
        kept = sorted(every.values(), key=lambda wager: order.index(wager.rule))
        return replace(self, wagers={w.key: w for w in kept if w.key not in off}, ruled_out=off)

    def main_of(self, bets: Mapping[str, Decimal]) -> str | None:
        """The key of the main bet among one seat's bets, or None if it has made none."""
        return next((key for key in self.main_bets if key in bets), None)

    def main_stake(self, bets: Mapping[str, Decimal]) -> Decimal:
        return bets.get(self.main_of(bets) or MAIN, ZERO)

    def spot_of(self, wager: str) -> str:
        """The spot that names a wager's place on the felt. Any main bet lies at `MAIN`."""
        return MAIN if wager in self.main_bets else wager

    def wagers_decided(self, when: Decided) -> list[Wager]:
        return [wager for wager in self.wagers.values() if wager.decided is when]

    def paid_by(self, paytable: str) -> list[Wager]:
        """The side bets that this paytable pays or adds to. A bonus on the main bet has none."""
        rule = self.paytables[paytable].with_wager or paytable
        return [wager for wager in self.side_bets if wager.rule == rule]

    def wager_name(self, key: str) -> str:
        wager = self.wagers.get(key) or self.withheld.get(key) or self.ruled_out.get(key)
        return wager.name if wager else self.main_bets.get(key) or _OTHER_NAMES[key]


_OTHER_NAMES = {
    **ONE_MAIN_BET,
    INSURANCE: "insurance",
    "bonus": "bonus",
    "super_bonus": "Super Bonus",
    ENVY: "Envy",
    "free_bonus": "Free Bonus",
}
