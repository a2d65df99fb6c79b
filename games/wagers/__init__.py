"""Side bets, one module each: cards in, paytable line out."""

from importlib import import_module

from games.game import Wager
from games.variant import Variant
from games.wagers.finding import Finding, Showing


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    finding: Finding = import_module(f"{__name__}.{wager.rule}").find(wager, showing, variant)
    return finding
