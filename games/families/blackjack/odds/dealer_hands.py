"""Every way that the dealer's hand can finish."""

from collections import Counter
from collections.abc import Iterator
from math import perm, prod
from typing import NamedTuple

from games.core.cards import Cards
from games.core.totals import dealer_must_draw
from games.engine.odds.stock import Stock


class DealerHand(NamedTuple):
    """One finished dealer's hand, standing for every order in which it can be drawn."""

    cards: Cards
    drawn: Stock  # the cards that were not already showing
    orders: int  # in how many orders the dealer would draw them all

    def ways(self, stock: Stock) -> int:
        return self.orders * prod([perm(stock[card], n) for card, n in self.drawn.items()])

    def deals(self, cards_left: int) -> int:
        """The number of ways to draw this many cards, which is the denominator for `ways`."""
        return perm(cards_left, self.drawn.total())


def finished_hands(stock: Stock, hits_soft_17: bool, showing: Cards = ()) -> Iterator[DealerHand]:
    """Every hand that the dealer can finish with, starting from the cards `showing`.

    Different orders of the same cards are merged as they arise, which leaves a few thousand hands.
    """
    unfinished = Counter[Cards]({(): 1})
    while unfinished:
        longer = Counter[Cards]()
        for drawn, orders in unfinished.items():
            if not dealer_must_draw(showing + drawn, hits_soft_17):
                yield DealerHand(showing + drawn, Counter(drawn), orders)
                continue
            for card, count in stock.items():
                if drawn.count(card) < count:
                    longer[tuple(sorted((*drawn, card)))] += orders
        unfinished = longer
