"""Every hand that a player can hold without a bust, and what each may do."""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from games.core.cards import Card, Cards
from games.core.totals import hard_total
from games.engine.odds.stock import Stock
from games.engine.plays import Move
from games.families.blackjack.odds.main_play.choices import MOVES, Choices, kind_of
from games.families.blackjack.odds.main_play.dealer import Counts, Floats

NO_HAND = -1  # a bust, or a card that the shoe has run out of


class Stake(NamedTuple):
    """Every hand's `Choice` after a given number of doubles, as arrays."""

    allowed: NDArray[np.bool_]  # [move, hand]
    stood: Floats  # [hand, ending]
    given_up: Floats  # [hand]
    bust: float


class Hands:
    """A numbered list of every hand that is not bust, with the hand that each draw leads to.

    Different orders of the same cards are one hand. If `kept` is given, the list holds only the
    hands that come from splitting a pair of that card.
    """

    def __init__(self, stock: Stock, choices: Choices, kept: Card | None = None) -> None:
        self._stock = stock
        self._numbers: dict[tuple[int, ...], int] = {}
        self._cards: list[Cards] = []
        for first in [kept] if kept else stock:
            for second in stock:
                self.number((first, second))
        # The list grows as it is read, until every draw leads to a hand that is in it.
        self.after: Counts = np.array([self._draws(cards) for cards in self._cards])
        self.held: Counts = np.array(list(self._numbers))  # [hand, value]
        totals = np.array([hard_total(cards) for cards in self._cards])
        # A draw always raises the hard total, so each level leads only to those before it.
        self.levels = [np.flatnonzero(totals == count) for count in np.unique(totals)[::-1]]
        self.stakes = self._stakes(choices, split=kept is not None)

    def number(self, cards: Cards) -> int:
        return self._numbered(tuple(map(cards.count, self._stock)), cards)

    def _numbered(self, held: tuple[int, ...], cards: Cards) -> int:
        if held not in self._numbers:
            self._numbers[held] = len(self._cards)
            self._cards.append(cards)
        return self._numbers[held]

    def _draws(self, cards: Cards) -> list[int]:
        held, room = tuple(map(cards.count, self._stock)), 21 - hard_total(cards)
        return [
            self._numbered((*held[:at], held[at] + 1, *held[at + 1 :]), (*cards, card))
            if card.points <= room and held[at] < count
            else NO_HAND
            for at, (card, count) in enumerate(self._stock.items())
        ]

    def _stakes(self, choices: Choices, split: bool) -> list[Stake]:
        kinds: dict[Hashable, tuple[int, Cards]] = {}
        kind = [kinds.setdefault(kind_of(cards), (len(kinds), cards))[0] for cards in self._cards]
        stakes: list[Stake] = []
        while not stakes or stakes[-1].allowed[MOVES.index(Move.DOUBLE)].any():
            each = [choices.of(cards, split, len(stakes)) for _, cards in kinds.values()]
            allowed, stood, given_up = (np.array(part)[kind] for part in zip(*each, strict=True))
            stakes.append(Stake(allowed.T, stood, given_up, choices.bust(len(stakes))))
        return stakes
