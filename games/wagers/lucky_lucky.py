"""Lucky Lucky: the player's two cards with the up card."""

from games.cards import Cards, one_suit, ranks_of, shown
from games.game import Wager
from games.totals import total
from games.variant import Variant
from games.wagers.finding import Finding, Showing, losing, winning


def line(cards: Cards) -> str | None:
    ranks, count = ranks_of(cards), total(cards)
    if count == 21:
        hand = ranks if ranks in ("777", "678") else "21"
        return f"suited_{hand}" if one_suit(cards) else hand
    return str(count) if count in (19, 20) else None


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    cards = (*showing.first, showing.dealer[0])
    paytable = variant.paytables[wager.rule]
    if won := line(cards):
        return winning(paytable, won, f"{shown(cards)} is {paytable[won].name}")
    return losing(wager, f"{shown(cards)} makes {total(cards)}, and only 19, 20 or 21 wins")
