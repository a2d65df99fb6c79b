"""What best play depends on at a table, and nothing else, so that like tables share the work."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from games.cards import Cards, deck
from games.house_rules import HouseRules
from games.variant import Variant

_BEAR_ON_PLAY = (
    "decks",
    "soft17",
    "surrender",
    "resplit_aces",
    "hit_split_aces",
    "double_after_split",
    "double_on",
    "max_hands",
    "redouble",
    "rescue_forfeits",
)
_NO_MAXIMUM = Decimal("Infinity")


@dataclass(frozen=True)
class Terms:
    ranks: str
    rules: HouseRules
    spanish: bool
    bonuses: tuple[tuple[str, Fraction], ...] = ()  # each bonus 21 and its odds

    @property
    def shoe_cards(self) -> Cards:
        return deck(self.ranks) * self.rules.decks


def terms(variant: Variant) -> Terms:
    chosen = {key: getattr(variant.rules, key) for key in _BEAR_ON_PLAY}
    rules = HouseRules(table_max=_NO_MAXIMUM, **chosen)
    if variant.game.family != "sp21":
        return Terms(variant.game.ranks, rules, spanish=False)
    bonuses = tuple((key, line.pay) for key, line in variant.paytables["bonus_21"].lines.items())
    return Terms(variant.game.ranks, rules, spanish=True, bonuses=bonuses)
