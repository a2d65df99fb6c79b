"""Lucky 3: the three cards kept make 21."""

from fractions import Fraction

from games.cards import Card, Cards, one_color, one_suit, shown
from games.game import Wager
from games.paytable import Paytable
from games.toss import best_tosses, is_toss_blackjack, kept_after
from games.totals import total
from games.variant import Variant
from games.wagers.finding import Finding, Showing, losing, winning


def line(kept: Cards) -> str | None:
    if total(kept) != 21:
        return None
    hand = "blackjack" if is_toss_blackjack(kept) else "21"
    if one_suit(kept):
        return f"suited_{hand}"
    return f"colored_{hand}" if one_color(kept) else hand


def best_toss(cards: Cards, paytable: Paytable) -> Card:
    """Of the tosses that leave the highest total, the first that leaves the best pay."""

    def pay(tossed: Card) -> Fraction:
        won = line(kept_after(cards, tossed))
        return paytable[won].pay if won else Fraction(-1)

    return max(best_tosses(cards), key=pay)


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    kept = showing.hand
    paytable = variant.paytables[wager.rule]
    if won := line(kept):
        return winning(paytable, won, f"{shown(kept)} is {paytable[won].name}")
    return losing(wager, f"{shown(kept)} makes {total(kept)}, not 21")
