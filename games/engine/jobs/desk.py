"""What table work puts on the felt: bills, loose chips, papers, and what people say and do."""

from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple

from games.core.cards import Card, Cards
from games.core.chips import Stack
from games.core.stored import Omit, Stored

DEALER_SIGNS = "Dealer"


class Sort(StrEnum):
    """The kinds of thing that table work puts on the felt."""

    BILLS = auto()
    CHIPS = auto()
    PAPER = auto()
    CARDS = auto()
    NOTE = auto()  # read, and never handled: a screen, an ID, a sign


class Lie(StrEnum):
    """How a thing lies on the felt, or that a player still holds it."""

    OPEN = auto()  # spread, or proved
    HEAPED = auto()
    IN_HAND = auto()
    FACE_UP = auto()  # a paper that has been laid out to stay


class _ThingFields(NamedTuple):
    key: str  # the spot of its place
    name: str
    sort: Sort
    lie: Lie = Lie.OPEN
    bills: tuple[int, ...] = ()
    chips: Stack = ()  # on a paper, the chips that it lists
    cards: Cards = ()
    lines: tuple[str, ...] = ()
    signed: tuple[str, ...] = ()
    unsigned: tuple[str, ...] = ()
    fits_a_box: bool = False


class Thing(_ThingFields, Stored):
    """Something that lies on the felt in table work."""

    __slots__ = ()
    omits = Omit.EMPTY
    refuses_unknown_keys = True

    def signed_by(self, *who: str) -> "Thing":
        unsigned = tuple(each for each in self.unsigned if each not in who)
        return self._replace(signed=(*self.signed, *who), unsigned=unsigned)


class Touch(NamedTuple):
    """A player reaching for one of their bets, with the chips there before and after."""

    seat: int
    spot: str
    before: Stack
    now: Stack
    foreign: bool = False  # the top chip is another casino's


class _SceneFields(NamedTuple):
    says: str = ""
    puts: tuple[Thing, ...] = ()  # each in place of any with its key
    clears: tuple[str, ...] = ()
    touch: Touch | None = None
    stray: Card | None = None  # a card that lies by the shoe
    stray_shows: bool = False


class Scene(_SceneFields, Stored):
    """What one step of table work changes on the felt, and what someone says with it."""

    __slots__ = ()
    omits = Omit.EMPTY


@dataclass
class Desk:
    """The current state of table work on the felt: the things there, and the last words said."""

    said: str = ""
    things: dict[str, Thing] = field(default_factory=dict)
    touch: Touch | None = None
    stray: Card | None = None
    stray_shows: bool = False

    def show(self, scene: Scene) -> None:
        self.said, self.touch = scene.says or self.said, scene.touch or self.touch
        for key in scene.clears:
            self.things.pop(key, None)
        self.things |= {thing.key: thing for thing in scene.puts}
        if scene.stray:
            self.stray, self.stray_shows = scene.stray, scene.stray_shows
