"""A trainee's own speed, read from their lessons and practice tests, and the times based on it."""

from django.db.models import Exists, OuterRef, Q

from games.training.course import Lesson, Progress
from games.training.course.length import minutes
from games.training.course.speed import Speed, latest_speed
from trainer.accounts.models import Person
from trainer.practice.learned import LESSON, MOCK
from trainer.tables.models import Mark, Round

_MOST_READ = 300  # rounds, which is more than a practice test has


def speed_of(trainee: Person, game: str = "") -> Speed:
    """The trainee's latest speed at one game, or at any game, in one query.

    Only lessons and practice tests have the test's target times. A test has no examples, hints or
    corrections to read, so a lesson's questions that had one are left out.
    """
    sittings = trainee.sittings.counted().filter(mode__in=(LESSON, MOCK)).order_by()
    helped = Mark.objects.filter(Q(hinted=True) | ~Q(mistake=""), round=OuterRef("pk"))
    rounds = Round.objects.filter(
        Q(sitting__mode=MOCK) | ~Exists(helped),
        sitting__in=sittings.filter(game_key=game) if game else sittings,
        finished__isnull=False,
    )
    times = rounds.order_by("-pk").values_list("sitting", "dealing_ms", "par_ms")
    return latest_speed(times[:_MOST_READ])


def minutes_for(trainee: Person, progress: Progress, lesson: Lesson) -> int:
    """About how many minutes the rest of a lesson will take this trainee."""
    return minutes(progress.course, lesson, speed_of(trainee).pace, progress.held)
