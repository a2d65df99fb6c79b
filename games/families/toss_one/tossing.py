"""Choosing between tosses that leave the same total, by the side bet on the cards kept."""

from fractions import Fraction

from games.core.cards import Card, Cards, kept_after
from games.families.toss_one.toss import best_tosses
from games.rules.card_scopes import CardScope, Seen
from games.rules.paytable import Paytable
from games.rules.variant import Variant


def paytable_on(variant: Variant, cards: CardScope) -> Paytable:
    return next(each for each in variant.paytables.values() if each.cards is cards)


def best_toss(cards: Cards, paytable: Paytable) -> Card:
    """Of the tosses that leave the highest total, the first that leaves the best pay."""

    def pay(tossed: Card) -> Fraction:
        won = paytable.line_for(Seen(kept_after(cards, tossed)))
        return won.pay if won else Fraction(-1)

    return max(best_tosses(cards), key=pay)
