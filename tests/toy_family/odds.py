"""The exact chances of Last Digit's two wagers."""

from collections import Counter
from fractions import Fraction
from functools import partial

from games.engine.odds.chances import Chances, tally
from games.engine.odds.edge import PricedLine
from games.engine.odds.method import Method
from games.engine.odds.side_bets import settled, with_losers
from games.engine.odds.stock import hands
from games.engine.wagers.finding import SideBetCards
from tests.toy_family.round import commission_rate, wins
from tests.toy_family.twins import is_pair


def work_out(kind, key):
    boards = hands(Counter(key.variant.shoe_cards), 2)
    return Chances(
        key, tally((kind(cards), SideBetCards((), (), cards), ways) for cards, ways in boards)
    )


def main_lines(variant, chances):
    chance = sum((each.chance for each in chances.outcomes if wins(each.sample.dealer)), Fraction())
    pays = 1 - commission_rate(variant.rules)
    return with_losers([PricedLine.at_odds("win", "5 to 9", chance, pays)])


METHODS = {
    "main": Method(partial(work_out, wins), main_lines),
    "twins": Method(
        partial(work_out, is_pair),
        lambda variant, chances: settled(variant, "twins", chances.outcomes),
    ),
}
