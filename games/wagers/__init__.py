"""Side bets: cards in, paytable line out. Their lines are data, read by lines.py."""

from fractions import Fraction
from importlib import import_module
from typing import Protocol, cast

from games.game import Wager
from games.variant import Variant
from games.wagers import lines
from games.wagers.finding import Finding, Showing, Way


class Rule(Protocol):
    """What the module of a `coded` wager has."""

    def find(self, wager: Wager, showing: Showing, variant: Variant) -> Finding: ...

    def ways(self, wager: Wager, variant: Variant) -> list[Way]: ...


def _rule(wager: Wager) -> Rule:
    return cast(Rule, import_module(f"{__name__}.{wager.rule}")) if wager.coded else lines


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    return _rule(wager).find(wager, showing, variant)


def ways(wager: Wager, variant: Variant) -> list[Way]:
    """Each way to win, in the order that they are tried."""
    return _rule(wager).ways(wager, variant)


def best_odds(wager: Wager, variant: Variant) -> Fraction:
    """The most that any hand pays."""
    return max(way.odds for way in ways(wager, variant))
