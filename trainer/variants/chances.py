"""Chances for the editor, worked out in the background the first time they are wanted."""

import logging
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor
from enum import StrEnum, auto

from games.analysis.odds import ChancesKey, is_known, remember
from games.analysis.odds.worker import work_out_apart
from games.rules.game import MAIN

logger = logging.getLogger(__name__)

# A page asks again until it has its figures. One that has stopped has been edited since.
STILL_WANTED_SECONDS = 3

# Main bets take seconds, so they queue apart from the side bet that is being typed.
_main_bets, _side_bets = ThreadPoolExecutor(1, "main-chances"), ThreadPoolExecutor(2, "chances")
_jobs: dict[ChancesKey, Future[None]] = {}
_last_wanted: dict[ChancesKey, float] = {}
_lock = threading.Lock()


class Readiness(StrEnum):
    """Whether a wager's chances are known, are being worked out, or could not be worked out."""

    KNOWN = auto()
    WORKING = auto()
    FAILED = auto()


def want(key: ChancesKey) -> Readiness:
    """Start working out the chances if that is needed, and return whether they are ready.

    It never waits. A failure is reported once, and the next call tries again.
    """
    with _lock:
        if is_known(key):
            return Readiness.KNOWN
        _last_wanted[key] = time.monotonic()
        if key not in _jobs:
            _jobs[key] = (_main_bets if key.wager == MAIN else _side_bets).submit(_work_out, key)
        elif _jobs[key].done() and (error := _jobs[key].exception()):
            _forget(key)
            logger.error("Could not work out the chances of %s.", key.wager, exc_info=error)
            return Readiness.FAILED
        return Readiness.WORKING


def _work_out(key: ChancesKey) -> None:
    with _lock:
        wanted = time.monotonic() - _last_wanted.get(key, 0) < STILL_WANTED_SECONDS
    if wanted:
        remember(work_out_apart(key))
    with _lock:
        _forget(key)


def _forget(key: ChancesKey) -> None:
    _jobs.pop(key, None)
    _last_wanted.pop(key, None)
