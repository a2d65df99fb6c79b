"""Pricing a jackpot at given meters, and finding the amount at which it breaks even."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from games.core.money import CENT, ZERO, round_down
from games.engine.odds import side_bets
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.edge import Edge, Jackpot, PricedLine
from games.engine.odds.method import Method
from games.engine.wagers.result_counts import ResultTerms, count_results
from games.jackpots.awards import in_dollars
from games.jackpots.meters import Meters
from games.rules.variant import Variant


def work_out(key: ChancesKey) -> Chances:
    if isinstance(key.terms, ResultTerms):
        return Chances(key, (), ways=count_results(key.terms))
    return side_bets.work_out(key)


def lines(variant: Variant, chances: Chances, meters: Meters) -> list[PricedLine]:
    bet, paid = variant.game.jackpot, in_dollars(variant, meters).lines.values()
    assert bet
    return side_bets.with_losers(
        replace(PricedLine.for_prize(x.key, x.name, chance, x.prize, bet.stake), example=example)
        for x, (chance, example, _) in zip(paid, chances.ways, strict=True)
    )


def break_even(variant: Variant, priced: Sequence[PricedLine], meter: str) -> Decimal:
    """The amount on one meter at which the bet has no house edge, rounded up to a cent.

    It is zero if the other awards already give the players the edge.
    """
    assert variant.game.jackpot
    shares = {key: line.pay for key, line in variant.jackpot_lines.items() if line.meter == meter}
    short = 1 - sum((line.returns for line in priced if line.key not in shares), Fraction())
    paid_out = sum(line.chance * shares[line.key] for line in priced if line.key in shares)
    return max(ZERO, -round_down(-short * Fraction(variant.game.jackpot.stake) / paid_out, CENT))


def _at_the_meters(edge: Edge, variant: Variant, chances: Chances, meters: Meters) -> Edge:
    priced, table = lines(variant, chances, meters), variant.jackpot_lines.values()
    shown = Meters({each.key: meters[each.key] for each in variant.meters if not each.is_reserve})
    hit = (line.meter for line, way in zip(table, chances.ways, strict=True) if way.chance)
    jackpot = Jackpot(shown)
    if top := next(filter(None, hit), None):
        jackpot = Jackpot(shown, break_even(variant, priced, top), variant.meter(top))
    notes = (*edge.notes, *["Envy is left out."] * variant.jackpot_pays_envy)
    return replace(edge, lines=tuple(priced), jackpot=jackpot, notes=notes)


JACKPOT_METHOD = Method(
    work_out,
    lambda variant, chances: [],  # its lines go by the meters, which only `amend` is given
    note="The wager is never returned, and a meter goes to one winner.",
    amend=_at_the_meters,
)
