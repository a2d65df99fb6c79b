"""The server's clock for pace. It stops for a pause, a closed page and an outage."""

from datetime import datetime, timedelta

from trainer.tables.models import Sitting
from trainer.tables.outages import outages, time_up

FIELDS = ("paused", "clock_started", "banked_ms", "deadline", "stopped")
PAUSES = ("pauses", "paused_ms")
# A page that is gone for less has only been reloaded, and the clock has run on.
SHORTEST_ABSENCE = timedelta(seconds=10)


def _ms(time: timedelta) -> int:
    return max(time // timedelta(milliseconds=1), 0)


def _is_full(sitting: Sitting) -> bool:
    """Whether the step has used all the time that one can count for."""
    return sitting.banked_ms >= _ms(sitting.purpose.longest_step)


def start(sitting: Sitting, now: datetime) -> None:
    """Start the clock, unless the table is paused.

    A clock that is running is left alone, so a second page resets nothing.
    """
    if not sitting.paused:
        sitting.clock_started = sitting.clock_started or now


def stop(sitting: Sitting, now: datetime) -> None:
    if sitting.clock_started:
        was_full = _is_full(sitting)
        so_far = sitting.banked_ms + _ms(time_up(sitting.clock_started, now))
        sitting.banked_ms = min(so_far, _ms(sitting.purpose.longest_step))
        if walked_away := so_far - sitting.banked_ms:
            sitting.pauses += not was_full  # one long wait is one pause, however it is cut up
            sitting.paused_ms += walked_away
    sitting.clock_started = None


def lap(sitting: Sitting, now: datetime) -> int:
    """Return the milliseconds that this action took, and start timing the next."""
    page_stayed(sitting)
    stop(sitting, now)
    taken, sitting.banked_ms = sitting.banked_ms, 0
    start(sitting, now)
    return taken


def pause(sitting: Sitting, now: datetime) -> None:
    if not sitting.paused:
        page_stayed(sitting)
        stop(sitting, now)
        sitting.paused, sitting.stopped, sitting.pauses = (
            True,
            now,
            sitting.pauses + (not _is_full(sitting)),
        )


def resume(sitting: Sitting, now: datetime) -> None:
    if sitting.paused:
        sitting.paused_ms += _ms(time_up(sitting.stopped or now, now))
        sitting.paused, sitting.stopped = False, None
    page_stayed(sitting)
    start(sitting, now)


def page_closed(sitting: Sitting, now: datetime) -> None:
    """Stop the clock because a page has closed.

    Another page may still be open, so this is a pause only if a page has to open again.
    """
    if not sitting.paused:
        page_stayed(sitting)
        stop(sitting, now)
        sitting.stopped = now


def page_stayed(sitting: Sitting) -> None:
    """Undo `page_closed`, since a page stayed open. The clock runs on from when it stopped."""
    if not sitting.paused and sitting.stopped:
        sitting.clock_started, sitting.stopped = sitting.stopped, None


def page_came_back(sitting: Sitting, now: datetime) -> bool:
    """Pauses the table if no page has had it open for a while, and says whether it did."""
    since = sitting.clock_started or sitting.stopped
    if sitting.paused or not since:
        return False
    if (down := outages(since, now)) and sitting.clock_started:
        # The outage closed the page, and the server had no chance to note that.
        page_closed(sitting, down[0][0])
    if sitting.stopped and time_up(sitting.stopped, now) >= SHORTEST_ABSENCE:
        pause(sitting, sitting.stopped)
    elif down:
        sitting.stopped = None  # the seconds that a page takes to reconnect are not charged either
    return sitting.paused


def page_opened(sitting: Sitting, now: datetime) -> None:
    if page_came_back(sitting, now):
        resume(sitting, now)
    page_stayed(sitting)
    start(sitting, now)


def walked_away(sitting: Sitting, now: datetime) -> bool:
    """Whether this step has taken all the time that one can count for."""
    since, longest = sitting.clock_started or sitting.stopped, sitting.purpose.longest_step
    left = longest - timedelta(milliseconds=sitting.banked_ms)
    if sitting.paused or not since or now - since < left:
        return False
    return time_up(since, now) >= left


def close_a_full_step(sitting: Sitting, now: datetime) -> int:
    """Return the time of a step that has reached its limit, and start the next from zero.

    It returns 0 if the step has time left.
    """
    page_stayed(sitting)
    stop(sitting, now)
    start(sitting, now)
    return lap(sitting, now) if _is_full(sitting) else 0
