"""Every way that the dealer's hand can finish."""

from collections import Counter
from collections.abc import Iterator
from math import perm, prod
from typing import NamedTuple

from games.core.cards import Cards
from games.core.totals import dealer_must_draw
from games.engine.odds.stock import Stock


class DealerHand(NamedTuple):
    cards: Cards
    drawn: Stock  # the cards that were not already showing
    orders: int  # in how many orders the dealer would draw them all

    def ways(self, stock: Stock) -> int:
        return self.orders * prod([perm(stock[card], n) for card, n in self.drawn.items()])

    def deals(self, cards_left: int) -> int:
        """What `ways` is out of."""
        return perm(cards_left, self.drawn.total())


def finished_hands(stock: Stock, hits_soft_17: bool, showing: Cards = ()) -> Iterator[DealerHand]:
    """Orders of the same cards are merged as they arise, which leaves a few thousand hands."""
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
