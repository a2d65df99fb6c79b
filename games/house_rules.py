"""House options: what a card room may choose, under the names that scripts use."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from fractions import Fraction
from importlib.resources import files
from typing import Any

from games.errors import IllegalError, MalformedError, either, quoted
from games.money import HALF_DOLLAR, dollars, plain, read_amount, read_number
from games.paytable import read_odds

WAGER_CAP = Decimal(400)  # WAC 230-15-140; a site may set its own
HIGHEST_STAR_RATE = Decimal("4.5")
LIMITS = ("table_min", "table_max", "side_min", "side_max")
SET_BY_THE_BANK = ("star_reseed", "star_rate")  # at a live table; a script sets its own


@dataclass(frozen=True)
class HouseRules:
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

    @property
    def hits_soft_17(self) -> bool:
        return self.soft17 == "hit"

    @property
    def blackjack_odds(self) -> Fraction:
        return read_odds(self.blackjack_pays)

    def written(self, key: str) -> str:
        value = getattr(self, key)
        if isinstance(value, bool):
            return str(value).lower()
        return plain(value) if isinstance(value, Decimal) else str(value)

    def shown(self, key: str) -> str:
        choices = OPTIONS[key].choices
        return choices[self.written(key)] if choices else dollars(getattr(self, key))


@dataclass(frozen=True)
class Option:
    key: str
    name: str
    choices: Mapping[str, str]  # as written in a script → as shown; empty for a free number
    touches: tuple[str, ...] = ()

    def read(self, value: object) -> Any:
        kind = _KINDS[self.key]
        if self.key == "star_rate":
            return _read_star_rate(value)
        if kind is Decimal:
            return _read_limit(value)
        try:
            text = plain(read_number(value))
        except MalformedError:
            text = str(value).strip().lower()
        for choice in self.choices:
            if choice.lower() == text:
                return choice == "true" if kind is bool else kind(choice)
        raise MalformedError(f"{quoted(value)} is not allowed; use {either(self.choices)}")


def _read_star_rate(value: object) -> Decimal:
    rate = read_number(value.removesuffix("%") if isinstance(value, str) else value)
    if not 0 <= rate <= HIGHEST_STAR_RATE:
        raise IllegalError(f"the approval allows 0 to {HIGHEST_STAR_RATE} percent, not {rate}")
    return rate


def _read_limit(value: object) -> Decimal:
    limit = read_amount(value)
    if limit % HALF_DOLLAR:
        raise IllegalError(f"a limit is a multiple of 50¢, not {dollars(limit)}")
    return limit


_KINDS: dict[str, Any] = {each.name: each.type for each in fields(HouseRules)}
OPTIONS: Mapping[str, Option] = {
    key: Option(key, entry["name"], entry.get("choices", {}), tuple(entry.get("touches", ())))
    for key, entry in tomllib.loads(
        files("games").joinpath("house_options.toml").read_text("utf-8")
    ).items()
}
