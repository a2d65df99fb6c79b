"""Why a person has their readiness at a table, and what to do about it."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from trainer.accounts.models import Person
from trainer.assessments.models import Assignment, OwnTable
from trainer.assessments.states import Qualification, State

_REASONS = {
    State.READY: "This pass expires on {expires}.",
    State.EXPIRING: "This dealer must pass a retest before {expires} to stay Ready.",
    State.UNSIGNED: "A manager must read the record and sign it.",
    State.NEEDS_AUDITION: "This dealer must also pass a live audition at this game.",
    State.SUSPENDED: "A manager suspended Ready at this table until this dealer passes "
    "the first check of their retraining.",
    State.CHANGED: "The table’s pays or rules changed after this pass. "
    "The dealer can start a short catch-up test from their home page.",
    State.ELSEWHERE: "That test left out some skills that this table needs. "
    "The dealer can start a short catch-up test from their home page.",
    State.LOW_MARKS: "This pass does not reach the passing score for this table.",
    State.UNSUPERVISED: "Nobody supervised this test, so it must be taken again.",
    State.UNAPPROVED: "The test used pays that no approval on file covers.",
    State.NO_LETTER: "The test was at a table with no approval on file. "
    "It counts once a manager chooses that table.",
    State.EXPIRED: "This pass is too old to count, so the test must be taken again.",
    State.REVOKED: "A manager revoked this pass, so the test must be taken again.",
    State.FAILED: "The latest test was not passed, so it must be taken again.",
    State.UNTESTED: "The next step is to take the course and pass its test.",
}
_RENEWED = "A newer pass is waiting for a manager’s signature."
_TESTS = {
    State.EXPIRING: "Assign a retest",
    State.EXPIRED: "Assign a retest",
    State.CHANGED: "Assign the full test",
    State.ELSEWHERE: "Assign the full test",
    **dict.fromkeys(
        (State.LOW_MARKS, State.UNSUPERVISED, State.UNAPPROVED, State.REVOKED, State.FAILED),
        "Assign the test",
    ),
}


def in_words(day: date) -> str:
    return f"{day:%b} {day.day}, {day.year}"


def reason_for(held: Qualification) -> str:
    if held.to_sign and held.to_sign != held.attempt and held.state is not State.SUSPENDED:
        return _RENEWED
    return _REASONS[held.state].format(expires=held.expires and in_words(held.expires))


class Step(NamedTuple):
    """A link to the page where the next thing is done."""

    words: str
    address: str


class NextSteps:
    """The steps that one viewer may take for some people."""

    def __init__(self, viewer: Person, people: Sequence[int]) -> None:
        self._viewer, self._assign = viewer, reverse("assign")
        self._rooms = set(viewer.rooms_managed.values_list("pk", flat=True))
        managed = Person.objects.managed_by(viewer).filter(pk__in=[0, *people])
        self._may_edit = set(managed.order_by().values_list("pk", flat=True))

    def of(self, person: Person, table: OwnTable, held: Qualification) -> Iterator[Step]:
        viewer, state = self._viewer, held.state
        if not (person.is_active and (viewer.is_manager or viewer.is_instructor)):
            return
        if (
            state is not State.UNTESTED
            and person.pk in self._may_edit
            and person.license_has_expired()
        ):
            yield Step("Update the license", reverse("person", args=[person.pk]))
        if held.to_sign:
            words = "Read and sign" if viewer.is_manager else "Read the record"
            yield Step(words, reverse("record", args=[held.to_sign]))
        elif state in _TESTS:
            yield self._assigning(_TESTS[state], person, table, kind=Assignment.Kind.ASSESSMENT)
        elif state is State.UNTESTED:
            yield self._assigning("Assign training", person, table)
        if state is State.NEEDS_AUDITION and person != viewer:
            address = reverse("audition", args=[person.pk])
            yield Step("Do the audition", f"{address}?game={table.game_key}")
        if state in (State.NO_LETTER, State.UNAPPROVED) and table.room_id in self._rooms:
            yield Step("Check your tables", reverse("card-room", args=[table.room_id]))

    def _assigning(self, words: str, person: Person, table: OwnTable, **more: str) -> Step:
        query = urlencode({"people": person.pk, "table": table.table_key, **more})
        return Step(words, f"{self._assign}?{query}")
