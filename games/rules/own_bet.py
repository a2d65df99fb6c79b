"""A side bet that a card room describes for itself."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Self

from games.core.money import ZERO, plain
from games.core.names import visible
from games.core.stored import Stored, converter
from games.rules.card_scopes import CardScope
from games.rules.conditions import When, written
from games.rules.meter import Meter
from games.rules.paytable import Unit
from games.rules.read_conditions import read_when

LONGEST_KEY = 24
LONGEST_SPOT = 7
# A page would take these for a mapping's own methods.
MAPPING_WORDS = ("keys", "values", "items")
_TOP_LINE = "{when}. {name} {pays}."
_LOWER_LINE = "{when}. If no higher line matches, {name} {pays}."
_NO_LINE = "{name} loses if {looks} do not match any line of its paytable."


class OwnLine(NamedTuple):
    """One line of a room's own side bet: its name, its pay and its conditions."""

    key: str
    name: str
    pay: Fraction
    when: When
    unit: Unit = Unit.ODDS  # a jackpot's line pays a prize or a share
    meter: str = ""
    envy: Decimal = ZERO

    def to_row(self) -> list[str]:
        row = [self.key, self.name, str(self.pay), written(self.when)]
        return (
            row if self.unit is Unit.ODDS else [*row, self.unit.value, self.meter, plain(self.envy)]
        )

    @classmethod
    def from_row(cls, row: Sequence[str], cards: CardScope) -> Self:
        key, name, pay, when, *rest = row
        unit, meter, envy = rest or (Unit.ODDS, "", "0")
        return cls(
            key, name, Fraction(pay), read_when(when, cards), Unit(unit), meter, Decimal(envy)
        )


converter.register_unstructure_hook_func(lambda kind: kind == When, written)


class _OwnBetFields(NamedTuple):
    key: str
    name: str
    spot: str
    cards: CardScope
    lines: tuple[OwnLine, ...]
    stake: Decimal = ZERO  # more than zero for a jackpot
    meters: tuple[Meter, ...] = ()


class OwnBet(_OwnBetFields, Stored):
    """A room's own side bet or jackpot."""

    __slots__ = ()

    @property
    def line_rules(self) -> dict[str, str]:
        """The rule of each line, and of losing, with blanks for a table's words."""
        rules = {x.key: _LOWER_LINE if at else _TOP_LINE for at, x in enumerate(self.lines)}
        return rules | {"loses": _NO_LINE}

    def to_data(self) -> dict[str, Any]:
        data: dict[str, Any] = {
            "key": self.key,
            "name": self.name,
            "spot": self.spot,
            "cards": self.cards.value,
            "lines": [line.to_row() for line in self.lines],
        }
        if self.stake:
            data |= {"stake": plain(self.stake), "meters": [each.to_data() for each in self.meters]}
        return data

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read a bet. Its lines are read here, since their conditions depend on its cards."""
        cards = CardScope(data["cards"])
        lines = tuple(OwnLine.from_row(row, cards) for row in data["lines"])
        stake, meters = Decimal(data.get("stake", 0)), map(Meter.from_data, data.get("meters", ()))
        return cls(data["key"], data["name"], data["spot"], cards, lines, stake, tuple(meters))


def key_for(name: str, taken: Sequence[str] = ()) -> str:
    """A key for the bet or line with this name, different from those that are `taken`.

    It is made from the name alone where possible, so that moving a line keeps its skill.
    """
    key = "_".join(re.findall("[a-z0-9]+", name.lower()))
    if key and name.isascii() and len(key) <= LONGEST_KEY and key not in (*taken, *MAPPING_WORDS):
        return key
    mark = hashlib.sha256(name.encode()).hexdigest()[:4]
    return f"{key[: LONGEST_KEY - len(mark) - 1]}_{mark}".lstrip("_")


def spot_for(name: str, taken: Sequence[str] = ()) -> str:
    """A short label for the bet's spot on the felt, different from those that are `taken`."""
    words = [word for word in name.split() if visible(word)]
    initials = "".join(visible(word)[0] for word in words).upper()[:LONGEST_SPOT]
    short = [each for each in (name, *words) if 2 < len(each) <= LONGEST_SPOT]
    to_cut = visible(name)  # a cut could leave a joiner with nothing to join
    numbered = (f"{to_cut[: LONGEST_SPOT - 2]} {number}" for number in range(2, len(taken) + 3))
    tries = (*short, *[initials] * (len(words) > 1), to_cut[:LONGEST_SPOT].strip(), *numbered)
    return next(each for each in tries if visible(each) not in map(visible, taken))
