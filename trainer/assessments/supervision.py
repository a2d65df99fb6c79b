"""Supervised tests: a staff member releases someone, who may then start or resume one test."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from games.core.errors import IllegalError
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.models import Attempt, Release
from trainer.tables.outages import time_up

# Both limits keep a supervised test from being carried out of the room and finished at home.
RELEASE_LASTS = timedelta(minutes=15)
LONGEST_AWAY = timedelta(minutes=15)


def unused_releases(now: datetime | None = None) -> QuerySet[Release]:
    return Release.objects.filter(attempt=None, at__gt=(now or timezone.now()) - RELEASE_LASTS)


@transaction.atomic
def release(people: Iterable[Person], by: Person) -> None:
    people = list(people)
    if by in people:
        raise IllegalError("you cannot supervise your own test. Ask another staff member")
    if not people:
        raise IllegalError("nobody has a test to start on this assignment")
    Release.objects.filter(trainee__in=people, attempt=None).delete()
    Release.objects.bulk_create(Release(trainee=person, by=by) for person in people)
    names = ", ".join(map(str, people))
    audit(by, AuditEntry.Kind.ASSIGNMENTS, f"Released a supervised test for {names}.")


def use_release(
    attempt: Attempt, now: datetime | None = None, why: str = "This test is supervised"
) -> None:
    waiting = unused_releases(now).filter(trainee=attempt.sitting.trainee_id)
    if not waiting.update(attempt=attempt):
        raise IllegalError(f"{why}. Ask a staff member to release it for you.")


def check_return(attempt: Attempt, now: datetime) -> None:
    """Use up another release if a supervised test resumes after a long break.

    Raises IllegalError if the trainee has none.
    """
    if attempt.supervised:
        last_active = attempt.sitting.last_active
        released = attempt.releases.aggregate(at=Max("at"))["at"] or last_active
        if time_up(max(last_active, released), now) > LONGEST_AWAY:
            use_release(attempt, now, "You stopped for more than 15 minutes")
