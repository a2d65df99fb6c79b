"""What the best parlay adds to a side bet's return.

The best parlay lets the most that is allowed ride on every hand that is a favorite.
"""

from collections import Counter, defaultdict
from dataclasses import replace
from fractions import Fraction
from functools import cache
from math import comb

from games.core.cards import Cards
from games.engine.odds import side_bets
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.stock import by_value, hands, without
from games.engine.scripts import Script
from games.engine.scripts.script import SeatScript
from games.families.blackjack.choices import ScriptedChoices
from games.families.blackjack.odds.best_play import BestPlay, dealer_endings
from games.families.blackjack.round import BlackjackRound
from games.rules.card_scopes import Seen
from games.rules.game import MAIN
from games.rules.variant import Variant


def work_out(key: ChancesKey) -> Chances:
    shoe, rules = key.variant.shoe_cards, key.rules
    stock, paytable = by_value(shoe), key.variant.paytables[key.wager]
    of_value = {card.points: card for card in stock}
    dealers = {up: dealer_endings(rules, stock, up) for up in stock}

    @cache
    def gain(first: Cards) -> float:
        # The parlay is played with the hand, so whether to leave it does not turn on the pays.
        ups, gained = without(stock, first), 0.0
        for up, count in ups.items():
            play = BestPlay(rules, without(ups, (up,)), dealers[up])
            gained += count / ups.total() * play.no_blackjack * max(0, play.worth(first))
        return gained

    gains: dict[str, float] = defaultdict(float)
    for first, ways in hands(Counter(shoe), 2):
        if line := paytable.line_for(Seen(first)):
            values = tuple(of_value[card.points] for card in first)
            gains[line.key] += ways / comb(len(shoe), 2) * gain(values)
    return replace(side_bets.work_out(key), parlay_gains=dict(gains))


def parlay_return(variant: Variant, chances: Chances) -> Fraction:
    """The return that the best parlay adds, for each dollar of the side bet.

    It assumes the minimum side bet, whose parlay is the least limited by the table maximum.
    """
    rules, wager = variant.rules, variant.game.wagers[chances.key.wager]
    least = variant.limit_of(wager).least
    script = Script(variant, (SeatScript(1, {MAIN: rules.table_min, wager.key: least}),))
    added = Fraction()
    for sample, _ in chances.outcomes:
        table = BlackjackRound(script, ScriptedChoices(script, {}))
        seat = table.seats[0]
        seat.first = sample.first
        line = table.settle_side_bet(seat, wager).line
        added += Fraction(chances.parlay_gains.get(line, 0)) * Fraction(seat.most_parlay)
    return added / Fraction(least)
