"""A side bet that a card room describes for itself."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Self

from games.core.names import visible
from games.core.stored import Stored, converter
from games.rules.conditions import CardScope, When, written
from games.rules.read_conditions import read_when

LONGEST_KEY = 24
LONGEST_SPOT = 7
# A page would take these for a mapping's own methods.
MAPPING_WORDS = ("keys", "values", "items")


class OwnLine(NamedTuple):
    """One line of a room's own side bet: its name, its odds and its conditions."""

    key: str
    name: str
    pay: Fraction
    when: When


converter.register_unstructure_hook_func(lambda kind: kind == When, written)


class _OwnBetFields(NamedTuple):
    key: str
    name: str
    spot: str
    cards: CardScope
    lines: tuple[OwnLine, ...]


class OwnBet(_OwnBetFields, Stored):
    """A room's own side bet."""

    __slots__ = ()

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        """Read a bet. Its lines are read here, since their conditions depend on its cards."""
        cards = CardScope(data["cards"])
        lines = tuple(
            OwnLine(key, name, Fraction(pay), read_when(when, cards))
            for key, name, pay, when in data["lines"]
        )
        return cls(data["key"], data["name"], data["spot"], cards, lines)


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
