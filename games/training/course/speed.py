"""Speed, which is a goal of its own: how fast a trainee is lately, and questions to train it."""

from collections.abc import Iterable
from itertools import cycle, groupby, islice
from operator import itemgetter
from random import Random
from typing import NamedTuple

from games.training.course.lesson import PACE
from games.training.course.progress import Progress
from games.training.course.run import LessonRun

RECENT_ROUNDS = 20
FEWEST_ROUNDS = 5  # which the first lesson has
# Until a trainee has been timed, estimates allow what the test usually does.
UNTIMED_PACE = 1.5
SPEED_QUESTIONS = 10


class Speed(NamedTuple):
    """The time that some questions and rounds took, and the sum of their target times."""

    rounds: int = 0
    dealing_ms: int = 0
    par_ms: int = 0

    @property
    def is_known(self) -> bool:
        return self.rounds >= FEWEST_ROUNDS and self.par_ms > 0

    @property
    def pace(self) -> float:
        """How many times the target time the trainee takes."""
        return self.dealing_ms / self.par_ms if self.is_known else UNTIMED_PACE

    def is_over(self, limit: int) -> bool:
        """Whether it is known to be slower than `limit` percent of the target time."""
        return self.is_known and 100 * self.dealing_ms > limit * self.par_ms

    def seconds(self, limit: int) -> tuple[int, int]:
        """The average time taken and the time allowed, in whole seconds.

        A time that is over the limit never shows as equal to it.
        """
        took = round(self.dealing_ms / self.rounds / 1000)
        allowed = round(limit * self.par_ms / 100 / self.rounds / 1000)
        return max(took, allowed + 1) if self.is_over(limit) else took, allowed


def latest_speed(rounds: Iterable[tuple[int, int, int]]) -> Speed:
    """The speed of the latest sessions, from each round's session, time and target, newest first.

    A session is never cut in two, so the figure after a practice test is that test's own.
    """
    count = took = target = 0
    for _, session in groupby(rounds, itemgetter(0)):
        for _, dealing_ms, par_ms in session:
            count, took, target = count + 1, took + dealing_ms, target + par_ms
        if count >= RECENT_ROUNDS:
            break
    return Speed(count, took, target)


def speed_skills(progress: Progress) -> list[str]:
    """The skills of the test that the trainee has passed in a lesson."""
    course = progress.course
    passed = {p for each in course.lessons for p in each.credits if p not in progress.owed(each)}
    return [proof for proof in (*course.assessed, PACE) if proof in passed]


def speed_run(progress: Progress, seed: str) -> LessonRun:
    """A mix of questions that the trainee knows, and a whole round once they have dealt those."""
    known = speed_skills(progress)
    short = [proof for proof in known if proof != PACE]
    Random(seed).shuffle(short)
    asked = [*islice(cycle(short), SPEED_QUESTIONS), *(each for each in known if each == PACE)]
    return LessonRun.begin(seed, {proof: asked.count(proof) for proof in asked})
