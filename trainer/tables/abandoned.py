"""Ends the tests that have been left open too long. Whatever reads a result calls this first."""

from datetime import datetime, timedelta

from django.db import transaction
from django.db.models import Max, Min, Q
from django.utils import timezone

from trainer.tables.models import CutShort, Level, Sitting
from trainer.tables.outages import last_seen_up, time_up
from trainer.tables.sittings import leave

LONGEST_IDLE = timedelta(hours=24)
# Otherwise one action a day would keep a failing retest open, and its dealer Ready, for a year.
LONGEST_OPEN = timedelta(days=7)


def end_abandoned_tests() -> None:
    """End every test that has been idle or open too long. It takes one query if there is none."""
    now = timezone.now()
    day_ago = now - LONGEST_IDLE
    idle = Q(acted=None) | Q(acted__lte=day_ago) | Q(started__lte=now - LONGEST_OPEN)
    old = Sitting.objects.filter(idle, level=Level.ASSESSED, ended=None, started__lte=day_ago)
    for pk in list(old.exclude(grace_from__gt=day_ago).order_by("pk").values_list("pk", flat=True)):
        with transaction.atomic():
            end_if_abandoned(Sitting.objects.select_for_update().get(pk=pk), last_seen_up())


def may_be_abandoned(sitting: Sitting, now: datetime) -> bool:
    """Whether this is a test that may be past a time limit.

    The check needs no query, and so ignores outages.
    """
    return sitting.assessed and any(now - since >= limit for _, since, limit in _limits(sitting))


def end_if_abandoned(sitting: Sitting, now: datetime) -> None:
    """End the test if it is past a time limit, not counting outages.

    The caller has locked the sitting.
    """
    if sitting.ended or not may_be_abandoned(sitting, now):
        return
    over = {why: time_up(since, now) - limit for why, since, limit in _limits(sitting)}
    why = max(over, key=over.__getitem__)
    if over[why] >= timedelta():
        leave(sitting, _in_its_turn(sitting, now - over[why]), why)


def _limits(sitting: Sitting) -> list[tuple[CutShort, datetime, timedelta]]:
    began = max(sitting.started, sitting.grace_from or sitting.started)
    acted = max(began, sitting.acted or began)
    return [(CutShort.IDLE, acted, LONGEST_IDLE), (CutShort.TOO_LONG, began, LONGEST_OPEN)]


def _in_its_turn(sitting: Sitting, deadline: datetime) -> datetime:
    """The end time to record for an abandoned test, keeping the trainee's tests in order.

    Ready goes by the test that ended last, so this one must not overtake a later one.
    """
    tests = Sitting.objects.filter(trainee=sitting.trainee_id, level=Level.ASSESSED)
    around = tests.aggregate(
        before=Max("ended", filter=Q(pk__lt=sitting.pk)),
        after=Min("started", filter=Q(pk__gt=sitting.pk, started__gt=sitting.last_active)),
    )
    ended: datetime = max(deadline, around["before"] or deadline)
    return min(ended, around["after"] or ended)
