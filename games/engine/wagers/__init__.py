"""Side bets: finding the paytable line that the cards make.

The lines are data, which lines.py reads.
"""

from fractions import Fraction
from typing import Protocol

from games.engine.registry import family_of
from games.engine.wagers.finding import SideBetCards, SideBetResult, Way
from games.rules.game import Wager
from games.rules.variant import Variant


class Rule(Protocol):
    """The code that settles a side bet: `lines.py`, or a family's module for a `coded` wager."""

    def find(self, wager: Wager, showing: SideBetCards, variant: Variant) -> SideBetResult: ...

    def ways(self, wager: Wager, variant: Variant) -> list[Way]: ...


def find(wager: Wager, showing: SideBetCards, variant: Variant) -> SideBetResult:
    return family_of(variant.game).side_bet_rule(wager).find(wager, showing, variant)


def ways(wager: Wager, variant: Variant) -> list[Way]:
    """Each way to win, in the order that they are tried."""
    return family_of(variant.game).side_bet_rule(wager).ways(wager, variant)


def best_odds(wager: Wager, variant: Variant) -> Fraction:
    """The highest odds that any hand pays on this wager."""
    return max(way.odds for way in ways(wager, variant))
