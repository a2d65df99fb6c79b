"""What templates/tables/artwork.svg needs to draw each card and chip once."""

from decimal import Decimal
from typing import NamedTuple

from games.core.cards import Card, deck
from games.core.chips import EVERY_CHIP, Chip
from games.rules.house_rules import HouseRules

_LEFT, _MIDDLE, _RIGHT = 49, 63.5, 78
_TOP, _HEIGHT = 57, 64


def _rows(*heights: float) -> list[tuple[float, float]]:
    return [(x, height) for height in heights for x in (_LEFT, _RIGHT)]


def _middle(*heights: float) -> list[tuple[float, float]]:
    return [(_MIDDLE, height) for height in heights]


# Heights run from 0, the top row, to 1.
_PIPS = {
    "2": _middle(0, 1),
    "3": _middle(0, 1 / 2, 1),
    "4": _rows(0, 1),
    "5": _rows(0, 1) + _middle(1 / 2),
    "6": _rows(0, 1 / 2, 1),
    "7": _rows(0, 1 / 2, 1) + _middle(1 / 4),
    "8": _rows(0, 1 / 2, 1) + _middle(1 / 4, 3 / 4),
    "9": _rows(0, 1 / 3, 2 / 3, 1) + _middle(1 / 2),
    "T": _rows(0, 1 / 3, 2 / 3, 1) + _middle(1 / 6, 5 / 6),
}


class Face(NamedTuple):
    """A card, and where its pips are drawn."""

    card: Card
    pips: list[str]  # an SVG transform for each


class ChipArt(NamedTuple):
    """The colors and edge pattern with which a chip is drawn."""

    chip: Chip
    body: str
    spots: str
    pattern: str  # dashes around the edge: each value has its own, so color is not the only cue

    @property
    def outline(self) -> str:
        """The color of the chip's outline.

        It is light for black chips, since a dark line would not separate one from the next.
        """
        return "#9aa0ab" if self.body == _CLAYS["black"][0] else "#16100c"


# By a die's value, where its pips lie on a grid of three by three, counted row by row.
_DIE_PIPS = ("4", "26", "246", "0268", "02468", "023568")
DICE = [[(26 + 24 * (int(at) % 3), 26 + 24 * (int(at) // 3)) for at in pips] for pips in _DIE_PIPS]


def _pip(x: float, height: float) -> str:
    flip = " rotate(180)" if height > 1 / 2 else ""
    return f"translate({x} {_TOP + height * _HEIGHT:.1f}) scale(.85){flip}"


FACES = [Face(card, [_pip(*at) for at in _PIPS.get(card.rank, [])]) for card in deck()]

# By color: the body, and the spots that show against it.
_CLAYS = {
    "white": ("#f5f3ec", "#2b5fb8"),
    "gray": ("#70757e", "#ffffff"),
    "blue": ("#2467d6", "#ffffff"),
    "pink": ("#f59ac0", "#7a1246"),
    "red": ("#d62d30", "#ffffff"),
    "orange": ("#f08a1d", "#3a1d00"),
    "yellow": ("#f5d327", "#2b2300"),
    "green": ("#1fa055", "#ffffff"),
    "purple": ("#7b3fb5", "#ffffff"),
    "brown": ("#84512b", "#ffe9c2"),
    "black": ("#16171b", "#e2b232"),
    "half": ("#c9ced6", "#7c838e"),
    "quarter": ("#a9a391", "#a9a391"),
    "dime": ("#dfe4ea", "#4d5560"),
    "nickel": ("#7f8f96", "#dfe4ea"),
}
# By face, so a value keeps its edge in any color.
_EDGES = {
    "1,000": "0 3 16 6 16 4",
    "500": "0 3 2 1.5 2 1.5 2 3",
    "100": "0 9 3 21 3 20",
    "25": "0 4 2.5 2 2.5 4",
    "5": "0 4.5 6 4.5",
    "2.50": "0 2.5 2 3",
    "1": "0 20 5 30",
    "50¢": "1 1",
    "25¢": "1 0",
    "10¢": "0.6 2",
    "5¢": "9 3",
}


# Another casino's. Neither its color nor its edge is one that a room can have.
FOREIGN = ChipArt(Chip(Decimal(25), "foreign", "★25"), "#19c2c9", "#ff3fa4", "6 6")


def chip_art(rules: HouseRules) -> tuple[ChipArt, ...]:
    return tuple(
        ChipArt(chip, *_CLAYS[rules.color_of(chip)], _EDGES[chip.face]) for chip in EVERY_CHIP
    )


CHIP_ART = list(chip_art(HouseRules()))
