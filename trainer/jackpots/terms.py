"""What the tables on one bank have in common: a stake, and the meters that it feeds."""

from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Self

from games.core.stored import Stored
from games.rules.catalog import GAMES
from games.rules.house_rules import HouseRules
from games.rules.meter import Meter
from games.rules.variant import Variant

# A bank that stores no terms has this game's jackpot, as every bank did at first.
STAX_GAME = next(game for game in GAMES.values() if game.jackpot)


@dataclass(frozen=True)
class Terms(Stored):
    """A jackpot's stake and meters. Its lines belong to each table, and may differ."""

    stake: Decimal
    meters: tuple[Meter, ...]

    @classmethod
    def of(cls, variant: Variant) -> Self:
        jackpot = variant.game.jackpot
        return cls(jackpot.stake if jackpot else Decimal(), variant.meters)

    @classmethod
    def of_stax(cls, rules: HouseRules) -> Self:
        return cls.of(Variant(STAX_GAME, rules, {}))

    def meter(self, key: str) -> Meter:
        return {each.key: each for each in self.meters}[key]

    def keys_for(self, other: Self) -> dict[str, str] | None:
        """The key here of each of the other's meters, or None unless money moves alike in both.

        Meters are paired by their keys, or failing that by their order. Names do not matter.
        """
        if self.stake != other.stake or len(self.meters) != len(other.meters):
            return None
        mine = {replace(each, name="") for each in self.meters}
        for paired in (other.meters, self.meters):
            keys = {a.key: b.key for a, b in zip(other.meters, paired, strict=True)}
            if {replace(each.rekeyed(keys), name="") for each in other.meters} == mine:
                return keys
        return None


def has_stax(variant: Variant) -> bool:
    """Whether the table's meters are STAX's, whose reseed and rate are set at the bank."""
    return bool(variant.meters) and variant.game.meters == STAX_GAME.meters
