"""Records when the server was down. That time is never held against a trainee."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta

from django.db import Error, close_old_connections, connection, transaction
from django.utils import timezone

from trainer.tables.models import Heartbeat, Outage

logger = logging.getLogger(__name__)

BEAT_SECONDS = 1
SHORTEST_OUTAGE = timedelta(seconds=3 * BEAT_SECONDS)
_last_beat: datetime | None = None  # by this process, while it is serving


@transaction.atomic
def beat(last: datetime | None = None) -> datetime:
    """Notes that the server is up, and records an outage if no process has done so lately."""
    stored, _ = Heartbeat.objects.select_for_update().get_or_create(pk=1)
    now, last = timezone.now(), max(stored.at, last or stored.at)
    if now - last > SHORTEST_OUTAGE:
        Outage.objects.create(began=last, ended=now)
    Heartbeat.objects.update(at=now)
    return now


@contextmanager
def keeping_the_beat() -> Iterator[None]:
    """Record a heartbeat every second, on a thread, until the server stops.

    A server that is killed cannot record when, but its last beat shows it.
    """
    global _last_beat
    stopping = threading.Event()

    def keep() -> None:
        while not stopping.wait(BEAT_SECONDS):
            _try_to_beat()
        connection.close()

    _try_to_beat()
    threading.Thread(target=keep, daemon=True).start()
    try:
        yield
    finally:
        stopping.set()
        _last_beat = None


def _try_to_beat() -> None:
    global _last_beat
    try:
        _last_beat = beat(_last_beat)
    except Error as error:
        # No action can be stored either, so the next beat that works records an outage.
        logger.info("Could not note that the server is up: %s", error)
    finally:
        close_old_connections()


def outages(since: datetime, until: datetime) -> list[tuple[datetime, datetime]]:
    """The parts of this time during which the server was down, earliest first."""
    if until - since < SHORTEST_OUTAGE:
        return []
    stored = Outage.objects.filter(ended__gt=since, began__lt=until).order_by("began")
    found = list(stored.values_list("began", "ended"))
    # A page can come back before the beat that records the outage.
    if _last_beat and timezone.now() - _last_beat > SHORTEST_OUTAGE:
        began = max([last_seen_up(), *(ended for _, ended in found)])
        found.append((began, until))
    clipped = ((max(began, since), min(ended, until)) for began, ended in found)
    return [(began, ended) for began, ended in clipped if began < ended]


def time_up(since: datetime, until: datetime) -> timedelta:
    """How much of this time the server was running."""
    down = sum((ended - began for began, ended in outages(since, until)), timedelta())
    return until - since - down


def last_seen_up() -> datetime:
    """When the server was last known to be up, which is now unless the heartbeat has stopped.

    A site that has never been served counts as up.
    """
    now, stored = timezone.now(), Heartbeat.objects.values_list("at", flat=True).first()
    last = max(filter(None, (stored, _last_beat)), default=now)
    return last if now - last > SHORTEST_OUTAGE else now
