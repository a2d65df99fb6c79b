"""Table work as the dealer sees it: bills, loose chips and papers, to be counted and read."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

from games.core.cards import Card
from games.core.chips import Stack, by_color, worth
from games.core.money import dollars
from games.engine.jobs.desk import Lie, Sort, Thing
from games.engine.jobs.mixes import A_STACK, cuts
from games.engine.layout import Layout
from games.engine.steps import DEALER, Place
from trainer.tables.felt import drawing
from trainer.tables.felt.rendering import render

_CROWDED = 12  # piles of chips, beyond which a small screen draws them smaller
_HOW_IT_LIES = {Lie.IN_HAND: "in the player’s hand", Lie.FACE_UP: "laid face up"}


@dataclass(frozen=True)
class ThingView:
    """One item of table work, such as bills, chips or a paper, as the felt shows it."""

    thing: Thing

    @cached_property
    def html(self) -> str:
        return render("thing", {"each": self, "thing": self.thing})

    @property
    def place(self) -> str:
        """The place for pointing at it. It is empty unless the item can be dropped or laid."""
        return str(Place(DEALER, self.thing.key)) if self.thing.fits_a_box else ""

    @property
    def name(self) -> str:
        lies = _HOW_IT_LIES.get(self.thing.lie)
        return f"{self.thing.name}, {lies}" if lies else self.thing.name

    @property
    def bills(self) -> tuple[int, ...]:
        """The bills that can be seen. Of a folded wad, only the outer one shows."""
        return self.thing.bills if self.thing.lie is Lie.OPEN else self.thing.bills[:1]

    @cached_property
    def colors(self) -> list[tuple[str, list[Stack]]]:
        """The piles of chips: by color once they are proved, or else as they were stacked."""
        chips = self.thing.chips if self.thing.sort is Sort.CHIPS else ()
        if self.thing.lie is Lie.OPEN:
            return [(chip.label, cuts(chip, count)) for chip, count in by_color(chips)]
        piles = [chips[at : at + A_STACK] for at in range(0, len(chips), A_STACK)]
        return [("", piles)] if piles else []

    @property
    def piles(self) -> list[tuple[str, list[tuple[str, bool]]]]:
        """Each color's pile pictures, each with whether it is a full stack that has been proved."""
        return [
            (label, [self._pile(pile, at == len(piles)) for at, pile in enumerate(piles, 1)])
            for label, piles in self.colors
        ]

    def _pile(self, pile: Stack, is_last: bool) -> tuple[str, bool]:
        """One pile's picture, and whether it is a full stack that has been proved.

        A color's last short pile is splashed once proved, but a rack's worth has no room for that.
        """
        is_proved, is_full = self.thing.lie is Lie.OPEN, len(pile) == A_STACK
        splashed = is_proved and is_last and not is_full and self.size <= _CROWDED
        return (drawing.splash if splashed else drawing.stack)(pile), is_proved and is_full

    @cached_property
    def size(self) -> int:
        return sum(len(piles) for _, piles in self.colors)

    @property
    def cards(self) -> str:
        return drawing.hand(self.thing.cards)

    @property
    def rows(self) -> list[tuple[str, str]]:
        chips = self.thing.chips if self.thing.sort is Sort.PAPER else ()
        rows = [(chip.label, dollars(chip.value * count)) for chip, count in by_color(chips)]
        return [*rows, ("Total", dollars(worth(chips)))] if rows else []

    @property
    def spoken(self) -> str:
        """The text for a screen reader. It names bills and chips, and does not add them up."""
        thing = self.thing
        parts = [f"${bill} bill" for bill in self.bills]
        parts += ["folded around others"] * (len(thing.bills) > len(self.bills))
        parts += [drawing.spoken_chips(thing.chips)] if self.colors else []
        parts += [drawing.spoken_cards(thing.cards)] if thing.cards else []
        parts += [f"{label} chips, {sum_}" for label, sum_ in self.rows[:-1]]
        parts += [f"{label}, {sum_}" for label, sum_ in self.rows[-1:]]
        parts += thing.lines
        parts += [f"signed by {', '.join(thing.signed)}"] * bool(thing.signed)
        parts += [f"not yet by {', '.join(thing.unsigned)}"] * bool(thing.unsigned)
        return f"{self.name}: {'; '.join(parts)}"


@dataclass(frozen=True)
class DeskView:
    """The table work that is on the felt: what was said, the items, and any stray card."""

    is_job: bool = False
    is_open: bool = False  # it has the felt to itself, since no cards are out
    said: str = ""
    seat: int = 0
    things: tuple[ThingView, ...] = ()
    stray: Card | None = None  # only if its face shows
    has_stray: bool = False
    rack: str = ""  # how many of each color it holds, where that matters

    @property
    def places(self) -> str:
        return " ".join(filter(None, (each.place for each in self.things)))

    @property
    def is_crowded(self) -> bool:
        return sum(each.size for each in self.things) > _CROWDED

    @property
    def stray_picture(self) -> str:
        return drawing.card(self.stray)


# Most things are as they were at the last action, and each keeps its own HTML.
_view_of = lru_cache(maxsize=512)(ThingView)


@lru_cache(maxsize=64)
def _counts(rack: Stack) -> str:
    return " ".join(f"{chip.color}:{count}" for chip, count in by_color(rack))


def desk_view(layout: Layout) -> DeskView:
    job, desk = layout.script.job, layout.desk
    rack = _counts(layout.script.rack or ())
    if not job:
        return DeskView(rack=rack)
    return DeskView(
        True,
        not layout.seats,
        desk.said,
        job.seat,
        tuple(map(_view_of, desk.things.values())),
        desk.stray if desk.stray_shows else None,
        desk.stray is not None,
        rack,
    )
