"""The side bets' exact chances, from stored counts, and the main bet's, from a simulation."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from games.core.money import dollars
from games.engine.commission import RATE
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.edge import Edge, PricedLine, as_decimal, percent
from games.engine.odds.method import Method
from games.engine.odds.side_bets import with_losers
from games.engine.sketches.sketch import bookable
from games.families.pai_gow.envy import ENVY, least_bet
from games.families.pai_gow.hands import WHEEL
from games.families.pai_gow.house_way import PAIR_GROUPS, ROWS
from games.families.pai_gow.main_bet import commission_at
from games.families.pai_gow.side_bets import FORTUNE, INSURANCE
from games.jackpots.meters import Meters
from games.rules.family_folders import read_data
from games.rules.game import MAIN
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant


def chance_of(wager: str, line: str) -> Fraction:
    counts = read_data(__package__, "counts")[wager]
    return Fraction(counts[line], sum(counts.values()))


def _side_lines(wager: str, variant: Variant, chances: Chances) -> list[PricedLine]:
    return with_losers(
        PricedLine.at_odds(line.key, line.name, chance_of(wager, line.key), line.pay)
        for line in variant.paytables[wager].lines.values()
    )


def _with_envy(edge: Edge, variant: Variant, chances: Chances, meters: Meters) -> Edge:
    stake, lines = least_bet(variant), variant.paytables[ENVY].lines.values()
    if not bookable(variant, variant.game.wagers[FORTUNE], stake):
        return edge
    worth = sum((chance_of(FORTUNE, line.key) * line.pay for line in lines), Fraction())
    note = (
        f"Envy is left out. Each other player at the table adds ${as_decimal(worth):.4f} a round, "
        f"which is {percent(worth / Fraction(stake), 2)} of a {dollars(stake)} bet."
    )
    return replace(edge, notes=(*edge.notes, note))


def _simulate(key: ChancesKey) -> Chances:
    from games.families.pai_gow.simulation import simulate  # here, so that tables never load numpy

    return Chances(key, (), worth=simulate(key.rules, chance_of(INSURANCE, "queen_high")))


def _win_pays(variant: Variant) -> Fraction:
    return 1 - Fraction(RATE) if commission_at(variant.rules) else Fraction(1)


def _main_lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    wins, losses = (round(Fraction(each), 5) for each in chances.worth.shares)
    pays = "1 to 1, less 5%" if commission_at(variant.rules) else "1 to 1"
    win = PricedLine("win", "The player wins both hands", pays, wins, _win_pays(variant), True)
    return with_losers([win, PricedLine.at_odds("push", "A push", 1 - wins - losses, Fraction())])


def _with_margin(edge: Edge, variant: Variant, chances: Chances, meters: Meters) -> Edge:
    margin = chances.worth.margin(float(_win_pays(variant)))
    note = (
        f"This edge is simulated from {chances.worth.hands:,} hands, with both sides setting by "
        f"this table's house way. Its margin of error is {percent(margin, 2)}, at 95% confidence. "
        "The chance of each line is less certain than the edge."
    )
    rounding = ["Rounding commission up to a coin is left out."] * bool(
        commission_at(variant.rules)
    )
    return replace(edge, notes=(note, *rounding), margin=margin)


def method_for(wager: str) -> Method:
    if wager == MAIN:
        options = ("main_pays", WHEEL, PAIR_GROUPS, *(row for row in ROWS if row in OPTIONS))
        return Method(_simulate, _main_lines, options, amend=_with_margin)
    counted = Method(lambda key: Chances(key, ()), partial(_side_lines, wager))
    return counted._replace(amend=_with_envy) if wager == FORTUNE else counted
