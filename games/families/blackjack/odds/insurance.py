"""The chances of insurance, if it is taken whenever an ace is up, whatever the player holds."""

from games.core.totals import is_blackjack
from games.engine.odds.chances import Chances, ChancesKey, tally
from games.engine.odds.edge import PricedLine
from games.engine.odds.side_bets import with_losers
from games.engine.odds.stock import by_value, without
from games.engine.wagers.finding import SideBetCards
from games.families.blackjack.round import INSURANCE_ODDS
from games.rules.game import INSURANCE
from games.rules.variant import Variant


def work_out(key: ChancesKey) -> Chances:
    stock = by_value(key.variant.shoe_cards)
    up = next(card for card in stock if card.is_ace)
    deals = (
        (is_blackjack((up, hole)), SideBetCards((), (), (up, hole)), left)
        for hole, left in without(stock, (up,)).items()
    )
    return Chances(key, tally(deals))


def lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    return with_losers(
        PricedLine.at_odds(INSURANCE, "Dealer blackjack", chance, INSURANCE_ODDS)
        for sample, chance in chances.outcomes
        if is_blackjack(sample.dealer)
    )
