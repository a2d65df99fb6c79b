"""The cards left in a shoe, counted by kind, and the ways to draw from them."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations_with_replacement
from math import comb, prod

from games.core.cards import SUITS, Card, Cards

Stock = Counter[Card]


def by_value(cards: Iterable[Card], keep_suits: bool = False) -> Stock:
    """Count the cards by blackjack value, with one rank standing for all ranks of that value."""
    ranks: dict[int, str] = {}
    return Counter(
        Card(ranks.setdefault(card.points, card.rank), card.suit if keep_suits else SUITS[0])
        for card in cards
    )


def without(stock: Stock, cards: Cards) -> Stock:
    return stock - Counter(cards)


def hands(stock: Stock, size: int) -> Iterator[tuple[Cards, int]]:
    """Every hand of this size, ignoring card order, with the number of ways to draw it."""
    for cards in combinations_with_replacement(stock, size):
        if ways := prod(comb(stock[card], cards.count(card)) for card in set(cards)):
            yield cards, ways


def first_twos(stock: Stock) -> Iterator[tuple[Cards, int]]:
    """Every two cards that a seat can be dealt first, with the number of ways to draw them.

    No side bet favors a suit, so the first card is always a spade.
    """
    for first in stock:
        if first.suit == SUITS[0]:
            for second, left in without(stock, (first,)).items():
                yield (first, second), stock[first] * left
