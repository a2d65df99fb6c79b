"""Cards and chips placed in small SVG pictures, which shrink to fit where they must."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from games.core.cards import Card, Cards
from games.core.chips import Stack, by_color
from games.engine.jobs.mixes import to_a_cut

CARD_WIDTH, CARD_HEIGHT = 100, 140
# How much of a card must show for its index to be read.
_INDEX_WIDTH, _INDEX_HEIGHT = 38, 42
_IN_A_ROW = 4
_WIDE_APART, _SHARED_APART = 70, 63
_HANDS_APART = 22
_DIE, _DICE_APART = 100, 120

CHIP_WIDTH, CHIP_FACE, CHIP_EDGE = 40, 18, 5
_TALLEST = 7
_SPLASH = 16

_CROPPED = "cards cropped"
NOTHING = SafeString("")
Faces = tuple[Card | None, ...]  # None is face down
Placed = tuple[str, float, float, bool]  # artwork, x, y, sideways


_KEEPS_THE_TOP = SafeString(' preserveAspectRatio="xMidYMin slice"')


def _picture(kind: str, width: float, height: float, scale: float, body: str) -> SafeString:
    return format_html(
        '<svg class="{}" viewBox="0 0 {} {}" width="{}em" height="{}em"{} '
        'aria-hidden="true">{}</svg>',
        kind,
        f"{width:g}",
        f"{height:g}",
        f"{width * scale:.2f}",
        f"{height * scale:.2f}",
        _KEEPS_THE_TOP if kind == _CROPPED else "",
        body,
    )


def _cards(placed: Sequence[Placed], scale: float, kind: str = "cards") -> SafeString:
    if not placed:
        return NOTHING
    body = format_html_join(
        "",
        '<use href="#card-{}" transform="{}"/>',
        (
            # Turned clockwise, a card's index ends up at its top right.
            (
                art,
                f"translate({x + CARD_HEIGHT:g} {y:g}) rotate(90)"
                if turned
                else f"translate({x:g} {y:g})",
            )
            for art, x, y, turned in placed
        ),
    )
    width = max(x + (CARD_HEIGHT if turned else CARD_WIDTH) for _, x, _, turned in placed)
    height = max(y + (CARD_WIDTH if turned else CARD_HEIGHT) for _, _, y, turned in placed)
    return _picture(kind, width, height, scale, body)


@lru_cache(maxsize=2048)
def hand(cards: Faces, sideways: int = 0, narrow: bool = False) -> SafeString:
    """A picture of a hand, fanned toward the dealer.

    With `narrow` it is in one column, for split hands that share a seat.
    """
    arts = [card.code if card else "back" for card in cards]
    upright = arts[: len(cards) - sideways]
    placed: list[Placed] = []
    for at, art in enumerate(upright):
        if narrow:
            placed.append((art, 20 if sideways else 0, at * _INDEX_HEIGHT, False))
        else:
            row, column = divmod(at, _IN_A_ROW)
            placed.append((art, column * _INDEX_WIDTH, row * 84 + column * 4, False))
    top = placed[-1][2] + (_INDEX_HEIGHT if narrow else 72) if placed else 0
    for at, art in enumerate(arts[len(upright) :]):
        placed.append((art, 0, top + at * _INDEX_WIDTH, True))
    return _cards(placed, 0.056)


def fan(cards: Cards) -> SafeString:
    return _cards([(c.code, at * _INDEX_WIDTH, 0, False) for at, c in enumerate(cards)], 0.03)


def row(faces: Sequence[Card | None], sideways: int = 0) -> SafeString:
    """A picture of cards from left to right, large enough to be a question. None is face down."""
    step = _WIDE_APART if len(faces) <= 3 else _INDEX_WIDTH + 8
    placed = [
        (face.code if face else "back", at * step, 20 * turned, turned)
        for at, face in enumerate(faces)
        for turned in [at >= len(faces) - sideways]
    ]
    return _cards(placed, 0.1)


@lru_cache(maxsize=512)
def side_by_side(*hands: tuple[Card | None, ...]) -> SafeString:
    """A picture of hands in a row, with a gap after each. None is face down.

    Where it has too little height, it loses the foot of the cards and does not shrink.
    """
    placed: list[Placed] = []
    for faces in hands:
        left = placed[-1][1] + CARD_WIDTH + _HANDS_APART if placed else 0
        arts = (face.code if face else "back" for face in faces)
        placed += [(art, left + at * (_INDEX_WIDTH + 2), 0, False) for at, art in enumerate(arts)]
    return _cards(placed, 0.1, _CROPPED)


def dice(values: Sequence[int]) -> SafeString:
    placed = ((value, at * _DICE_APART) for at, value in enumerate(values))
    body = format_html_join("", '<use href="#die-{}" x="{}"/>', placed)
    return _picture("dice", _DICE_APART * (len(values) - 1) + _DIE, _DIE, 0.1, body)


def table_hand(faces: Sequence[Card | None], first_cards: int) -> SafeString:
    """A picture of one of the table's hands, with the place for a drawn card set apart."""
    art = [face.code if face else "back" for face in faces]
    placed = [(each, at * _SHARED_APART, 0, False) for at, each in enumerate(art[:first_cards])]
    apart = (first_cards - 1) * _SHARED_APART + CARD_WIDTH + 10
    return _cards([*placed, ((*art[first_cards:], "place")[0], apart, 20, True)], 0.1)


@lru_cache(maxsize=256)
def card(face: Card | None, scale: float = 0.062, sideways: bool = False) -> SafeString:
    return _cards([(face.code if face else "back", 0, 0, sideways)], scale)


@lru_cache(maxsize=2048)
def chips(stack: Stack, tallest: int = _TALLEST) -> SafeString:
    if not stack:
        return NOTHING
    return _columns([stack[at : at + tallest] for at in range(0, len(stack), tallest)])


def in_cuts(stack: Stack) -> list[Stack]:
    """The chips as a dealer lays them out to be counted: by color, in short stacks."""
    return [
        (chip,) * min(to_a_cut(chip), count - start)
        for chip, count in by_color(stack)
        for start in range(0, count, to_a_cut(chip))
    ]


def spread(stack: Stack) -> SafeString:
    return _columns(in_cuts(stack)) if stack else NOTHING


def _columns(columns: Sequence[Stack]) -> SafeString:
    height = CHIP_FACE + CHIP_EDGE * max(map(len, columns))
    body = format_html_join(
        "",
        '<use href="#chip-{}" x="{}" y="{}"/>',
        (
            # A hand never stacks chips dead true, and the ragged edge helps the count.
            (
                chip.color,
                across * (CHIP_WIDTH + 2) + up % 2,
                height - CHIP_FACE - CHIP_EDGE * (up + 1),
            )
            for across, column in enumerate(columns)
            for up, chip in enumerate(column)
        ),
    )
    return _picture("chips", len(columns) * (CHIP_WIDTH + 2), height + 1, 0.1, body)


def stack(pile: Stack) -> SafeString:
    """A picture of chips in one column, however tall."""
    return chips(pile, len(pile))


@lru_cache(maxsize=64)
def splash(cut: Stack) -> SafeString:
    """A picture of chips spread sideways, so that each one shows."""
    placed = ((chip.color, at * _SPLASH) for at, chip in enumerate(cut))
    body = format_html_join("", '<use href="#chip-{}" x="{}"/>', placed)
    width = CHIP_WIDTH + _SPLASH * (len(cut) - 1) + 2
    return _picture("chips", width, CHIP_FACE + CHIP_EDGE + 1, 0.1, body)


def colors(stacks: Iterable[Stack]) -> str:
    return " ".join(chip.color for stack in stacks for chip in stack)


def spoken_chips(stack: Stack) -> str:
    """The chips in words for a screen reader. It names them, and does not add them up."""
    return ", ".join(f"{count} × {chip.label}" for chip, count in by_color(stack))


def spoken_cards(cards: Faces) -> str:
    return ", ".join(each.spoken if each else "face down" for each in cards)


def spoken_dice(values: Sequence[int]) -> str:
    """The dice in words for a screen reader. It names them, and does not add them up."""
    return ", ".join(map(str, values))
