"""A jackpot's meters, as a game or a card room describes them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple, Self

from games.core.money import ZERO
from games.core.stored import Omit, Stored
from games.rules.house_rules import HouseRules


@dataclass(frozen=True)
class Meter(Stored):
    """One meter of a jackpot. What is on it at the moment is in `games.jackpots.meters.Meters`."""

    omits = Omit.DEFAULTS

    key: str
    name: str
    seed: Decimal
    rate: Decimal  # the percent of each stake that goes on it
    funded_by: str = ""  # the reserve that pays for its reseeds, where the house does not
    is_reserve: bool = False  # no line pays it, no sign shows it, and it may go below zero

    @property
    def title(self) -> str:
        """Its name as a sentence has it after "the", such as "Star meter" or "Sevens jackpot"."""
        says_what_it_is = self.name.lower().endswith(("meter", "jackpot"))
        return self.name if says_what_it_is or self.is_reserve else f"{self.name} meter"

    def rekeyed(self, keys: Mapping[str, str]) -> Self:
        return replace(self, key=keys[self.key], funded_by=keys.get(self.funded_by, ""))


class MeterTerms(NamedTuple):
    """A meter, with the house options that set its figures at each table."""

    meter: Meter
    seed_option: str = ""
    rate_option: str = ""
    rate_less: str = ""  # an option that comes off its rate, since another meter takes that part

    def under(self, rules: HouseRules) -> Meter:
        def figure(option: str, otherwise: Decimal) -> Decimal:
            return Decimal(rules.value(option)) if option else otherwise

        rate = figure(self.rate_option, self.meter.rate) - figure(self.rate_less, ZERO)
        return replace(self.meter, seed=figure(self.seed_option, self.meter.seed), rate=rate)
