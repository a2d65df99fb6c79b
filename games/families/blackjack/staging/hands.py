"""Blackjack hands that are drawn to order from the cards that a staged round has left."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from games.core.cards import Card, Cards
from games.core.shoe import OutOfCardsError
from games.core.totals import dealer_must_draw, is_blackjack, is_soft, total
from games.engine.sketches.stock import Stock

BUSTS = range(22, 27)

_STAND_INS = {card.points: card for card in (Card(rank, "S") for rank in "A23456789T")}


class Goal(NamedTuple):
    """How a staged hand must end: its total, its length and whether it is soft.

    A blackjack never meets a goal.
    """

    totals: range | tuple[int, ...]
    lengths: range | tuple[int, ...] = range(2, 6)
    soft: bool | None = None
    hits_to: int = 16  # the highest hard total on which a player takes a card
    hits_soft_17: bool | None = None  # set for the dealer, who has no choice

    def draws(self, cards: Cards) -> bool:
        if self.hits_soft_17 is not None:
            return dealer_must_draw(cards, self.hits_soft_17)
        return total(cards) <= (17 if is_soft(cards) else self.hits_to)

    def met(self, cards: Cards) -> bool:
        return (
            len(cards) in self.lengths
            and total(cards) in self.totals
            and self.soft in (None, is_soft(cards))
            and not is_blackjack(cards)
            and (self.hits_soft_17 is None or not self.draws(cards))
        )


@cache
def _within_reach(goal: Goal, points: tuple[int, ...]) -> bool:
    cards = tuple(_STAND_INS[each] for each in points)
    if goal.met(cards):
        return True
    if len(cards) >= max(goal.lengths) or (len(cards) > 1 and not goal.draws(cards)):
        return False
    return any(_within_reach(goal, tuple(sorted((*points, each)))) for each in _STAND_INS)


class HandStock(Stock):
    """A stock of cards that can draw a hand toward a goal."""

    def worth(self, *points: int) -> Card:
        return self.take(lambda card: card.points in points)

    def hand(
        self, goal: Goal, start: Cards = (), fits: Callable[[Card], bool] = lambda card: True
    ) -> Cards:
        """Draw a hand that begins with `start` and meets the goal.

        Each card drawn keeps the goal within reach.
        """
        pool = [card for card in self._cards if fits(card)]
        cards = self._extend(goal, start, pool)
        if not cards:
            raise OutOfCardsError
        return start + self.exactly(cards[len(start) :])

    def _extend(self, goal: Goal, cards: Cards, pool: list[Card]) -> Cards:
        if goal.met(cards):
            return cards
        tried = set()
        cut = self._rng.randrange(len(pool) or 1)
        for at in range(cut - len(pool), cut):
            card = pool[at]
            if card.points in tried:
                continue
            tried.add(card.points)
            longer = (*cards, card)
            if _within_reach(goal, tuple(sorted(each.points for each in longer))):
                rest = pool.copy()
                del rest[at]
                if found := self._extend(goal, longer, rest):
                    return found
        return ()
