"""What a hand adds up to."""

from collections.abc import Sequence

from games.core.cards import POINTS, Card


def hard_total(cards: Sequence[Card]) -> int:
    return sum([POINTS[card.rank] for card in cards])


def is_soft(cards: Sequence[Card]) -> bool:
    return total(cards) != hard_total(cards)


def total(cards: Sequence[Card]) -> int:
    points = [POINTS[card.rank] for card in cards]
    hard = sum(points)
    return hard + 10 if hard <= 11 and 1 in points else hard


def is_bust(cards: Sequence[Card]) -> bool:
    return hard_total(cards) > 21


def is_blackjack(cards: Sequence[Card]) -> bool:
    return len(cards) == 2 and total(cards) == 21


def called(cards: Sequence[Card]) -> str:
    """The total as a dealer says it: "soft 17", "20"."""
    soft = is_soft(cards) and total(cards) < 21
    return f"soft {total(cards)}" if soft else str(total(cards))


def dealer_must_draw(cards: Sequence[Card], hits_soft_17: bool) -> bool:
    return total(cards) < 17 or (hits_soft_17 and total(cards) == 17 and is_soft(cards))
