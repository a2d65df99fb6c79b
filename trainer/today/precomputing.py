"""Stores each trainee's needs, and says which writes change them.

Writes that change readiness are already watched, in trainer/precomputed/precomputing.py.
"""

from collections.abc import Iterator

from django.db.models import QuerySet

from trainer.accounts.models import Person
from trainer.assessments.models import Assignee, Assignment, ExtraAttempt
from trainer.assessments.standing import people_on
from trainer.course.next_step import COURSE_KINDS
from trainer.precomputed.outdating import watch
from trainer.precomputed.refreshing import STORED, Batch
from trainer.retraining.models import Case
from trainer.retraining.program_models import Retraining, Try
from trainer.tables.models import Sitting
from trainer.today.history import histories
from trainer.today.lesson_needs import lesson_needs
from trainer.today.models import Need, PutOff
from trainer.today.ready_needs import license_needs, ready_needs
from trainer.today.retraining_needs import retraining_needs
from trainer.today.work_needs import work_needs


def need_rows(batch: Batch) -> list[Need]:
    everyone = histories(batch)
    needs = [*lesson_needs(batch, everyone), *retraining_needs(batch, everyone)]
    for history in everyone:
        work = list(work_needs(batch, history))
        needs += [*work, *ready_needs(batch, history, work), *license_needs(batch, history)]
    put_off = PutOff.objects.filter(person__in=batch.people, until__gt=batch.today)
    until = dict(put_off.values_list("token", "until"))
    for need in needs:
        need.back_on = max(filter(None, [need.back_on, until.get(need.token)]), default=None)
        batch.changes_on(need.person_id, need.back_on)
    return needs


def _given_to(assignments: QuerySet[Assignment]) -> Iterator[int]:
    for each in assignments:
        yield from people_on(each).order_by().values_list("pk", flat=True)


def _learning_in(sittings: QuerySet[Sitting]) -> QuerySet[Sitting, int]:
    """Credits send no signal, so they are noticed when the session that earned them ends."""
    return sittings.filter(mode__in=COURSE_KINDS).values_list("trainee", flat=True)


STORED[Need] = need_rows
watch(Assignment, _given_to)
watch(Assignee, "person")
watch(ExtraAttempt, "trainee")
watch(Case, "dealer")  # its findings are written only along with it
watch(Retraining, "case__dealer")
watch(Try, "sitting__trainee")
watch(PutOff, "person")
watch(Sitting, _learning_in, ["ended"])
watch(Person, "pk", ["training_class", "first_name", "last_name", "username"])
