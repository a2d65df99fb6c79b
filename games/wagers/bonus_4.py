"""Bonus 4: all four cards, with aces as 1."""

from games.cards import Cards, shown
from games.game import Wager
from games.totals import hard_total
from games.variant import Variant
from games.wagers.finding import Finding, Showing, losing, winning

_TOP_OF_EACH_BAND = (4, 5, 8, 10, 16, 21)


def line(cards: Cards) -> str | None:
    count = hard_total(cards)
    return next((str(top) for top in _TOP_OF_EACH_BAND if count <= top), None)


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    cards = showing.first
    seen = f"{shown(cards)} makes {hard_total(cards)}"
    if any(card.is_ace for card in cards):
        seen += " with aces as 1"
    if won := line(cards):
        return winning(variant.paytables[wager.rule], won, seen)
    return losing(wager, f"{seen}, over 21")
