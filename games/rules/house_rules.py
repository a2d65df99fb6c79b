"""House options: what a card room may choose, under the names that scripts use."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Self

from games.core.chips import CHIPS, Chip
from games.core.errors import IllegalError, MalformedError, either, quoted
from games.core.money import HALF_DOLLAR, ZERO, dollars, pay_at, plain, read_amount, read_number
from games.core.names import only_words, read_name
from games.rules.approval_files import documents
from games.rules.family_folders import from_every_family, merged
from games.rules.paytable import read_odds

WAGER_CAP = Decimal(400)  # WAC 230-15-140; a site may set its own
LEAST_PAID_AT_ONCE = Decimal(5000)  # of a jackpot (WAC 230-15-690)
HIGHEST_STAR_RATE = Decimal("4.5")
LIMITS = ("table_min", "table_max", "side_min", "side_max")
SET_BY_THE_BANK = ("star_reseed", "star_rate")  # at a live table; a script sets its own
LONGEST_ROOM_NAME = 30
MOST_PITCHED_DECKS = 2  # WAC 230-15-465


class BetLimit(NamedTuple):
    """One side bet's own limits, which its toke shares."""

    wager: str
    least: Decimal
    most: Decimal

    @property
    def written(self) -> str:
        return f"{plain(self.least)} to {plain(self.most)}"

    @property
    def shown(self) -> str:
        return f"{dollars(self.least)} to {dollars(self.most)}"


@dataclass(frozen=True)
class HouseRules:
    """The value of every house option at one table, including its limits."""

    decks: int = 6
    soft17: str = "hit"
    blackjack_pays: str = "3:2"
    surrender: bool = False
    resplit_aces: bool = False
    hit_split_aces: bool = False
    double_after_split: bool = True
    max_hands: int = 4
    redouble: bool = False
    table_min: Decimal = Decimal(5)
    table_max: Decimal = Decimal(400)
    side_min: Decimal = Decimal(1)
    side_max: Decimal = Decimal(100)
    match_table: str = "1"
    lucky_lucky_table: str = "1"
    lucky_break_table: str = "1"
    in_between_table: str = "1"
    lucky_3_table: str = "1"
    buster_table: str = "A"
    free_bonus: str = "none"
    lucky_break_multiplier: str = "added"
    ace_kicker: str = "high"
    star_reseed: int = 50000
    star_rate: Decimal = HIGHEST_STAR_RATE
    shared_jackpot: str = "in_turn"
    spade_match: str = "suit_and_rank"
    rescue_forfeits: str = "rest"
    dealer_blackjack: str = "wins"
    parlay_limit: str = "proceeds"
    settling_order: str = "by_seat"
    totals_called: str = "all"
    double_on: str = "any"
    seats: int = 7
    room_name: str = ""
    felt_color: str = "usual"
    chip_1: str = "white"
    chip_2_50: str = "pink"
    chip_5: str = "red"
    chip_25: str = "green"
    chip_100: str = "black"
    chip_500: str = "purple"
    chip_1000: str = "orange"
    bet_limits: tuple[BetLimit, ...] = ()
    # A family's own options, each with its value. A new option goes here, and needs no field.
    family_options: tuple[tuple[str, str], ...] = ()

    @property
    def options(self) -> dict[str, "Option"]:
        """The options that these rules hold a value for."""
        own = dict(self.family_options)
        return {key: each for key, each in OPTIONS.items() if key in _KINDS or key in own}

    def value(self, key: str) -> Any:
        """An option's value, whether it is a field or one of the family's own."""
        return getattr(self, key) if key in _KINDS else dict(self.family_options)[key]

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """The same rules with these options changed. The values are not checked."""
        own = dict(self.family_options) | {k: v for k, v in values.items() if k not in _KINDS}
        named = {key: value for key, value in values.items() if key in _KINDS}
        return replace(self, **named, family_options=tuple(sorted(own.items())))

    @property
    def not_chosen(self) -> set[str]:
        """Each choice of the family's own options that this table lacks, as "option=value"."""
        own = self.family_options
        return {f"{key}={each}" for key, now in own for each in OPTIONS[key].choices if each != now}

    def uses(self, key: str) -> bool:
        """Whether this option changes anything, given the other options."""
        return not (needs := self.only_if(key)) or self.has(needs)

    def has(self, choice: str) -> bool:
        """Whether the table has made this choice, which is written as "option=value"."""
        key, _, value = choice.partition("=")
        return self._holds(key) and self.written(key) == value

    def _holds(self, key: str) -> bool:
        return key in _KINDS or key in dict(self.family_options)

    def only_if(self, key: str) -> str:
        """The choice, as "option=value", without which this option changes nothing here, if any."""
        choices = OPTIONS[key].only_if
        return next((each for each in choices if self._holds(each.partition("=")[0])), "")

    @property
    def seat_numbers(self) -> range:
        return range(1, self.seats + 1)

    def limit_of(self, wager: str) -> BetLimit:
        own = (each for each in self.bet_limits if each.wager == wager)
        return next(own, None) or BetLimit(wager, self.side_min, self.side_max)

    def color_of(self, chip: Chip) -> str:
        """The color that this room uses for the chip.

        `chip.color` stays the chip's key, whatever color the room has it in.
        """
        return str(getattr(self, _chip_option(chip), chip.color))

    @property
    def hits_soft_17(self) -> bool:
        return self.soft17 == "hit"

    @property
    def blackjack_odds(self) -> Fraction:
        return read_odds(self.blackjack_pays)

    @property
    def pays_odd_dollars_even(self) -> bool:
        return self.has("odd_dollars=even_money") and self.uses("odd_dollars")

    def odd_dollars_of(self, bet: Decimal) -> Decimal:
        """The part of a blackjack's bet that this table pays only even money."""
        return bet % self.blackjack_odds.denominator if self.pays_odd_dollars_even else ZERO

    def blackjack_pay(self, bet: Decimal) -> Decimal:
        odd = self.odd_dollars_of(bet)
        return pay_at(bet - odd, self.blackjack_odds) + odd

    @property
    def is_pitched(self) -> bool:
        """Whether the cards are dealt from the hand, and the players hold theirs."""
        return ("dealing", "pitch") in self.family_options

    def written(self, key: str) -> str:
        value = self.value(key)
        if isinstance(value, bool):
            return str(value).lower()
        return plain(value) if isinstance(value, Decimal) else str(value)

    def shown(self, key: str) -> str:
        choices, value = OPTIONS[key].choices, self.value(key)
        if choices:
            return choices[self.written(key)]
        return dollars(value) if isinstance(value, Decimal) else value or "None"


@dataclass(frozen=True)
class Option:
    """The definition of one house option: its name, its choices and the skills that it affects."""

    key: str
    name: str
    choices: Mapping[str, str]  # as written in a script → as shown; empty for a free number
    touches: tuple[str, ...] = ()
    # Stored only where it is changed, so that a table which predates it is stored as it always was.
    if_changed: bool = False
    # By value: how a skill's rule puts it, and what the felt prints.
    words: Mapping[str, str] = field(default_factory=dict)
    printed: Mapping[str, str] = field(default_factory=dict)
    # The choice without which it changes nothing, as "option=value", in each game that has one.
    only_if: Sequence[str] = ()
    like: str = ""  # the option whose other fields it shares
    section: str = ""  # the heading that it goes under, if it is not one of the ordinary rules

    def read(self, value: object) -> Any:
        kind = _KINDS.get(self.key, str)
        if self.key == "star_rate":
            return _read_star_rate(value)
        if kind is Decimal:
            return read_limit(value)
        if not self.choices:
            return read_name(value, LONGEST_ROOM_NAME)
        try:
            text = plain(read_number(value))
        except MalformedError:
            text = str(value).strip().lower()
        for choice, label in self.choices.items():
            if text == choice.lower() or (self.section and only_words(text) == only_words(label)):
                return choice == "true" if kind is bool else kind(choice)
        allowed = [f'"{each}"' for each in self.choices.values()] if self.section else self.choices
        raise MalformedError(f"{quoted(value)} is not allowed; use {either(allowed)}")


def _chip_option(chip: Chip) -> str:
    return f"chip_{chip.face.replace(',', '').replace('.', '_')}"


def _read_star_rate(value: object) -> Decimal:
    rate = read_number(value.removesuffix("%") if isinstance(value, str) else value)
    if not 0 <= rate <= HIGHEST_STAR_RATE:
        raise IllegalError(f"the approval allows 0 to {HIGHEST_STAR_RATE} percent, not {rate}")
    return rate


def read_limit(value: object) -> Decimal:
    limit = read_amount(value)
    if limit % HALF_DOLLAR:
        raise IllegalError(f"a limit must be a multiple of 50¢, not {dollars(limit)}")
    return limit


_KINDS: dict[str, Any] = {each.name: each.type for each in fields(HouseRules)}


def read_options() -> dict[str, Option]:
    """Every option that the data files describe, for every family."""
    entries = from_every_family("house_options")
    for document in documents().values():
        entries |= document.get("option", {})
    colors = {color: color.capitalize() for color in entries.pop("chip_colors")}
    for chip in CHIPS[::-1]:
        if chip.value >= 1:
            entry = {"name": f"{chip.label} chip", "choices": colors, "if_changed": True}
            entries[_chip_option(chip)] = entry
    entries = {
        key: merged([entries.get(each.get("like"), {}), each]) for key, each in entries.items()
    }
    return {
        key: Option(key, **{"choices": {}, **entry, "touches": tuple(entry.get("touches", ()))})
        for key, entry in entries.items()
    }


OPTIONS = read_options()
CHIP_OPTIONS = tuple(key for key in map(_chip_option, CHIPS[::-1]) if key in OPTIONS)
# Every game has these, and none of them changes a rule.
ROOM_OPTIONS = ("seats", "room_name", "felt_color", *CHIP_OPTIONS)
