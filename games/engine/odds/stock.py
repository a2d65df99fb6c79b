"""The cards left in a shoe, counted by kind, and the ways to draw from them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement
from math import comb, prod

from games.core.cards import SUITS, Card, Cards

Stock = Counter[Card]


def by_value(cards: Iterable[Card], keep_suits: bool = False) -> Stock:
    """Lets one card stand for every card of its blackjack value."""
    ranks: dict[int, str] = {}
    return Counter(
        Card(ranks.setdefault(card.points, card.rank), card.suit if keep_suits else SUITS[0])
        for card in cards
    )


def without(stock: Stock, cards: Cards) -> Stock:
    return stock - Counter(cards)


def hands(stock: Stock, size: int) -> Iterator[tuple[Cards, int]]:
    """Every hand of this size, in no order, and the ways to draw it."""
    for cards in combinations_with_replacement(stock, size):
        if ways := prod(comb(stock[card], cards.count(card)) for card in set(cards)):
            yield cards, ways


def first_twos(stock: Stock) -> Iterator[tuple[Cards, int]]:
    """A seat's first two cards. No side bet favors a suit, so the first is always a spade."""
    for first in stock:
        if first.suit == SUITS[0]:
            for second, left in without(stock, (first,)).items():
                yield (first, second), stock[first] * left
