"""A house way as pages and files show it: a room's rules for setting cards as two hands."""

from typing import NamedTuple

from games.core.cards import Cards


class WayRow(NamedTuple):
    """One row of a house way."""

    key: str  # of its skill, and of its house option if a room can change it
    name: str
    holding: str  # the cards that it is for, in a few words
    rule: str  # how to set them, in a few words
    words: str  # the whole row, as a sentence


class WayChapter(NamedTuple):
    """The rows of a house way that go under one heading."""

    heading: str
    note: str  # what the short rules take for granted
    rows: tuple[WayRow, ...]


class SetHand(NamedTuple):
    """Cards as the house way sets them."""

    row: WayRow
    high: Cards
    low: Cards
    words: str  # what the two hands are
