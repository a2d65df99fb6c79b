"""Released names from when STAX was the only jackpot. New code must not use them.

`_compat.py` serves them. Each one reads STAX from SP21's data.
"""

from decimal import Decimal
from typing import NamedTuple

from games.core.cards import Cards
from games.engine.odds import jackpot
from games.engine.odds.edge import PricedLine
from games.engine.paytable_terms import paytable_blanks
from games.engine.wagers.finding import SideBetCards
from games.engine.wagers.jackpot import jackpot_line
from games.jackpots import bank
from games.jackpots.meters import Meters, growth, pay_from, refill, seeds
from games.rules.catalog import GAMES
from games.rules.game import STAX
from games.rules.house_rules import HouseRules
from games.rules.passages import parts_of
from games.rules.variant import Variant

_SP21 = next(game for game in GAMES.values() if game.is_jackpot(STAX))


def _table(rules: HouseRules = _SP21.defaults) -> Variant:
    paytable = _SP21.paytables[STAX].chosen(rules)
    assert paytable
    return Variant(_SP21, rules, {STAX: paytable})


STAX_WAGER = _SP21.wagers[STAX].stake
STAR_AND_RESERVE_RATE = _table().meter("star").rate + _table().meter("reserve").rate
METER_HANDS = {line.meter: line.name for line in _table().jackpot_lines.values() if line.meter}


class MemoryBank(bank.MemoryBank):
    """A bank of STAX's meters under these house rules."""

    def __init__(self, rules: HouseRules, meters: Meters | None = None) -> None:
        super().__init__(_table(rules), meters)
        self.rules = rules


def reseeds(rules: HouseRules) -> Meters:
    return seeds(_table(rules).meters)


def rates(rules: HouseRules) -> Meters:
    return Meters({each.key: each.rate for each in _table(rules).meters})


def contribution(rules: HouseRules, wagers: int) -> Meters:
    return growth(_table(rules).meters, STAX_WAGER * wagers)


def reseed(rules: HouseRules, meter: str) -> Meters:
    return Meters(**refill(_table(rules).meter(meter), Decimal()))


def hit(meters: Meters, rules: HouseRules, meter: str, winners: int = 1) -> tuple[Decimal, Meters]:
    return pay_from(meters, _table(rules).meter(meter), winners=winners)


def line(first: Cards, dealer: Cards, spade_match: str) -> str | None:
    table = _table(_SP21.defaults.with_values({"spade_match": spade_match}))
    won = jackpot_line(table, SideBetCards(first, first, dealer[:2]))
    return won.key if won else None


def break_even_star(priced: list[PricedLine]) -> Decimal:
    return jackpot.break_even(_table(), priced, "star")


class Meter(NamedTuple):
    """One of STAX's meters as its paytable lists it, with the hand that wins it."""

    key: str
    hand: str
    name: str
    when: str


def meters(variant: Variant, paytable: str) -> list[Meter]:
    if paytable != STAX:
        return []
    rules, blanks = variant.game.paytables[STAX].rules, paytable_blanks(variant, STAX)
    return [
        Meter(key, hand, variant.meter(key).title, parts_of(rules[key])[0].text.format_map(blanks))
        for key, hand in METER_HANDS.items()
    ]
