"""In BETween: the up card falls between the player's two."""

from games.cards import RANKS, Card, Cards, shown
from games.game import Wager
from games.variant import Variant
from games.wagers.finding import Finding, Showing, losing, winning


def line(first: Cards, up: Card) -> str | None:
    low, high = sorted(RANKS.index(card.rank) for card in first)
    middle = RANKS.index(up.rank)
    if low == middle == high:
        return "triple"
    if not low < middle < high:
        return None
    spread = high - low - 1
    return f"spread_{spread}" if spread <= 3 else "wider"


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    first, up = showing.first, showing.dealer[0]
    paytable = variant.paytables[wager.rule]
    low, high = sorted(first, key=lambda card: RANKS.index(card.rank))
    won = line(first, up)
    if not won:
        return losing(wager, f"the {up} up card is not strictly between {low} and {high}")
    seen = f"{shown(first)} match {up}" if won == "triple" else f"{up} is between {low} and {high}"
    return winning(paytable, won, f"{seen}: {paytable[won].name}")
