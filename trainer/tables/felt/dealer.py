"""The dealer's own cards, the shoe and the discards."""

from dataclasses import dataclass, replace

from games.core.cards import Card
from games.engine.layout import Layout
from games.engine.registry import family_of
from trainer.tables.felt import drawing

_TRAY_HEIGHT = 36


@dataclass(frozen=True)
class DealerCard:
    """One of the dealer's cards, as the trainee sees it."""

    face: Card | None  # None is face down

    @property
    def picture(self) -> str:
        return drawing.card(self.face)

    @property
    def picture_turned(self) -> str:
        return drawing.card(self.face, sideways=True)

    @property
    def spoken(self) -> str:
        return self.face.spoken if self.face else "face down"


@dataclass(frozen=True)
class DealerView:
    """The dealer's hand, as the felt shows it."""

    cards: tuple[DealerCard, ...]
    kicker: DealerCard | None
    total: str
    peeked: bool | None
    choosing: bool  # each card can be pointed at, for the toss


@dataclass(frozen=True)
class ShoeView:
    """The shoe and the discard tray, as the felt shows them."""

    continuous: bool
    empty: bool
    cut_card: bool
    discards: int  # the pile's height
    burned: bool
    betting_open: bool
    turned_up: DealerCard | None = None  # the card that says how many more to burn
    in_the_hand: bool = False  # a pitch game has no shoe

    @property
    def discards_top(self) -> int:
        return 46 - self.discards


def dealer_view(layout: Layout, guided: bool) -> DealerView:
    hand = layout.dealer
    seen = hand.cards[: len(hand.cards) - layout.face_down]
    family = family_of(layout.game)
    return DealerView(
        (*map(DealerCard, seen), *[DealerCard(None)] * layout.face_down),
        DealerCard(hand.kicker) if hand.kicker else None,
        family.total_shown(replace(hand, cards=seen)) if guided else "",
        layout.peeked,
        family.dealer_picks_from(seen),
    )


def shoe_view(layout: Layout) -> ShoeView:
    note, variant = layout.script.shoe, layout.script.variant
    size = len(variant.game.ranks) * 4 * variant.rules.decks
    used = (note.discards if layout.burned else 0) if layout.shuffled else size
    return ShoeView(
        continuous=note.continuous,
        empty=not layout.shuffled,
        # Where more rounds follow the cut card, it cannot also be the sign to shuffle.
        cut_card=layout.cut_card_out or not (layout.shuffled or variant.game.rounds_after_cut_card),
        discards=-(-used * _TRAY_HEIGHT // size),
        burned=layout.burned,
        betting_open=layout.betting_open,
        turned_up=DealerCard(layout.turned_up) if layout.turned_up else None,
        in_the_hand=variant.rules.is_pitched,
    )
