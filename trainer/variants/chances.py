"""Chances for the editor, worked out in the background the first time they are wanted."""

import logging
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from enum import StrEnum, auto

from games.odds import ChancesKey, is_known, remember
from games.odds.worker import work_out_apart

logger = logging.getLogger(__name__)

_waiting_on_workers = ThreadPoolExecutor(2, "chances")
_jobs: dict[ChancesKey, Future[None]] = {}
_lock = threading.Lock()


class Readiness(StrEnum):
    KNOWN = auto()
    WORKING = auto()
    FAILED = auto()


def want(key: ChancesKey) -> Readiness:
    """Never waits. A failure is reported once, and the next call tries again."""
    with _lock:
        if is_known(key):
            _jobs.pop(key, None)
            return Readiness.KNOWN
        if key not in _jobs:
            _jobs[key] = _waiting_on_workers.submit(lambda: remember(work_out_apart(key)))
        elif _jobs[key].done() and (error := _jobs[key].exception()):
            del _jobs[key]
            logger.error("Could not work out the chances of %s.", key.wager, exc_info=error)
            return Readiness.FAILED
        return Readiness.WORKING
