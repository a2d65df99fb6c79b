"""Bet the Set: the player's first two cards are a pair."""

from games.cards import Cards, one_suit, shown
from games.game import Wager
from games.variant import Variant
from games.wagers.finding import Finding, Showing, losing, winning


def line(first: Cards) -> str | None:
    if first[0].rank != first[1].rank:
        return None
    return "suited_pair" if one_suit(first) else "pair"


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    cards = shown(showing.first)
    if won := line(showing.first):
        kind = "a suited pair" if won == "suited_pair" else "an unsuited pair"
        return winning(variant.paytables[wager.rule], won, f"{cards} is {kind}")
    return losing(wager, f"{cards} is no pair: the ranks must be the same")
