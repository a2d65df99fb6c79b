"""Finds the cases that are open: to assign, under way, late, failed or to sign."""

from collections.abc import Iterator, Sequence

from django.utils import timezone

from trainer.precomputed.refreshing import Batch
from trainer.retraining.models import Case
from trainer.retraining.progress import Progress, Stage, progress_in
from trainer.today.history import DAY, History
from trainer.today.models import Kind, Need

# A need's `state` is one of these, or else the case's stage.
LATE, FAILED = "late", "failed"


def retraining_needs(batch: Batch, everyone: Sequence[History]) -> Iterator[Need]:
    by_dealer = {history.person.pk: history for history in everyone}
    cases = Case.objects.filter(
        dealer__in=[0, *by_dealer], retraining__signed=None, retraining__canceled=None
    )
    for progress in progress_in(cases, batch.today):
        if progress.is_open:
            batch.changes_on(progress.case.dealer_id, progress.second_opens)
            batch.changes_on(progress.case.dealer_id, progress.due and progress.due + DAY)
            yield _need(progress, by_dealer[progress.case.dealer_id])


def _need(progress: Progress, history: History) -> Need:
    case, stage = progress.case, progress.stage
    state: str = stage.value
    if stage is Stage.TO_ASSIGN:
        day = case.happened
    elif not progress.due:
        day = timezone.localdate(progress.tries[-1].ended)
    elif progress.is_late:
        state, day = LATE, progress.due
    elif progress.fails:
        # Staff see every fail, so that nobody reaches a pass by trying again unseen.
        state = state if stage is Stage.NO_TRIES else FAILED
        day = timezone.localdate(progress.fails[-1].ended)
    else:
        day = progress.due
    return history.need(
        Kind.RETRAINING,
        [Kind.RETRAINING, case.pk, state, day, progress.all_fails],
        day,
        case_id=case.pk,
        state=state,
        tries=progress.tries_left,
        can_wait=stage is not Stage.NO_TRIES,
    )
