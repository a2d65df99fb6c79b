"""SP21's bonus 21s and Super Bonus, by the cards alone. A double or a split voids both."""

from decimal import Decimal

from games.core.cards import Card, Cards, one_suit, ranks_of
from games.core.totals import total

HIGH_SUPER_BONUS_BET = Decimal(25)


def line(cards: Cards) -> str | None:
    if total(cards) != 21:
        return None
    if len(cards) >= 5:
        return {5: "five_cards", 6: "six_cards"}.get(len(cards), "seven_cards")
    if ranks_of(cards) not in ("678", "777"):
        return None
    if not one_suit(cards):
        return "mixed"
    return "spades" if cards[0].suit == "S" else "suited"


def super_bonus_line(cards: Cards, up: Card, bet: Decimal) -> str | None:
    if ranks_of(cards) != "777" or not one_suit(cards) or up.rank != "7":
        return None
    return "high" if bet >= HIGH_SUPER_BONUS_BET else "low"
