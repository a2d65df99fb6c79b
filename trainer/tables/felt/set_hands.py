"""Hands that are dealt in piles and then set as a high hand and a low hand."""

from dataclasses import dataclass
from functools import lru_cache

from games.core.cards import Card, Cards
from games.core.poker import HAND_SIZE, in_rank_order
from games.engine.jobs.tasks import MISCOUNTED
from games.engine.layout import HandOnFelt, Layout
from games.engine.registry import family_of
from games.engine.steps import DEALER
from trainer.tables.felt import drawing
from trainer.tables.felt.controls import Control, seat_controls
from trainer.tables.felt.drawing import Faces
from trainer.tables.felt.rendering import render


@dataclass(frozen=True)
class Boxes:
    """What lies in the high box and the low box. Cards that are not yet set lie in the high one."""

    high: Faces = ()
    low: Faces = ()
    total: str = ""  # the high hand's name, in Guided only

    @property
    def is_face_down(self) -> bool:
        return None in self.high

    @property
    def html(self) -> str:
        return _boxes_html(self)

    @property
    def picture(self) -> str:
        return drawing.side_by_side(self.high, self.low)

    @property
    def each(self) -> list[tuple[str, str]]:
        """Each box's name, with a picture of its cards."""
        return [("high", drawing.side_by_side(self.high)), ("low", drawing.side_by_side(self.low))]

    @property
    def spoken(self) -> str:
        high, low = (drawing.spoken_cards(tuple(filter(None, f))) for f in (self.high, self.low))
        if not low:
            return "cards face down" if self.is_face_down else high or "no cards"
        return f"high hand: {high}; low hand: {low}"


@lru_cache(maxsize=256)
def _boxes_html(boxes: Boxes) -> str:
    return render("boxes", {"it": boxes})


def boxes_of(layout: Layout, hand: HandOnFelt, guided: bool) -> Boxes:
    if hand.face_down:
        backs: Faces = (None,) * len(hand.cards)
        return Boxes(backs[:HAND_SIZE], backs[HAND_SIZE:]) if hand.low else Boxes(backs)
    total = family_of(layout.game).total_shown(hand) if guided else ""
    return Boxes(_as_shown(hand.high, guided), _as_shown(hand.low, guided), total)


def _as_shown(cards: Cards, guided: bool) -> Cards:
    """Only Guided sorts a hand, since finding its pairs and straights is the dealer's work."""
    return in_rank_order(cards) if guided else cards


@dataclass(frozen=True)
class HandToSet:
    """The hand from which the trainee picks two low cards. It has no cards while there is none."""

    seat: int = DEALER
    cards: Cards = ()

    @property
    def pictures(self) -> list[tuple[Card, str]]:
        return [(card, drawing.card(card)) for card in self.cards]


def hand_to_set(layout: Layout, guided: bool) -> HandToSet:
    """The hand that lies face up and is not set. Players who ask are helped from the right."""
    seats = sorted(layout.seats.items(), reverse=True)
    for seat, hand in (*((n, each.hands[0]) for n, each in seats), (DEALER, layout.dealer)):
        if hand.cards and not (hand.low or hand.face_down):
            return HandToSet(seat, _as_shown(hand.cards, guided))
    return HandToSet()


@dataclass(frozen=True)
class PilesView:
    """The piles and the dice, until they are delivered. It is empty at any other time."""

    piles: int = 0
    dice: tuple[int, ...] = ()
    starts: tuple[Control, ...] = ()  # everyone who might get the first pile
    cards_left: int = 0

    @property
    def dice_picture(self) -> str:
        return drawing.dice(self.dice)

    @property
    def dice_spoken(self) -> str:
        return drawing.spoken_dice(self.dice)

    @property
    def left_picture(self) -> str:
        return drawing.side_by_side((None,) * self.cards_left)


def piles_view(layout: Layout) -> PilesView:
    if layout.dealt or not layout.dice:
        return PilesView()
    starts = seat_controls(layout.script.variant.rules.seats)
    if layout.script.job:  # which says how many cards are left, and is not about the dice
        return PilesView(len(starts))
    left = len(layout.game.deck) - len(starts) * layout.game.first_cards
    job = layout.script.job
    return PilesView(len(starts), layout.dice, starts, left + bool(job and job.twist == MISCOUNTED))
