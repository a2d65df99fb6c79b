"""The sign that posts a table's limits."""

from decimal import Decimal
from typing import NamedTuple

from games.core.money import dollars
from games.rules.game import Decided, Wager
from games.rules.variant import Variant
from trainer.tables.felt.spot_rows import in_spot_order

_LONGEST_LABEL = 11  # the sign is small, so a longer name goes by what its spot says


class Posted(NamedTuple):
    """One row of the limit sign."""

    label: str
    limits: str
    within_main: bool = False
    name: str = ""  # in full, where the label is not


def limit_sign(variant: Variant) -> tuple[Posted, ...]:
    """The rows of the table's limit sign.

    One row serves all the side bets, unless their limits differ.
    """
    rules = variant.rules
    main = Posted("Bets", _span(rules.table_min, rules.table_max))
    bets = in_spot_order(variant.game)
    sides = [_posted(variant, wager) for wager in bets if wager.decided is not Decided.KEYPAD]
    if len({(each.limits, each.within_main) for each in sides}) != 1:
        return main, *sides
    capped = [Posted("Side bets", "up to main")] * sides[0].within_main
    return main, Posted("Side", sides[0].limits), *capped


def _posted(variant: Variant, wager: Wager) -> Posted:
    _, least, most = variant.limit_of(wager)
    if len(wager.name) > _LONGEST_LABEL:
        return Posted(wager.spot, _span(least, most), wager.within_main, wager.name)
    return Posted(wager.name, _span(least, most), wager.within_main)


def _span(least: Decimal, most: Decimal) -> str:
    return dollars(least) if least == most else f"{dollars(least)}–{dollars(most)}"
