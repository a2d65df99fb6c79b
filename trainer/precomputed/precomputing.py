"""Stores each trainee's readiness, and says which writes change it."""

from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from django.db.models import QuerySet
from django.db.models.signals import m2m_changed
from django.dispatch import receiver

from trainer.accounts.models import Person
from trainer.assessments.models import Assignment, Attempt, Audition, Suspension, WorkAttempt
from trainer.precomputed.models import StoredReadiness
from trainer.precomputed.outdating import outdate, watch
from trainer.precomputed.refreshing import STORED, Batch
from trainer.tables.models import Sitting


def readiness_rows(batch: Batch) -> Iterator[StoredReadiness]:
    for person in batch.people:
        tested = [each for each in batch.known.everywhere(person.pk) if each[1].attempt]
        catching_up = any(held.to_show for _, held in tested)
        owed = batch.known.owed_catch_ups(person.pk) if catching_up else []
        batch.changes_on(person.pk, batch.known.next_change(person.pk))
        if person.license_expires and person.license_expires.year < 9999:
            batch.changes_on(person.pk, person.license_expires + timedelta(days=1))
        for table, held in tested:
            yield StoredReadiness(
                person_id=person.pk,
                room_id=table.room_id,
                table_id=table.pk,
                game_key=table.game_key,
                state=held.state.value,
                attempt_id=held.attempt,
                to_sign_id=held.to_sign,
                expires=held.expires,
                earlier_rule=held.earlier_rule,
                owes_catch_up=table in owed,
                shift=person.shift,
                licensed=not person.license_has_expired(batch.today),
            )


def _tested_in(sittings: QuerySet[Sitting]) -> QuerySet[Sitting, int]:
    return sittings.filter(attempt__isnull=False).values_list("trainee", flat=True)


@receiver(m2m_changed, sender=Person.other_rooms.through)
def _other_rooms_changed(instance: Any, reverse: bool, pk_set: set[int] | None, **_: Any) -> None:
    outdate(
        (pk_set or instance.visitors.values_list("pk", flat=True)) if reverse else [instance.pk]
    )


STORED[StoredReadiness] = readiness_rows
watch(Attempt, "sitting__trainee")
watch(WorkAttempt, "sitting__trainee")
watch(Audition, "trainee")
watch(Suspension, "trainee")
watch(Assignment, "attempts__sitting__trainee", ["rule"])
watch(Sitting, _tested_in, ["started", "ended"])
watch(Person, "pk", ["room", "shift", "license_expires", "is_active", "is_trainee"])
