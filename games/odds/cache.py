"""The chances that this process knows. Keys hold no pays or limits, so they are few."""

from games.odds.chances import Chances, ChancesKey
from games.odds.methods import work_out

_known: dict[ChancesKey, Chances] = {}


def is_known(key: ChancesKey) -> bool:
    return key in _known


def remember(chances: Chances) -> None:
    _known[chances.key] = chances


def chances_for(key: ChancesKey) -> Chances:
    if not is_known(key):
        remember(work_out(key))
    return _known[key]
