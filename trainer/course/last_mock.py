"""A trainee's latest mock test with a result, which the course page and the home page both use."""

from datetime import datetime
from typing import NamedTuple

from django.db.models import Q
from django.utils import timezone

from games.training.course import Course, Lesson
from games.training.course.forecast import MOCK_LASTS
from games.training.exams.identity import table_identity
from trainer.accounts.models import Person
from trainer.assessments.models import Attempt
from trainer.course.mock import Mock
from trainer.practice.learned import MOCK
from trainer.tables.models import Sitting

_MOST_READ = 10
_PASSED = Q(attempt__passed=True, attempt__part__in=(Attempt.Part.FULL, Attempt.Part.RETAKE))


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
        if not _is_at(sitting, course):
            continue
        since = theirs.filter(_PASSED, ended__gt=sitting.ended)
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


def passed_lately(trainee: Person, course: Course) -> datetime | None:
    """When the trainee passed the real test at this table, if that is recent enough to go by."""
    recent = Q(game_key=course.variant.game.key, ended__gt=timezone.now() - MOCK_LASTS)
    passes = trainee.sittings.filter(recent, _PASSED, attempt__revoked=None).defer("shoe")
    return next((each.ended for each in passes[:_MOST_READ] if _is_at(each, course)), None)


def _is_at(sitting: Sitting, course: Course) -> bool:
    variant = sitting.variant
    return variant == course.variant or table_identity(variant) == table_identity(course.variant)
