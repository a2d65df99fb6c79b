"""Where a lesson starts: at the beginning, or at the place where the trainee left it."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from games.training.course.length import rungs_for
from games.training.course.lesson import WHOLE_ROUNDS, Lesson
from games.training.course.outline import Course
from games.training.course.run import LessonRun


class Place(NamedTuple):
    """How an earlier session of a lesson stood when the trainee left it."""

    credits: Mapping[str, str]
    run: LessonRun
    saw_the_example: bool


def run_for(
    course: Course, lesson: Lesson, seed: str, held: Collection[str], place: Place | None = None
) -> LessonRun:
    """A run that asks only what is left of a lesson.

    Right answers carry over for each skill whose rule is still the same. The example is shown
    once, and again for a skill that the trainee was stuck on.
    """
    rungs = rungs_for(course, lesson, held)
    owed = dict(rungs)
    for proof, left in place.run.owed.items() if place else ():
        credit = lesson.credits.get(proof)
        if place and proof in owed and place.credits.get(proof) == credit:
            # Only an answer can earn a credit, so one that is not held needs at least one.
            owed[proof] = max(min(left, owed[proof]), int(bool(credit) and credit not in held))
    order = [proof for proof in rungs if owed[proof]] or list(owed := dict(rungs))
    if place and place.saw_the_example:
        hardest = place.run.hardest or ""
        example = hardest if hardest in order and hardest in place.run.set_aside else ""
    else:
        example = next((each for each in order if each in WHOLE_ROUNDS), order[0])
    return LessonRun(seed, rungs, owed, order, example=example)
