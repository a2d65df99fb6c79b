"""A payout chart: what each line pays on the usual bets."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from games.core.money import coin_words, pay_at
from games.engine import wagers
from games.engine.registry import family_of, smallest_coin
from games.rules.paytable import Unit, odds_words
from games.rules.variant import Variant
from trainer.rulebook.jackpot import from_seed
from trainer.rulebook.posted import Posted, posted_pays

_SIDE_BETS = "1 2 2.50 3 4 5 7.50 10 15 20 25 50 100"
_MAIN_BETS = "5 7.50 10 12.50 15 17.50 25 35 37.50 50 75 100 200 400"
# Nobody looks up the commission on a round bet, so these are mostly awkward ones.
_COMMISSION_BETS = (
    "5 6 7 8 9 10 12 15 17 20 25 30 35 40 45 50 55 60 65 70 75 80 85 90 95 100 "
    "115 135 165 185 235 265 285 335 365 385 435 465 485"
)
_MOST_COLUMNS = 14


class Chart(NamedTuple):
    """One payout chart, with a row for each line and a column for each size of bet."""

    name: str
    bets: list[Decimal]
    rows: list[tuple[str, str, list[Decimal]]]
    prizes: Sequence[tuple[str, str, str]] = ()  # where the pay does not go by the bet
    notes: Sequence[str] = ()


def charts(variant: Variant) -> Iterator[Chart]:
    rules = variant.rules
    mains = _usual(_MAIN_BETS, rules.table_min, rules.table_max, variant)
    if family_of(variant.game).commission(rules):
        yield from _commission_charts(variant)
    elif rows := family_of(variant.game).main_bet_chart(variant, mains):
        yield Chart("Main bet", mains, [*rows])
    for key, posted in posted_pays(variant).items():
        paytable, spots = posted.paytable, variant.game.paid_by(key)
        lines = (line for line in paytable.lines.values() if line.unit is Unit.ODDS)
        odds = {line.name + "†" * line.inferred: line.pay for line in lines}
        if spots and variant.game.paytables[key].with_wager:
            ways = wagers.ways(spots[0], variant)
            odds = {way.name: way.odds for way in ways if way.skill.startswith(f"{key}.")}
        bets = mains
        if limits := [variant.limit_of(wager) for wager in spots]:
            least, most = min(each.least for each in limits), max(each.most for each in limits)
            bets = _usual(_SIDE_BETS, least, most, variant)
        prizes = [] if odds else list(_prizes(posted, variant))
        yield _chart(paytable.name, bets, odds)._replace(prizes=prizes, notes=posted.notes)


def _commission_charts(variant: Variant) -> Iterator[Chart]:
    """The main bet's chart in several parts, since it has too many bets for one."""
    family, rules = family_of(variant.game), variant.rules
    every = _usual(_COMMISSION_BETS, rules.table_min, rules.table_max, variant)
    rounding = f"Round the commission up to the next {coin_words(smallest_coin(variant))}."
    for at in range(0, len(every), _MOST_COLUMNS):
        bets = every[at : at + _MOST_COLUMNS]
        notes = [rounding] * (bets[-1] == every[-1])
        yield Chart("Main bet", bets, [*family.main_bet_chart(variant, bets)], notes=notes)


def _prizes(posted: Posted, variant: Variant) -> Iterator[tuple[str, str, str]]:
    for line, _, envy, when in posted.lines:
        pays = from_seed(variant, line, at_any_bank=True)
        yield line.name, when, f"{pays}, with {envy}" if envy else pays


def _usual(bets: str, least: Decimal, most: Decimal, variant: Variant) -> list[Decimal]:
    allowed = (bet for bet in map(Decimal, bets.split()) if not bet % variant.game.bet_unit)
    return sorted({least, most} | {bet for bet in allowed if least < bet < most})


def _chart(name: str, bets: list[Decimal], odds: dict[str, Fraction]) -> Chart:
    rows = [(n, odds_words(each), [pay_at(bet, each) for bet in bets]) for n, each in odds.items()]
    return Chart(name, bets, rows)
