"""Corrections that the trainee has not yet had time to read."""

from typing import NamedTuple

from games.engine.judge.marks import Mark

READING_MS = 20_000
# A long think about the next pay is not time spent reading, so no single action uses it all.
MOST_MS_FOR_AN_ACTION = 5_000
MOST_KEPT = 5


class Unread(NamedTuple):
    """The corrections that are still on screen, and the reading time that they have left."""

    marks: tuple[Mark, ...] = ()  # the latest action's come first
    ms_left: int = 0

    def after(self, ms: int, wrong: list[Mark]) -> "Unread":
        """What is unread after an action that took this long and earned these corrections."""
        left = self.ms_left - min(ms, MOST_MS_FOR_AN_ACTION)
        earlier = self.marks if left > 0 else ()
        if wrong:
            return Unread((*wrong, *earlier[:MOST_KEPT]), READING_MS)
        return Unread(earlier, max(left, 0))

    def latest(self, count: int) -> "Unread":
        """Only the newest `count` corrections.

        A round passes on only its own corrections, so a reload need look only one round back.
        """
        return self._replace(marks=self.marks[:count])
