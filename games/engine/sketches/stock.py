"""The cards that a staged round has not used yet."""

from collections.abc import Callable, Iterable
from random import Random

from games.core.cards import Card, Cards
from games.core.shoe import OutOfCardsError


class Stock:
    """The unused cards of a staged round, which can be drawn at random or picked out."""

    def __init__(self, cards: Cards, rng: Random) -> None:
        self._cards, self._rng = list(cards), rng
        rng.shuffle(self._cards)

    def draw(self) -> Card:
        if not self._cards:
            raise OutOfCardsError
        # Not the top card: those passed over for a made hand gather there.
        return self._cards.pop(self._rng.randrange(len(self._cards)))

    def take(self, fits: Callable[[Card], bool]) -> Card:
        for at, card in enumerate(self._cards):
            if fits(card):
                self._cards = self._cards[at + 1 :] + self._cards[:at]
                return card
        raise OutOfCardsError

    def exactly(self, cards: Iterable[Card]) -> Cards:
        return tuple(self.take(card.__eq__) for card in cards)

    def of_ranks(self, ranks: Iterable[str]) -> Cards:
        return tuple(self.of_rank(rank) for rank in ranks)

    def of_rank(self, rank: str) -> Card:
        return self.take(lambda card: card.rank == rank)
