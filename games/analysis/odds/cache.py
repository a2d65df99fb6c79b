"""This process's cache of the chances that have been worked out.

A key holds no side bet's pays and no limits, so changing those needs no new count.
"""

from games.analysis.odds.methods import work_out
from games.engine.odds.chances import Chances, ChancesKey

MOST_KNOWN = 500  # each edit of a condition makes one more

_known: dict[ChancesKey, Chances] = {}


def is_known(key: ChancesKey) -> bool:
    return key in _known


def remember(chances: Chances) -> None:
    _known[chances.key] = chances
    for oldest in list(_known)[:-MOST_KNOWN]:
        _known.pop(oldest, None)


def chances_for(key: ChancesKey) -> Chances:
    if not (chances := _known.get(key)):
        remember(chances := work_out(key))
    return chances
