"""The toss in Toss One 21: which of four cards may be tossed, and what the other three make."""

from games.core.cards import Card, Cards, kept_after
from games.core.totals import hard_total, total


def best_tosses(cards: Cards) -> Cards:
    """Every card whose toss leaves the total nearest 21. Empty if the hand is bust."""
    totals = {card: total(kept_after(cards, card)) for card in cards}
    best = max((count for count in totals.values() if count <= 21), default=None)
    return tuple(card for card, count in totals.items() if count == best)


def lowest_three(cards: Cards) -> int:
    return hard_total(cards) - max(card.points for card in cards)


def is_toss_blackjack(kept: Cards) -> bool:
    return sorted(card.points for card in kept) == [1, 10, 10]


def kicker_value(card: Card, ace_high: bool) -> int:
    return 11 if card.is_ace and ace_high else card.points
