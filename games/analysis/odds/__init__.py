"""Exact chances and house edges, counted by the conditions that settle each bet."""

from games.analysis.odds.cache import is_known, remember
from games.analysis.odds.methods import chances_key, priced_wagers, work_out
from games.analysis.odds.pricing import price
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.edge import Edge, FreeBonus, Jackpot, PricedLine
from games.engine.odds.warnings import Concern, OddsWarning, pay_warnings

__all__ = [
    "Chances",
    "ChancesKey",
    "Concern",
    "Edge",
    "FreeBonus",
    "Jackpot",
    "OddsWarning",
    "PricedLine",
    "chances_key",
    "is_known",
    "pay_warnings",
    "price",
    "priced_wagers",
    "remember",
    "work_out",
]
