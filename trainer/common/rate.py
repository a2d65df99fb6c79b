"""Rate limiting for a socket's messages."""

import time
from collections.abc import Callable

BURST_SECONDS = 10


class Allowance:
    """A token bucket: so many messages a second, with some seconds' worth saved for a burst."""

    def __init__(self, rate: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._rate, self._clock = rate, clock
        self._left, self._at = float(rate * BURST_SECONDS), clock()

    def take(self) -> bool:
        now = self._clock()
        earned = (now - self._at) * self._rate
        self._left, self._at = min(self._left + earned, self._rate * BURST_SECONDS), now
        if self._left < 1:
            return False
        self._left -= 1
        return True
