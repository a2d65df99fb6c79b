"""The STAX meters and fixed awards as one paytable."""

from dataclasses import replace
from fractions import Fraction

from games.jackpots.meters import METER_HANDS, Meters, share
from games.rules.game import STAX
from games.rules.paytable import Line, Paytable, Unit
from games.rules.variant import Variant


def stax_awards(variant: Variant, meters: Meters) -> Paytable:
    fixed = variant.paytables[STAX]
    jackpots = {
        meter: Line(meter, f"{hand} ({meter.title()})", Fraction(share(meters[meter])), Unit.PRIZE)
        for meter, hand in METER_HANDS.items()
    }
    return replace(fixed, lines={**jackpots, **fixed.lines})


def hand_names(variant: Variant) -> dict[str, str]:
    """The terminal's list of hands, best first."""
    fixed = {line.key: line.name for line in variant.paytables[STAX].lines.values()}
    return METER_HANDS | fixed
