"""The chances of each ending of the dealer's hand, for thousands of part-dealt shoes at once."""

from collections import defaultdict
from math import perm
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from games.core.cards import Cards
from games.core.totals import is_blackjack, total
from games.engine.odds.stock import Stock, without
from games.families.blackjack.odds.dealer_hands import finished_hands

Counts = NDArray[np.int64]
Floats = NDArray[np.float64]

_BUST = 22
# Shoes share their counts of the low cards, and of the rest, far more often than of both.
_LOW_POINTS = 3


class _Ending(NamedTuple):
    sample: Cards
    held: Counts  # [hand, value]: every hand that ends so, its up card included
    orders: Floats  # [up card, hand]: in how many orders the hand is drawn


class Dealer:
    """Calculates the chance of each ending of the dealer's hand, for many shoes at once.

    Card values, and therefore up cards, are numbered in the order of the stock.
    """

    def __init__(self, stock: Stock, hits_soft_17: bool) -> None:
        values = list(stock)
        samples: dict[int, Cards] = {}
        orders: dict[int, dict[tuple[int, ...], list[int]]] = defaultdict(dict)
        for column, up in enumerate(values):
            for hand in finished_hands(without(stock, (up,)), hits_soft_17, (up,)):
                if not is_blackjack(hand.cards):
                    count = min(total(hand.cards), _BUST)
                    samples.setdefault(count, hand.cards)
                    held = tuple(map(hand.cards.count, values))
                    orders[count].setdefault(held, [0] * len(values))[column] = hand.orders
        self._endings = [
            _Ending(samples[count], np.array(list(hands)), np.array([*hands.values()], float).T)
            for count, hands in orders.items()
        ]
        self._known: dict[bytes, Floats] = {}  # split hands leave many of the same shoes
        self._low = np.array([card.points <= _LOW_POINTS for card in values])
        longest = max(int(ending.held.sum(axis=1).max()) for ending in self._endings)
        self._perms = np.array(
            [[perm(n, k) for k in range(longest + 1)] for n in range(stock.total() + 1)], float
        )

    @property
    def samples(self) -> list[Cards]:
        """One example hand for each ending.

        A blackjack is not among them, because it ends the round first.
        """
        return [ending.sample for ending in self._endings]

    def chances(self, shoes: Counts) -> Floats:
        """The joint chance of each ending and up card, indexed [shoe, ending, up card]."""
        keys = [shoe.tobytes() for shoe in shoes]
        if new := [at for at, key in enumerate(keys) if key not in self._known]:
            self._known.update(zip([keys[at] for at in new], self._count(shoes[new]), strict=True))
        return np.array([self._known[key] for key in keys])

    def _count(self, shoes: Counts) -> Floats:
        low, low_at = np.unique(shoes[:, self._low], axis=0, return_inverse=True)
        high, high_at = np.unique(
            np.column_stack([shoes[:, ~self._low], shoes.sum(axis=1)]), axis=0, return_inverse=True
        )
        found = []
        for _, held, orders in self._endings:
            deals = np.maximum(self._perms[high[:, -1]][:, held.sum(axis=1)], 1)
            each = (self._ways(high[:, :-1], held[:, ~self._low]) / deals)[high_at.ravel()]
            each *= self._ways(low, held[:, self._low])[low_at.ravel()]
            # Unlike a matrix product, einsum stays on one core.
            found.append(np.einsum("sh,uh->su", each, np.ascontiguousarray(orders)))
        return np.stack(found, axis=1)

    def _ways(self, shoes: Counts, held: Counts) -> Floats:
        """The ways to draw each hand's cards in one given order, indexed [shoe, hand]."""
        ways = np.ones((len(shoes), len(held)))
        for left, wanted in zip(shoes.T, held.T, strict=True):
            ways *= self._perms[: left.max() + 1, wanted][left]
        return ways
