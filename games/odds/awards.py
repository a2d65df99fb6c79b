"""The STAX meters and fixed awards as one paytable."""

from dataclasses import replace
from fractions import Fraction

from games.game import STAX
from games.paytable import Line, Paytable, Unit
from games.progressive.meters import METER_HANDS, Meters, share
from games.variant import Variant


def stax_awards(variant: Variant, meters: Meters) -> Paytable:
    fixed = variant.paytables[STAX]
    jackpots = {
        meter: Line(meter, f"{hand} ({meter.title()})", Fraction(share(meters[meter])), Unit.PRIZE)
        for meter, hand in METER_HANDS.items()
    }
    return replace(fixed, lines={**jackpots, **fixed.lines})
