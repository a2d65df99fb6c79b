"""The chips in the rack, and how amounts are stacked."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from games.money import ZERO


class Chip(NamedTuple):
    value: Decimal
    color: str
    face: str

    @property
    def label(self) -> str:
        return self.face if self.value < 1 else f"${self.face}"


Stack = tuple[Chip, ...]

CHIPS: Stack = tuple(
    Chip(Decimal(value), color, face)
    for value, color, face in (
        ("1000", "orange", "1,000"),
        ("500", "purple", "500"),
        ("100", "black", "100"),
        ("25", "green", "25"),
        ("5", "red", "5"),
        ("2.50", "pink", "2.50"),
        ("1", "white", "1"),
        ("0.50", "half", "50¢"),
        ("0.25", "quarter", "25¢"),
    )
)
BY_COLOR = {chip.color: chip for chip in CHIPS}
_PINK = BY_COLOR["pink"]
_TALLEST_LOOSE_STACK = 7

# Change that falls into two equal halves, as a 3:2 pay or a surrender needs.
_HALF_OF = {
    "orange": "purple",
    "purple": "black black green green",
    "black": "green green",
    "green": "red red pink",
    "red": "pink",
    "pink": "white quarter",
    "white": "half",
    "half": "quarter",
}
CHANGE: dict[Chip, Stack] = {
    BY_COLOR[color]: tuple(sorted((BY_COLOR[part] for part in half.split() * 2), reverse=True))
    for color, half in _HALF_OF.items()
}


def worth(chips: Iterable[Chip]) -> Decimal:
    return sum((chip.value for chip in chips), ZERO)


def fewest_chips(amount: Decimal, below: Decimal | None = None) -> Stack:
    """Highest chip first. A pink is used only where there is 50¢ to make."""
    stack: list[Chip] = []
    for chip in CHIPS:
        if (below and chip.value >= below) or (chip == _PINK and amount % 1 < Decimal("0.5")):
            continue
        count, amount = divmod(amount, chip.value)
        stack += [chip] * int(count)
    return tuple(stack)


@lru_cache(maxsize=4096)
def as_bet(amount: Decimal, seat: int) -> Stack:
    """How this seat stacks the amount. Some players bet $35 as seven reds."""
    stack = fewest_chips(amount)
    if stack and stack[0].value >= 25 and (seat + int(amount)) % 3 == 0:
        loose = fewest_chips(stack[0].value, below=stack[0].value) + stack[1:]
        if len(loose) <= _TALLEST_LOOSE_STACK:
            return tuple(sorted(loose, reverse=True))
    return stack


def by_color(chips: Iterable[Chip]) -> list[tuple[Chip, int]]:
    return sorted(Counter(chips).items(), reverse=True)
