"""Reads a trainee's recent results and makes their forecast, in a fixed number of queries."""

from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from games.engine.judge.score import Score
from games.training.course import Progress
from games.training.course.forecast import (
    MOCK_LASTS,
    RECENT_MARKS,
    RECENT_ROUNDS,
    Forecast,
    forecast,
)
from trainer.accounts.models import Person
from trainer.assessments.models import Room
from trainer.course.last_mock import LastMock, last_mock
from trainer.practice.learned import LESSON, MOCK
from trainer.practice.records import memories
from trainer.tables.models import Level, Mark, Round


def forecast_for(trainee: Person, progress: Progress) -> Forecast:
    game = progress.course.variant.game.key
    last = last_mock(trainee, progress.course)
    passed = _passed_lately(last)
    sittings = trainee.sittings.counted().filter(game_key=game).exclude(level=Level.GUIDED)
    rounds = Round.objects.filter(sitting__in=sittings.order_by(), finished__isnull=False)
    rounds = rounds.filter(finished__gt=passed) if passed else rounds
    marks = Mark.objects.filter(round__in=rounds, hinted=False).order_by("-pk")
    # Only these have an assessment's par. A lesson's first round is its worked hand.
    timed = rounds.filter(sitting__mode__in=(LESSON, MOCK)).exclude(sitting__mode=LESSON, number=1)
    times = list(timed.order_by("-pk").values_list("dealing_ms", "par_ms")[:RECENT_ROUNDS])
    recent = replace(
        Score.of(mark.as_given for mark in marks[:RECENT_MARKS]),
        rounds=len(times),
        dealing_ms=sum(took for took, _ in times),
        par_ms=sum(par for _, par in times),
    )
    found = forecast(progress, memories(trainee.pk, game), recent, Room.ours().marks, passed)
    return found._replace(mock_failed=bool(last and last.shortfalls))


def _passed_lately(last: LastMock | None) -> datetime | None:
    ended = last.sitting.ended if last and not last.shortfalls else None
    return ended if ended and ended > timezone.now() - MOCK_LASTS else None
