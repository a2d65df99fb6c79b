"""The chances of break bets and of their Free Bonus.

They are counted off the top of a full shoe, with no limit on the player's total.
"""

from collections import defaultdict
from dataclasses import replace
from fractions import Fraction
from math import comb

from games.core.totals import is_blackjack
from games.engine.odds import side_bets
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.edge import FreeBonus, PricedLine
from games.engine.odds.stock import by_value, hands, without
from games.engine.wagers.finding import SideBetCards
from games.families.blackjack.free_bonus import FREE_BONUS, line
from games.families.blackjack.odds.dealer_hands import finished_hands
from games.rules.game import ApprovedTables, Game
from games.rules.variant import Variant


def bonus_on(game: Game, wager: str) -> ApprovedTables | None:
    terms = game.paytables.get(FREE_BONUS)
    return terms if terms and terms.with_wager == wager else None


def work_out(key: ChancesKey) -> Chances:
    chances = side_bets.work_out(key)
    terms = bonus_on(key.variant.game, key.wager)
    return replace(chances, free_bonus=_bonus_chances(key, terms)) if terms else chances


def _bonus_chances(key: ChancesKey, terms: ApprovedTables) -> dict[str, Fraction]:
    stock, prizes = by_value(key.variant.shoe_cards), next(iter(terms.tables.values()))
    finished = list(finished_hands(stock, key.rules.hits_soft_17))
    chances: dict[str, Fraction] = defaultdict(Fraction)
    blackjacks = [(first, ways) for first, ways in hands(stock, 2) if is_blackjack(first)]
    for first, ways in blackjacks:
        # The cards that qualify the player are not there for the dealer to draw.
        left = without(stock, first)
        for hand in finished:
            if won := line(terms, prizes, terms.least_bet, SideBetCards(first, first, hand.cards)):
                out_of = comb(stock.total(), 2) * hand.deals(left.total())
                chances[won.key] += Fraction(ways * hand.ways(left), out_of)
    return dict(chances)


def free_bonus(variant: Variant, chances: Chances) -> FreeBonus:
    stake = variant.game.paytables[FREE_BONUS].least_bet
    return FreeBonus(
        stake,
        tuple(
            PricedLine.for_prize(
                key, prize.name, chances.free_bonus.get(key, Fraction()), prize.prize, stake
            )
            for key, prize in variant.paytables[FREE_BONUS].lines.items()
        ),
    )
