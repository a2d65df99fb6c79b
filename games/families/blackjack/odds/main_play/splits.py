"""What a split is worth, resplits included.

Every hand of a split follows one plan: the best with the pair out of the shoe. Then a hand's worth
is not changed by the cards drawn to the others, only by which second cards made a pair again.
"No pair card" is "any card" less "a pair card", so the whole split comes down to one hand played
from a few shoes, each with one pair card fewer.
"""

from collections.abc import Iterator
from math import comb, perm

import numpy as np

from games.core.cards import Card
from games.engine.odds.stock import Stock, without
from games.families.blackjack.odds.main_play.choices import Choices
from games.families.blackjack.odds.main_play.dealer import Counts, Dealer, Floats
from games.families.blackjack.odds.main_play.hands import Hands
from games.families.blackjack.odds.main_play.playing import play


class Split:
    """Calculates the expected value of splitting a pair of one card."""

    def __init__(self, stock: Stock, dealer: Dealer, choices: Choices, kept: Card) -> None:
        self._stock, self._dealer, self._choices, self._kept = stock, dealer, choices, kept
        self._hands = Hands(stock, choices, kept)
        self._plan: Counts | None = None
        self._by_pair_cards: list[Floats] = []
        self._no_pair = np.array([card != kept for card in stock])

    def worth(self) -> Floats:
        """The split's value against each up card, resplitting to as many hands as pays best."""
        worths = [self._split_to(2)]
        while self._choices.may_split(self._kept, hands_held := len(worths) + 1):
            worths.append(self._split_to(hands_held + 1))
        best: Floats = np.max(worths, axis=0)
        return best

    def _split_to(self, most_hands: int) -> Floats:
        worth = np.zeros(len(self._stock))
        for pairs, others, waiting in _second_cards(most_hands):
            if others:
                worth += others * self._after(pairs, others - 1)[self._no_pair].sum(axis=0)
            if waiting:
                worth += waiting * self._after(pairs, others).sum(axis=0)
        return worth

    def _after(self, pairs: int, others: int) -> Floats:
        """One split hand's value, times the chance of all these second cards.

        The result is indexed [second card, up card].
        """
        terms = [
            (-1) ** more * comb(others, more) * self._after_pair_cards(pairs + more)
            for more in range(others + 1)
        ]
        worth: Floats = np.sum(terms, axis=0)
        return worth

    def _after_pair_cards(self, pairs: int) -> Floats:
        while len(self._by_pair_cards) <= pairs:
            self._by_pair_cards.append(self._one_hand(len(self._by_pair_cards)))
        return self._by_pair_cards[pairs]

    def _one_hand(self, pairs: int) -> Floats:
        stock, kept = self._stock, self._kept
        chance = perm(stock[kept] - 2, pairs) / perm(stock.total() - 2, pairs)
        if not chance:
            return np.zeros((len(stock), len(stock)))
        shoe = without(stock, (kept,) * (pairs + 1))
        played = play(self._hands, self._dealer, np.array([shoe[c] for c in stock]), self._plan)
        self._plan = played.plan
        left = without(shoe, (kept,))
        seconds = np.array([chance * left[card] / left.total() for card in stock])
        return seconds[:, None] * played.worths[[self._hands.number((kept, c)) for c in stock]]


def _second_cards(
    most_hands: int, pairs: int = 0, others: int = 0
) -> Iterator[tuple[int, int, int]]:
    """Each sequence of second cards that ends the splitting.

    Each is given as three counts: cards that paired again, other cards, and hands that still need a
    second card.
    """
    waiting = 2 + pairs - others
    if not waiting or 2 + pairs == most_hands:
        yield pairs, others, waiting
    else:
        yield from _second_cards(most_hands, pairs + 1, others)
        yield from _second_cards(most_hands, pairs, others + 1)
