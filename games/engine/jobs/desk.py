"""What table work puts on the felt: bills, loose chips, papers, and what people say and do."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any, NamedTuple, Self

from games.core.cards import Card, Cards, read_card, read_cards, write_cards
from games.core.chips import Stack, read_mix, write_mix

DEALER_SIGNS = "Dealer"


class Sort(StrEnum):
    BILLS = auto()
    CHIPS = auto()
    PAPER = auto()
    CARDS = auto()
    NOTE = auto()  # read, and never handled: a screen, an ID, a sign


class Lie(StrEnum):
    OPEN = auto()  # spread, or proved
    HEAPED = auto()
    IN_HAND = auto()
    FACE_UP = auto()  # a paper that has been laid out to stay


class Thing(NamedTuple):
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

    def signed_by(self, *who: str) -> "Thing":
        unsigned = tuple(each for each in self.unsigned if each not in who)
        return self._replace(signed=(*self.signed, *who), unsigned=unsigned)

    def to_data(self) -> dict[str, Any]:
        data = self._asdict() | {"chips": write_mix(self.chips), "cards": write_cards(self.cards)}
        return {name: value for name, value in data.items() if value}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> "Thing":
        read: dict[str, Any] = {k: tuple(v) if isinstance(v, list) else v for k, v in data.items()}
        read |= {"sort": Sort(data["sort"]), "lie": Lie(data["lie"])}
        read |= {"chips": read_mix(data["chips"])} if "chips" in data else {}
        return cls(**{**read, "cards": read_cards(data.get("cards", ""))})


class Touch(NamedTuple):
    """A player's hand at one of their bets, and the chips there before and after."""

    seat: int
    spot: str
    before: Stack
    now: Stack
    foreign: bool = False  # the top chip is another casino's


class Scene(NamedTuple):
    """What one step changes."""

    says: str = ""
    puts: tuple[Thing, ...] = ()  # each in place of any with its key
    clears: tuple[str, ...] = ()
    touch: Touch | None = None
    stray: Card | None = None  # a card that lies by the shoe
    stray_shows: bool = False

    def to_data(self) -> dict[str, Any]:
        data = self._asdict() | {"puts": [thing.to_data() for thing in self.puts]}
        data["stray"] = self.stray and self.stray.code
        if touch := self.touch:
            data["touch"] = [*touch[:2], *map(write_mix, (touch.before, touch.now)), touch.foreign]
        return {name: value for name, value in data.items() if value}

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        touch = None
        if "touch" in data:
            seat, spot, before, now, foreign = data["touch"]
            touch = Touch(seat, spot, read_mix(before), read_mix(now), foreign)
        return cls(
            data.get("says", ""),
            tuple(map(Thing.from_data, data.get("puts", ()))),
            tuple(data.get("clears", ())),
            touch,
            read_card(data["stray"]) if "stray" in data else None,
            data.get("stray_shows", False),
        )


@dataclass
class Desk:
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
