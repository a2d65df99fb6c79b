"""Cards, and the notation that scripts and tests write them in."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from games.core.errors import MalformedError, quoted

RANKS = "23456789TJQKA"
SUITS = "SHDC"
SUIT_SIGNS = dict(zip(SUITS, "♠♥♦♣", strict=True))
SUIT_NAMES = dict(zip(SUITS, ("spades", "hearts", "diamonds", "clubs"), strict=True))
_CORNERS = {"T": "10", "JK": "Joker"}
_RANK_NAMES = {"T": "10", "J": "jack", "Q": "queen", "K": "king", "A": "ace"}
POINTS = {rank: min(place + 2, 10) for place, rank in enumerate(RANKS)} | {"A": 1}
# Phones add a variation selector after a suit sign.
_SIGNS_AS_LETTERS = str.maketrans("♠♥♦♣♤♡♢♧", SUITS * 2, "\ufe0e\ufe0f")


class Card(NamedTuple):
    """A playing card. Its rank and suit are one character each, with "T" for a ten.

    The one exception is `JOKER`, which has no suit.
    """

    rank: str
    suit: str

    @property
    def code(self) -> str:
        return self.rank + self.suit

    @property
    def corner(self) -> str:
        """The rank as it is printed in the corner."""
        return _CORNERS.get(self.rank, self.rank)

    @property
    def points(self) -> int:
        """Blackjack value, with an ace as 1."""
        return POINTS[self.rank]

    @property
    def is_ace(self) -> bool:
        return self.rank == "A"

    @property
    def is_red(self) -> bool:
        return self.suit in ("H", "D")

    @property
    def spoken(self) -> str:
        if not self.suit:
            return self.corner.lower()
        return f"{_RANK_NAMES.get(self.rank, self.rank)} of {SUIT_NAMES[self.suit]}"

    def __str__(self) -> str:
        return self.corner + SUIT_SIGNS.get(self.suit, "")


Cards = tuple[Card, ...]
JOKER = Card("JK", "")


def deck(ranks: str = RANKS) -> Cards:
    return tuple(Card(rank, suit) for suit in SUITS for rank in ranks)


# A stored shoe is hundreds of these, and is read for every round.
_BY_CODE = {card.code: card for card in deck()}


def read_card(text: str) -> Card:
    code = text.strip().upper().translate(_SIGNS_AS_LETTERS).replace("10", "T")
    if code in (JOKER.code, "JOKER"):
        return JOKER
    if len(code) != 2 or code[0] not in RANKS or code[1] not in SUITS:
        raise MalformedError(
            f"{quoted(text)} is not a card: write a rank (2-9, T, J, Q, K, A) "
            "and a suit (S, H, D, C), like 7S"
        )
    return Card(code[0], code[1])


def read_cards(text: str) -> Cards:
    return tuple([_BY_CODE.get(word) or read_card(word) for word in text.replace(",", " ").split()])


def write_cards(cards: Iterable[Card]) -> str:
    return " ".join(map("".join, cards))


def shown(cards: Iterable[Card]) -> str:
    return " ".join(map(str, cards))


def one_suit(cards: Sequence[Card]) -> bool:
    return all(card.suit == cards[0].suit for card in cards)


def one_color(cards: Sequence[Card]) -> bool:
    return all(card.is_red == cards[0].is_red for card in cards)


def ranks_of(cards: Iterable[Card]) -> str:
    """The ranks from low to high, such as "678"."""
    return "".join(sorted((card.rank for card in cards), key=RANKS.index))


def kept_after(cards: Cards, tossed: Card) -> Cards:
    """The cards that are left after one of them is tossed."""
    at = cards.index(tossed)
    return cards[:at] + cards[at + 1 :]
