"""Finds failed tests and overdue work."""

from collections.abc import Iterator
from datetime import datetime

from django.utils import timezone

from trainer.assessments.standing import TABLE_WORK, Standing
from trainer.precomputed.refreshing import Batch
from trainer.today.history import DAY, History, lineage_of
from trainer.today.models import Kind, Need


def work_needs(batch: Batch, history: History) -> Iterator[Need]:
    """At most one need for each assignment, or one for each of its parts that was failed."""
    for whole in history.work:
        work = whole.assignment
        owed = [part for part in whole.parts if _is_owed(part, history)]
        if not owed:
            continue
        is_late = work.due < batch.today
        if not is_late and work.due.year < 9999:
            batch.changes_on(history.person.pk, work.due + DAY)
        failed = [need for part in owed if (need := _failure(part, history, is_late))]
        yield from failed
        if is_late and not failed:
            yield history.need(Kind.OVERDUE, _facts(owed[0]), work.due, assignment_id=work.pk)


def _facts(part: Standing) -> list[object]:
    """These are the same whether it is failed or overdue, so putting it off holds for both."""
    return [part.assignment.pk, part.part, part.assignment.due, part.latest and part.latest.pk]


def _is_owed(part: Standing, history: History) -> bool:
    if not part.assignment.is_assessment:
        return not part.is_done
    since = part.latest.sitting.ended if part.latest else None
    is_over = part.record or not part.is_set
    return not (is_over or _passed_after(since or part.assignment.made, part, history))


def _passed_after(moment: datetime, part: Standing, history: History) -> bool:
    """Whether they have passed the same test since then, under another assignment."""
    for each in history.results.values():
        if each.passed and not each.revoked and each.ended > moment:
            if TABLE_WORK in (each.part, part.part):
                if each.part == part.part:
                    return True
            elif each.lineage == lineage_of(part.assignment):
                return True
    return False


def _failure(part: Standing, history: History, is_late: bool) -> Need | None:
    """The need of someone whose last try did not pass.

    If they can go on without staff and the work is late, it is listed as overdue instead.
    """
    latest = part.latest
    if not latest or part.open:
        return None
    can_go_on = part.may_start or part.may_retake
    if can_go_on and (is_late or latest.passed):
        return None
    return history.need(
        Kind.FAILED,
        _facts(part),
        timezone.localdate(latest.sitting.ended),
        can_wait=can_go_on,
        attempt_id=latest.pk,
        assignment_id=part.assignment.pk,
        tries=part.attempts_left,
        retake_would_do=bool(part.to_retake and not part.may_retake),
    )
