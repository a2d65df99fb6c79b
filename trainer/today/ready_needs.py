"""Finds what keeps, or will soon keep, a dealer from a table that they have passed."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from trainer.assessments.catch_up import notices
from trainer.assessments.models import Attempt, OwnTable
from trainer.assessments.retests import by_test
from trainer.assessments.states import Qualification, State
from trainer.precomputed.refreshing import Batch
from trainer.today.history import DAY, History, Lineage, lineage_of
from trainer.today.models import Kind, Need

JUST_EXPIRED = timedelta(days=30)
_ENDING = (State.EXPIRING, State.EXPIRED)
# A signed pass in one of these states once made its dealer Ready.
_LOST = (State.LOW_MARKS, State.UNSUPERVISED, State.REVOKED)
_Held = tuple[OwnTable, Qualification]


def ready_needs(batch: Batch, history: History, listed: Sequence[Need]) -> Iterator[Need]:
    """Records to sign, passes to renew and catch-ups. `listed` is their failed and overdue work."""
    everywhere = batch.known.everywhere(history.person.pk)
    for record in dict.fromkeys(held.to_sign for _, held in everywhere):
        if record:
            passed = timezone.localdate(history.results[record].ended)
            fields = {"attempt_id": record, "assignment_id": history.results[record].assignment}
            yield history.need(Kind.SIGN, [Kind.SIGN, record], passed, **fields)
    rooms = batch.known.rooms_of(history.person.pk)
    run = {table.key for room in rooms for table in batch.known.tables.in_room(room)}
    at_work = [(table, held) for table, held in everywhere if table.key in run]
    for table, need in (*_renewals(batch, history, at_work), *_catch_ups(batch, history, at_work)):
        tests = [
            each
            for each in history.work
            if each.assignment.is_assessment and _is_for(table, lineage_of(each.assignment))
        ]
        if {each.assignment.pk for each in tests} & {each.assignment_id for each in listed}:
            continue  # the retest has a row of its own
        ahead = (each for each in tests if each.open or each.may_start or each.may_retake)
        due = max((each.assignment.due for each in ahead), default=date.min)
        if batch.today <= due < date.max:
            need.back_on = due + DAY
        yield need


def _is_for(table: OwnTable, lineage: Lineage) -> bool:
    return lineage == lineage_of(table) or (table.any_approved and lineage[0] == table.game_key)


def _place(table: OwnTable) -> dict[str, Any]:
    return {"room_id": table.room_id, "table_id": table.pk, "game_key": table.game_key}


def _needs_a_retest(held: Qualification, today: date) -> bool:
    if held.to_sign or not held.expires or today >= held.expires + JUST_EXPIRED:
        return False
    return held.state in _ENDING or (held.state in _LOST and bool(held.signer))


def _renewals(
    batch: Batch, history: History, at_work: Sequence[_Held]
) -> Iterator[tuple[OwnTable, Need]]:
    """A need for each retest. One test may renew the passes at several tables."""
    ending = [table for table, held in at_work if _needs_a_retest(held, batch.today)]
    for table, *covered in by_test(ending, batch.known.tables):
        held, *others = (batch.known.at(history.person.pk, each) for each in (table, *covered))
        assert held.expires
        for each in (held, *others):
            batch.changes_on(history.person.pk, each.expires and each.expires + JUST_EXPIRED)
        need = history.need(
            Kind.PASSES,
            [Kind.PASSES, table.table_key, held.attempt, held.state, held.expires],
            held.expires if held.state in _ENDING else held.passed or batch.today,
            can_wait=held.state is State.EXPIRING,
            attempt_id=held.attempt,
            state=held.state.value,
            **_place(table),
        )
        yield table, need


def _catch_ups(
    batch: Batch, history: History, at_work: Sequence[_Held]
) -> Iterator[tuple[OwnTable, Need]]:
    if not any(held.to_show for _, held in at_work):
        return
    owed = batch.known.owed_catch_ups(history.person.pk)
    # One catch-up serves every table that has the same rules.
    by_rules = {table.table_key: (table, held) for table, held in at_work[::-1] if table in owed}
    for table, held in by_rules.values():
        has_tries = _has_tries(history, held)
        facts = [Kind.CATCH_UP, table.table_key, held.attempt, *held.to_show, has_tries]
        fields = {"can_wait": has_tries, "attempt_id": held.attempt, **_place(table)}
        yield table, history.need(Kind.CATCH_UP, facts, held.passed or batch.today, **fields)


def _has_tries(history: History, held: Qualification) -> bool:
    catch_ups = (each for each in history.results.values() if each.part == Attempt.Part.CATCH_UP)
    if all(each.passed for each in catch_ups):
        return True  # which saves the queries below for nearly everyone
    return any(
        each.tries_left
        for each in notices(history.person).values()
        if (each.held.attempt, each.held.to_show) == (held.attempt, held.to_show)
    )


def license_needs(batch: Batch, history: History) -> Iterator[Need]:
    """A license is listed from the company's days of notice before it ends, until it is renewed."""
    person, notice = history.person, batch.known.room.notice_days
    if not (last_day := person.license_expires):
        return
    if (last_day - batch.today).days > notice:
        batch.changes_on(person.pk, last_day - timedelta(days=notice))
        return
    is_valid = not person.license_has_expired(batch.today)
    facts = [Kind.LICENSES, last_day, is_valid]
    yield history.need(Kind.LICENSES, facts, last_day, can_wait=is_valid)
