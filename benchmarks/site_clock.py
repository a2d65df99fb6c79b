"""A clock for the whole site that moves only when it is told to."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta, tzinfo
from typing import Any
from unittest.mock import patch

from django.utils import timezone


class SiteClock:
    def __init__(self, now: datetime) -> None:
        self.now = now

    def wait(self, **how_long: float) -> None:
        self.now += timedelta(**how_long)


@contextmanager
def site_clock(start: datetime | None = None) -> Iterator[SiteClock]:
    clock = SiteClock(start or timezone.now())

    class Stopped(datetime):
        @classmethod
        def now(cls, tz: tzinfo | None = None) -> Any:
            return clock.now.astimezone(tz)

    # Model fields hold `timezone.now` itself, so the name to replace is the one that it looks up.
    with patch("django.utils.timezone.datetime", Stopped):
        yield clock
