"""The cards that a bet is decided on, and the words that narrow a condition to some of them."""

from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from games.core.cards import Cards, ranks_of
from games.core.totals import total


class CardScope(StrEnum):
    """The cards that a bet is decided on."""

    PLAYER = "player"
    UP_CARD = "player and up card"
    NEXT_CARD = "player and next card"
    DEALER = "dealer"
    # Toss One 21's.
    KEPT = "three kept"
    FOUR = "all four"
    # Those whose conditions are in named_results.py.
    HANDS = "both hands"
    SEVEN = "seven cards"


AT_BLACKJACK = {
    CardScope.PLAYER: "the player's first two cards",
    CardScope.UP_CARD: "the player's two cards and the up card",
    CardScope.NEXT_CARD: "the player's two cards and any next card",
    CardScope.DEALER: "the dealer's cards",
}

CARDS_IN_WORDS = {
    **AT_BLACKJACK,
    CardScope.HANDS: "the finished Player and Banker hands",
    CardScope.SEVEN: "the seat's seven cards",
}


class Part(StrEnum):
    """The cards that one condition looks at, as the word that is written before it."""

    ALL = ""  # all of the bet's cards
    FIRST = "first"
    PLAYER = "player"
    UP = "up"
    DEALER = "dealer"
    BOTH = "both"


class PartTerms(NamedTuple):
    """What a narrowing word stands for, and the bets that see those cards."""

    name: str
    seen_by: tuple[CardScope, ...]


_AS_DEALT = (CardScope.PLAYER, CardScope.UP_CARD)
ON_THE_PLAYER = (*_AS_DEALT, CardScope.NEXT_CARD)
PARTS = {
    Part.FIRST: PartTerms("the player's first card", ON_THE_PLAYER),
    Part.PLAYER: PartTerms("the player's first two cards", ON_THE_PLAYER),
    Part.UP: PartTerms("the up card", (CardScope.UP_CARD, CardScope.DEALER)),
    Part.DEALER: PartTerms("the dealer's first two cards", (*_AS_DEALT, CardScope.DEALER)),
    Part.BOTH: PartTerms("the player's two cards and the dealer's two", _AS_DEALT),
}
ONE_CARD = (Part.FIRST, Part.UP)
SEVERAL_CARDS = (Part.ALL, Part.PLAYER, Part.DEALER, Part.BOTH)


class Seen:
    """The cards that a bet is decided on, in the order dealt.

    Their ranks and total, which most conditions use, are worked out once. `dealer` holds the
    dealer's cards, up card first, for the conditions that are narrowed to them.
    """

    __slots__ = ("cards", "dealer", "dealer_blackjack", "ranks", "total")

    def __init__(self, cards: Cards, dealer_blackjack: bool = False, dealer: Cards = ()) -> None:
        self.cards, self.dealer_blackjack, self.dealer = cards, dealer_blackjack, dealer
        self.ranks, self.total = ranks_of(cards), total(cards)

    def narrowed(self, part: Part) -> "Seen":
        if not part:
            return self
        size = 1 if part in ONE_CARD else 2
        player = () if part in (Part.UP, Part.DEALER) else self.cards[:size]
        dealer = () if part in (Part.FIRST, Part.PLAYER) else self.dealer[:size]
        return _seen_alone((*player, *dealer))


# Counting narrows many thousands of hands to the same few cards.
_seen_alone = lru_cache(maxsize=1024)(Seen)
