"""Ranking poker hands, for any game that is decided by them.

A joker is an ace, unless it completes a straight or a flush. In a flush it is the highest card that
is missing. Suits never break a tie.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import IntEnum, auto
from typing import NamedTuple

from games.core.cards import JOKER, RANKS, SUITS, Card

JACK, QUEEN, KING, ACE = range(11, 15)
HAND_SIZE = 5
_VALUES = {rank: at for at, rank in enumerate(RANKS, 2)} | {JOKER.rank: ACE}
_NAMES = {JACK: "jack", QUEEN: "queen", KING: "king", ACE: "ace"}
_WHEEL_TOP = 5


class Category(IntEnum):
    """The kinds of poker hand, from the lowest to the highest."""

    HIGH_CARD = auto()
    ONE_PAIR = auto()
    TWO_PAIRS = auto()
    THREE_OF_A_KIND = auto()
    STRAIGHT = auto()
    FLUSH = auto()
    FULL_HOUSE = auto()
    FOUR_OF_A_KIND = auto()
    STRAIGHT_FLUSH = auto()
    FIVE_ACES = auto()

    @property
    def key(self) -> str:
        return self.name.lower()

    @property
    def label(self) -> str:
        return self.name.replace("_", " ").capitalize()


STRAIGHTS = (Category.STRAIGHT, Category.STRAIGHT_FLUSH)
STRAIGHTS_AND_FLUSHES = (*STRAIGHTS, Category.FLUSH)
# By the sizes of a hand's two largest groups of one rank.
_BY_GROUPS = {
    (1, 1): Category.HIGH_CARD,
    (2, 1): Category.ONE_PAIR,
    (2, 2): Category.TWO_PAIRS,
    (3, 1): Category.THREE_OF_A_KIND,
    (3, 2): Category.FULL_HOUSE,
    (4, 1): Category.FOUR_OF_A_KIND,
    (5, 1): Category.FIVE_ACES,
}
_WORDS = {
    Category.HIGH_CARD: "{top} high",
    Category.ONE_PAIR: "a pair of {top}s",
    Category.TWO_PAIRS: "two pairs, {top}s and {second}s",
    Category.THREE_OF_A_KIND: "three {top}s",
    Category.STRAIGHT: "{a} {top}-high straight",
    Category.FLUSH: "{a} {top}-high flush",
    Category.FULL_HOUSE: "a full house, {top}s over {second}s",
    Category.FOUR_OF_A_KIND: "four {top}s",
    Category.STRAIGHT_FLUSH: "{a} {top}-high straight flush",
    Category.FIVE_ACES: "five aces",
}


class HandRank(NamedTuple):
    """How good a hand is. Of two ranks, the greater one wins."""

    category: Category
    values: tuple[int, ...]  # that break a tie, the most telling first; an ace is 14

    @property
    def is_wheel(self) -> bool:
        """Whether it is A-2-3-4-5."""
        return self.category in STRAIGHTS and self.values in ((ACE, _WHEEL_TOP), (_WHEEL_TOP, 4))

    @property
    def words(self) -> str:
        """The hand's name, as in "a pair of kings"."""
        if self.is_wheel:
            return f"the A-2-3-4-5 {self.category.label.lower()}"
        if self == (Category.STRAIGHT_FLUSH, (ACE, KING)):
            return "a royal flush"
        names = dict(zip(("top", "second"), map(value_name, self.values), strict=False))
        return _WORDS[self.category].format(**names, a=article(self.values[0]))


def value_of(card: Card) -> int:
    """A card's place among the ranks, from 2 to 14. The joker counts as an ace."""
    return _VALUES[card.rank]


def value_name(value: int) -> str:
    return _NAMES.get(value, str(value))


def article(value: int) -> str:
    return "an" if value in (8, ACE) else "a"


def groups(cards: Sequence[Card]) -> list[tuple[int, int]]:
    """Each rank that the cards have, as a count and a value. The largest group comes first."""
    counts = Counter(_VALUES[card.rank] for card in cards)
    return sorted(zip(counts.values(), counts, strict=True), reverse=True)


def rank_by_groups(cards: Sequence[Card]) -> HandRank:
    """The rank of up to five cards, to someone who does not look for a straight or a flush."""
    sizes, values = zip(*groups(cards), strict=True)
    return HandRank(_BY_GROUPS[sizes[0], max(sizes[1:], default=1)], values)


def rank_of(cards: Sequence[Card], wheel_second: bool = False) -> HandRank:
    """The rank of up to five cards. It takes five to make a straight or a flush.

    With `wheel_second`, A-2-3-4-5 is the second-highest straight. Otherwise it is the lowest.
    """
    naturals = [card for card in cards if card != JOKER]
    values = {_VALUES[card.rank] for card in naturals}
    if len(cards) < HAND_SIZE or len(values) < len(naturals):
        return rank_by_groups(cards)
    is_flush = len({card.suit for card in naturals}) == 1
    if tops := straight_tops(cards):
        ranks = (
            (ACE, top) if top == _WHEEL_TOP and wheel_second else (top, top - 1) for top in tops
        )
        return HandRank(Category.STRAIGHT_FLUSH if is_flush else Category.STRAIGHT, max(ranks))
    if not is_flush:
        return rank_by_groups(cards)
    if JOKER in cards:
        values.add(max(set(_VALUES.values()) - values))
    return HandRank(Category.FLUSH, tuple(sorted(values, reverse=True)))


def straight_tops(cards: Sequence[Card], length: int = HAND_SIZE) -> list[int]:
    """The top card of each run of this length that the cards can make. An ace is high or low."""
    held = sum({1 << _VALUES[card.rank] for card in cards if card != JOKER})
    held |= (held >> ACE) << 1
    needed, run = length - (JOKER in cards), (1 << length) - 1
    tops = range(length, ACE + 1)
    return [top for top in tops if (held >> top - length + 1 & run).bit_count() >= needed]


def flushes(cards: Sequence[Card]) -> Iterator[list[Card]]:
    """The cards of each suit that makes a flush, with the joker if there is one."""
    for suit in SUITS:
        suited = [card for card in cards if card.suit == suit or card == JOKER]
        if len(suited) >= HAND_SIZE:
            yield suited


def has_straight_or_flush(cards: Sequence[Card]) -> bool:
    """Whether any five of these cards make a straight or a flush."""
    return bool(straight_tops(cards)) or any(flushes(cards))


def in_rank_order(cards: Sequence[Card]) -> tuple[Card, ...]:
    """The cards as a dealer spreads them, with the largest group first and then the highest."""
    counts = Counter(map(value_of, cards))
    return tuple(
        sorted(cards, key=lambda card: (-counts[value_of(card)], -value_of(card), card.code))
    )
