"""Seven cards set as a high hand and a low hand, and how two such settings compare."""

from typing import NamedTuple, Self

from games.core.cards import JOKER, Cards
from games.core.poker import (
    HandRank,
    groups,
    has_straight_or_flush,
    in_rank_order,
    rank_by_groups,
    rank_of,
)
from games.rules.house_rules import HouseRules

CARDS_IN_A_HAND = 7
WHEEL = "wheel"


def rank_at(cards: Cards, rules: HouseRules) -> HandRank:
    return rank_of(cards, wheel_second=rules.value(WHEEL) == "second")


def pai_gow_top(cards: Cards) -> int | None:
    """The top card's value, if seven cards have no pair, straight or flush."""
    size, top = groups(cards)[0]
    return top if size == 1 and not has_straight_or_flush(cards) else None


class Setting(NamedTuple):
    """Seven cards as someone has set them, and the rank of each hand."""

    high: Cards
    low: Cards
    high_rank: HandRank
    low_rank: HandRank

    @classmethod
    def of(cls, cards: Cards, low: Cards, rules: HouseRules) -> Self:
        high = tuple(card for card in cards if card not in low)
        return cls(high, in_rank_order(low), rank_at(high, rules), rank_by_groups(low))

    @property
    def cards(self) -> Cards:
        return self.high + self.low

    @property
    def is_foul(self) -> bool:
        return self.low_rank > self.high_rank

    @property
    def joker_missed(self) -> Self:
        """The same setting, to someone who reads its joker only as an ace."""
        if JOKER not in self.high:
            return self
        return self._replace(high_rank=rank_by_groups(self.high))

    def hands_won(self, dealer: "Setting", with_copies: bool = False) -> int:
        """How many of the dealer's two hands this setting beats. A copy goes to the dealer."""
        pairs = ((self.high_rank, dealer.high_rank), (self.low_rank, dealer.low_rank))
        return sum(ours > theirs or (with_copies and ours == theirs) for ours, theirs in pairs)
