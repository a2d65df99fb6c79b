"""Meter arithmetic. Meters keep fractions of a cent, and show and pay whole cents."""

from dataclasses import asdict, dataclass
from decimal import Decimal
from typing import Self

from games.core.money import CENT, ZERO, round_down
from games.core.stored import Stored
from games.jackpots.paying import LEAST_PAID_AT_ONCE
from games.rules.house_rules import HouseRules

STAX_WAGER = Decimal(5)
STAR_AND_RESERVE_RATE = Decimal(6)
MOST_PAID_AT_ONCE = LEAST_PAID_AT_ONCE  # a released name, which outside programs may use
METER_HANDS = {
    "star": "Matching suited ace-kings",
    "spade": "Matching suited blackjacks",
    "heart": "Three aces",
    "diamond": "Three kings",
}


@dataclass(frozen=True)
class Meters(Stored):
    """The four meters and the Star's reserve, or a change to them."""

    star: Decimal = ZERO
    spade: Decimal = ZERO
    heart: Decimal = ZERO
    diamond: Decimal = ZERO
    reserve: Decimal = ZERO

    def __getitem__(self, meter: str) -> Decimal:
        amount: Decimal = getattr(self, meter)
        return amount

    def __add__(self, other: Self) -> Self:
        return type(self)(**{name: amount + other[name] for name, amount in asdict(self).items()})


def reseeds(rules: HouseRules) -> Meters:
    return Meters(Decimal(rules.star_reseed), Decimal(5000), Decimal(300), Decimal(300))


def rates(rules: HouseRules) -> Meters:
    """Each meter's share of a wager, in percent."""
    reserve = STAR_AND_RESERVE_RATE - rules.star_rate
    return Meters(rules.star_rate, Decimal(2), Decimal(4), Decimal(4), reserve)


def contribution(rules: HouseRules, wagers: int) -> Meters:
    """What END ROUND adds to each meter for this many STAX wagers."""
    taken = STAX_WAGER * wagers
    return Meters(**{name: taken * rate / 100 for name, rate in asdict(rates(rules)).items()})


def reseed(rules: HouseRules, meter: str) -> Meters:
    """The change that reseeds a meter after it is hit.

    The reserve funds the Star's reseed, and the house funds the others.
    """
    seed = reseeds(rules)[meter]
    return Meters(**{meter: seed, "reserve": -seed if meter == "star" else ZERO})


def share(amount: Decimal, winners: int = 1) -> Decimal:
    """Each winner's share of the amount, in whole cents. What is left stays on the meter."""
    return round_down(round_down(amount, CENT) / winners, CENT)


def hit(meters: Meters, rules: HouseRules, meter: str, winners: int = 1) -> tuple[Decimal, Meters]:
    """What each of the winners who share this hit gets, and the meters afterward."""
    each = share(meters[meter], winners)
    return each, meters + Meters(**{meter: -each * winners}) + reseed(rules, meter)
