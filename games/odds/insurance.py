"""Insurance, taken whenever an ace is up, whatever the player holds."""

from games.game import INSURANCE
from games.odds.chances import Chances, ChancesKey, tally
from games.odds.edge import PricedLine
from games.odds.side_bets import with_losers
from games.odds.stock import by_value, without
from games.rounds.blackjack import INSURANCE_ODDS
from games.totals import is_blackjack
from games.variant import Variant
from games.wagers.finding import Showing


def work_out(key: ChancesKey) -> Chances:
    stock = by_value(key.variant.shoe_cards)
    up = next(card for card in stock if card.is_ace)
    deals = (
        (is_blackjack((up, hole)), Showing((), (), (up, hole)), left)
        for hole, left in without(stock, (up,)).items()
    )
    return Chances(key, tally(deals))


def lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    return with_losers(
        PricedLine.at_odds(INSURANCE, "Dealer blackjack", chance, INSURANCE_ODDS)
        for sample, chance in chances.outcomes
        if is_blackjack(sample.dealer)
    )
