"""Reads a trainee's recent results and makes their forecast, in a fixed number of queries."""

from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

from django.utils import timezone

from games.engine.judge.score import Score
from games.training.course import Progress
from games.training.course.forecast import MOCK_LASTS, RECENT_MARKS, Forecast, forecast
from games.training.course.speed import Speed
from games.training.exams.verdict import PassMarks
from trainer.accounts.models import Person
from trainer.assessments.models import Standard
from trainer.course.last_mock import LastMock, last_mock
from trainer.course.pace import speed_of
from trainer.practice.records import memories
from trainer.tables.models import Level, Mark, Round


class Prospects(NamedTuple):
    """A trainee's forecast, with what it is based on."""

    forecast: Forecast
    last_mock: LastMock | None
    speed: Speed
    marks: PassMarks


def forecast_for(trainee: Person, progress: Progress) -> Forecast:
    return prospects_of(trainee, progress).forecast


def prospects_of(trainee: Person, progress: Progress) -> Prospects:
    game, needed = progress.course.variant.game.key, Standard.of(trainee.room).marks
    last, speed = last_mock(trainee, progress.course), speed_of(trainee, game)
    # Mistakes from before a practice test that was answered well enough no longer count.
    since = _knew_it_all_lately(last)
    sittings = trainee.sittings.counted().filter(game_key=game).exclude(level=Level.GUIDED)
    rounds = Round.objects.filter(sitting__in=sittings.order_by(), finished__isnull=False)
    rounds = rounds.filter(finished__gt=since) if since else rounds
    marks = Mark.objects.filter(round__in=rounds, hinted=False).order_by("-pk")
    recent = replace(Score.of(mark.as_given for mark in marks[:RECENT_MARKS]), **speed._asdict())
    found = forecast(progress, memories(trainee.pk, game), recent, needed, since, timezone.now())
    if last and last.shortfalls:
        found = found._replace(mock_passed=None, mock_failed=True)
    return Prospects(found, last, speed, needed)


def _knew_it_all_lately(last: LastMock | None) -> datetime | None:
    ended = last.sitting.ended if last and last.knew_it_all else None
    return ended if ended and ended > timezone.now() - MOCK_LASTS else None
