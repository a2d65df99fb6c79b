"""The server's clock for pace. It stops for a pause and while no page has the table open."""

from datetime import datetime

from trainer.tables.models import Sitting

# A longer wait is someone who walked away without pausing.
LONGEST_STEP_MS = 60_000
FIELDS = ("paused", "clock_started", "banked_ms", "deadline")


def start(sitting: Sitting, now: datetime) -> None:
    sitting.clock_started = None if sitting.paused else now


def stop(sitting: Sitting, now: datetime) -> None:
    if sitting.clock_started:
        running = max(0, int((now - sitting.clock_started).total_seconds() * 1000))
        sitting.banked_ms = min(sitting.banked_ms + running, LONGEST_STEP_MS)
    sitting.clock_started = None


def lap(sitting: Sitting, now: datetime) -> int:
    """The time that this action took."""
    stop(sitting, now)
    taken, sitting.banked_ms = sitting.banked_ms, 0
    start(sitting, now)
    return taken
