"""A trainee's latest mock test with a result, which the course page and the home page both use."""

from typing import NamedTuple

from games.training.course import Course, Lesson
from games.training.exams.identity import table_identity
from trainer.accounts.models import Person
from trainer.assessments.models import Attempt
from trainer.course.mock import Mock
from trainer.practice.learned import MOCK
from trainer.tables.models import Sitting

_MOST_READ = 10


class LastMock(NamedTuple):
    """The result of a trainee's latest mock test."""

    sitting: Sitting
    shortfalls: list[str]  # none for a pass
    missed: list[tuple[str, Lesson | None]]  # each skill's name, and the lesson that teaches it
    knew_it_all: bool = False  # a pass, or a fail on speed alone


def last_mock(trainee: Person, course: Course) -> LastMock | None:
    """The trainee's latest mock test with a result on this course, if there is one.

    Leaving after a skill has failed counts as a fail. A real pass since then clears a fail.
    """
    theirs = trainee.sittings.filter(game_key=course.variant.game.key, ended__isnull=False)
    for sitting in theirs.filter(mode=MOCK).defer("shoe")[:_MOST_READ]:
        mock = Mock(sitting)
        paper = mock.plan.paper
        if not (paper.finished or paper.failed):
            continue
        if sitting.variant != course.variant and table_identity(sitting.variant) != table_identity(
            course.variant
        ):
            continue
        parts = Attempt.Part.FULL, Attempt.Part.RETAKE
        since = theirs.filter(
            ended__gt=sitting.ended, attempt__passed=True, attempt__part__in=parts
        )
        if mock.shortfalls and since.exists():
            return None
        game = sitting.variant.game
        missed = [(proof.name(game), course.teaching(proof.skill)) for proof in paper.missed]
        return LastMock(sitting, mock.shortfalls, missed, mock.knew_it_all)
    return None


def failed_mock(trainee: Person, course: Course) -> LastMock | None:
    """The latest practice test, if its answers fell short. Speed is a goal of its own."""
    last = last_mock(trainee, course)
    return last if last and not last.knew_it_all else None
