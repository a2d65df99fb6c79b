"""Where two tosses leave one total, the bet on the cards kept chooses between them."""

from fractions import Fraction

from games.cards import Card, Cards
from games.conditions import Looks, Seen
from games.paytable import Paytable
from games.toss import best_tosses, kept_after
from games.variant import Variant


def paytable_on(variant: Variant, cards: Looks) -> Paytable:
    return next(each for each in variant.paytables.values() if each.cards is cards)


def best_toss(cards: Cards, paytable: Paytable) -> Card:
    """Of the tosses that leave the highest total, the first that leaves the best pay."""

    def pay(tossed: Card) -> Fraction:
        won = paytable.line_for(Seen(kept_after(cards, tossed)))
        return won.pay if won else Fraction(-1)

    return max(best_tosses(cards), key=pay)
