"""The server's clock for pace. It stops for a pause and while no page has the table open."""

from datetime import datetime, timedelta

from trainer.moved import moved
from trainer.tables.models import Sitting

moved(__name__, "trainer.released", "LONGEST_STEP_MS")

FIELDS = ("paused", "clock_started", "banked_ms", "deadline", "stopped")
PAUSES = ("pauses", "paused_ms")
# A page that is gone for less has only been reloaded, and the clock has run on.
SHORTEST_ABSENCE = timedelta(seconds=10)


def _ms(time: timedelta) -> int:
    return max(time // timedelta(milliseconds=1), 0)


def start(sitting: Sitting, now: datetime) -> None:
    """A clock that is running is left alone, so a second page resets nothing."""
    if not sitting.paused:
        sitting.clock_started = sitting.clock_started or now


def stop(sitting: Sitting, now: datetime) -> None:
    if sitting.clock_started:
        so_far = sitting.banked_ms + _ms(now - sitting.clock_started)
        sitting.banked_ms = min(so_far, _ms(sitting.purpose.longest_step))
        if walked_away := so_far - sitting.banked_ms:
            sitting.pauses, sitting.paused_ms = sitting.pauses + 1, sitting.paused_ms + walked_away
    sitting.clock_started = None


def lap(sitting: Sitting, now: datetime) -> int:
    """The time that this action took."""
    page_stayed(sitting)
    stop(sitting, now)
    taken, sitting.banked_ms = sitting.banked_ms, 0
    start(sitting, now)
    return taken


def pause(sitting: Sitting, now: datetime) -> None:
    if not sitting.paused:
        page_stayed(sitting)
        stop(sitting, now)
        sitting.paused, sitting.stopped, sitting.pauses = True, now, sitting.pauses + 1


def resume(sitting: Sitting, now: datetime) -> None:
    if sitting.paused:
        sitting.paused_ms += _ms(now - (sitting.stopped or now))
        sitting.paused, sitting.stopped = False, None
    page_stayed(sitting)
    start(sitting, now)


def page_closed(sitting: Sitting, now: datetime) -> None:
    """Another page may still be open, so this is a pause only if a page has to open again."""
    if not sitting.paused:
        page_stayed(sitting)
        stop(sitting, now)
        sitting.stopped = now


def page_stayed(sitting: Sitting) -> None:
    """The clock should not have stopped, so it runs on from when it did."""
    if not sitting.paused and sitting.stopped:
        sitting.clock_started, sitting.stopped = sitting.stopped, None


def page_opened(sitting: Sitting, now: datetime) -> None:
    if not sitting.paused and sitting.stopped and now - sitting.stopped >= SHORTEST_ABSENCE:
        pause(sitting, sitting.stopped)
        resume(sitting, now)
    page_stayed(sitting)
    start(sitting, now)
