"""Finds the people who are stuck on a lesson."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from functools import cache
from typing import Any

from django.utils import timezone

from games.rules.catalog import GAMES
from games.training.course import Progress
from trainer.course.tables import find_table
from trainer.practice.learned import LESSON, MOCK, credits_of
from trainer.precomputed.refreshing import Batch
from trainer.tables.models import Sitting
from trainer.today.history import DAY, History
from trainer.today.models import Kind, Need
from trainer.variants.models import Version

STUCK_AFTER = 3  # tries at one lesson
RECENT = timedelta(days=30)


def lesson_needs(batch: Batch, histories: Sequence[History]) -> Iterator[Need]:
    """A need for each unfinished lesson that someone has lately tried several times."""
    by_person = {each.person.pk: each for each in histories}
    many = {key: ends for key, ends in _tries(batch).items() if len(ends) >= STUCK_AFTER}
    held = credits_of({person for person, _, _ in many})
    course_at = cache(lambda key: find_table(key).course)
    for (person, table, key), ends in many.items():
        course = course_at(table)
        lesson = course.lesson(key)
        if lesson and Progress(course, held[person]).owed(lesson):
            # Tries grow old, and a session that is left open earns credits without any signal.
            batch.changes_on(person, batch.today + DAY)
            ended, last_try = max(ends)
            yield by_person[person].need(
                Kind.STUCK,
                [table, key, ended],
                timezone.localdate(ended),
                last_try_id=last_try,
                lesson=lesson.title,
                tries=len(ends),
            )


def _tries(batch: Batch) -> dict[tuple[int, str, str], list[tuple[datetime, int]]]:
    """The end and ID of each recent try, by person, table and lesson. A try has an answer in it."""
    tries: dict[tuple[int, str, str], list[Any]] = defaultdict(list)
    first_day = datetime.combine(batch.today - RECENT, datetime.min.time())
    sittings = Sitting.objects.filter(
        trainee__in=batch.people,
        game_key__in=list(GAMES),
        mode__in=(LESSON, MOCK),
        acted__isnull=False,
        ended__gte=timezone.make_aware(first_day),
    )
    for person, game, variant, lesson, ended, pk in sittings.order_by("pk").values_list(
        "trainee", "game_key", "version__of", "plan__lesson", "ended", "pk"
    ):
        table = f"{Version.KEY}{variant}" if variant else game
        tries[person, table, lesson or MOCK].append((ended, pk))
    return tries
