"""The rules engine: read a round's script, settle it, judge a dealer, and price a wager.

The names below are the public API, which docs/api.md describes. New code should use them.
"""

from games import _compat
from games.analysis.odds import Edge, price
from games.core.errors import RefusedError
from games.core.moved_names import serve
from games.engine.family import Family
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, read_action
from games.engine.judge.marks import Mark
from games.engine.registry import register_family, unregister_family
from games.engine.rounds import settle
from games.engine.rounds.result import Result
from games.engine.scripts import Script, read_script, write_script
from games.rules.catalog import GAMES
from games.rules.variant import Variant

__all__ = [
    "GAMES",
    "Action",
    "Edge",
    "Family",
    "Mark",
    "RefusedError",
    "Result",
    "RoundJudge",
    "Script",
    "Variant",
    "price",
    "read_action",
    "read_script",
    "register_family",
    "settle",
    "unregister_family",
    "write_script",
]

serve(__name__, _compat.MOVES)
