"""The Twins side bet, which goes by the table's cards and so cannot be written as conditions."""

from games.core.cards import shown
from games.engine.wagers.finding import losing, winning
from games.engine.wagers.lines import ways as ways


def is_pair(cards):
    return cards[0].rank == cards[1].rank


def find(wager, showing, variant):
    if is_pair(showing.dealer):
        return winning(variant.paytables["twins"], "pair", f"{shown(showing.dealer)} is a pair.")
    return losing(wager, f"{shown(showing.dealer)} is not a pair.")
