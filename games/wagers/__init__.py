"""Side bets, one module each: cards in, paytable line out."""

from fractions import Fraction
from importlib import import_module

from games.game import Wager
from games.variant import Variant
from games.wagers.finding import Finding, Showing


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    finding: Finding = import_module(f"{__name__}.{wager.rule}").find(wager, showing, variant)
    return finding


def best_odds(wager: Wager, variant: Variant) -> Fraction:
    """The most that any hand pays. A wager that is more than its paytable says so itself."""
    odds = max(line.pay for line in variant.paytables[wager.rule].lines.values())
    raised = getattr(import_module(f"{__name__}.{wager.rule}"), "at_its_best", None)
    return raised(odds, variant) if raised else odds
