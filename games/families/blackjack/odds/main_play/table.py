"""The rules of a table that affect best play.

Nothing else is included, so that similar tables share one calculation.
"""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, cast

from games.core.cards import Cards, deck
from games.engine.registry import family_of
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant

if TYPE_CHECKING:
    from games.families.blackjack.family import Blackjack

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
    """Everything that best play depends on: the shoe, the house rules and any bonus 21s."""

    ranks: str
    rules: HouseRules
    spanish: bool
    bonuses: tuple[tuple[str, Fraction], ...] = ()  # each bonus 21 and its odds
    bonus_line: Callable[[Cards], str | None] | None = None  # which of those some cards make

    @property
    def shoe_cards(self) -> Cards:
        return deck(self.ranks) * self.rules.decks


def terms(variant: Variant) -> Terms:
    chosen = {key: getattr(variant.rules, key) for key in _BEAR_ON_PLAY}
    rules = HouseRules(table_max=_NO_MAXIMUM, **chosen)
    return blackjack_family(variant).play_terms(variant, Terms(variant.game.ranks, rules, False))


def blackjack_family(variant: Variant) -> "Blackjack":
    """The table's family, which is blackjack or one that extends it."""
    return cast("Blackjack", family_of(variant.game))
