"""A payout chart: what each line pays on the usual bets."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from games import wagers
from games.money import pay_at
from games.paytable import Unit, odds_words
from games.rounds.blackjack import INSURANCE_ODDS
from games.variant import Variant

_SIDE_BETS = "1 2 2.50 3 4 5 7.50 10 15 20 25 50 100"
_MAIN_BETS = "5 7.50 10 12.50 15 17.50 25 35 37.50 50 75 100 200 400"


class Chart(NamedTuple):
    name: str
    bets: list[Decimal]
    rows: list[tuple[str, str, list[Decimal]]]


def charts(variant: Variant) -> Iterator[Chart]:
    rules = variant.rules
    mains = _usual(_MAIN_BETS, rules.table_min, rules.table_max)
    main = _chart("Main bet", mains, {"Blackjack": rules.blackjack_odds})
    if variant.game.family != "toss-one":
        halves = [bet / 2 for bet in mains]
        main.rows.append(("Most insurance", "half", halves))
        paid = [pay_at(half, INSURANCE_ODDS) for half in halves]
        main.rows.append(("That insurance pays", odds_words(INSURANCE_ODDS), paid))
    yield main
    for key, paytable in variant.printed.items():
        spots = variant.game.paid_by(key)
        odds = {line.name: line.pay for line in paytable.lines.values() if line.unit is Unit.ODDS}
        if spots and variant.game.paytables[key].with_wager:
            ways = wagers.ways(spots[0], variant)
            odds = {way.name: way.odds for way in ways if way.skill.startswith(f"{key}.")}
        bets = mains
        if limits := [variant.limit_of(wager) for wager in spots]:
            least, most = min(each.least for each in limits), max(each.most for each in limits)
            bets = _usual(_SIDE_BETS, least, most)
        if odds:
            yield _chart(paytable.name, bets, odds)


def _usual(bets: str, least: Decimal, most: Decimal) -> list[Decimal]:
    return sorted({least, most} | {b for b in map(Decimal, bets.split()) if least < b < most})


def _chart(name: str, bets: list[Decimal], odds: dict[str, Fraction]) -> Chart:
    rows = [(n, odds_words(each), [pay_at(bet, each) for bet in bets]) for n, each in odds.items()]
    return Chart(name, bets, rows)
