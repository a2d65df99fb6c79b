"""Previews a change to the room or a table: whose readiness it affects, and what they must do."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments.models import OwnTable
from trainer.assessments.qualifying import TONIGHT, Qualification, Qualifications, State

# Our own forms send this field. A program that posts without it saves at once, as it always has.
REVIEW = "review"
_CATCH_UP = "They must pass a short catch-up test on these skills: {skills}."
_RETEST = " An instructor must assign it, or press Retest on their assignment."
_TO_DO = {
    State.READY: "They have nothing to do.",
    State.EXPIRING: "They must pass the test again before their pass expires.",
    State.UNSIGNED: "A manager must sign their record.",
    State.NEEDS_AUDITION: "They must pass a live audition.",
    State.SUSPENDED: "They must pass the first check of their retraining.",
    State.CHANGED: _CATCH_UP,
    State.ELSEWHERE: _CATCH_UP,
    State.LOW_MARKS: "They must pass the test again, at the room’s passing score." + _RETEST,
    State.UNSUPERVISED: "They must pass the test again, with a staff member watching." + _RETEST,
    State.UNAPPROVED: "They must pass a test at a table with no changed pay.",
    State.NO_LETTER: "A manager must add their table to the room.",
}
_OTHERWISE = "They must pass the test at the room’s own table."
_NOT_APPROVED = (
    "Nobody can be Ready at this table, because it has a changed pay. "
    "Publish it with {} pays, or have a manager record the room’s own approval."
)


class Change(NamedTuple):
    """A change of readiness at one table, and what the people it affects must do."""

    game: str  # the table's name
    was: State
    will_be: State
    to_do: str

    @property
    def ends_ready(self) -> bool:
        return self.was in TONIGHT and self.will_be not in TONIGHT


def _to_do(held: Qualification, is_stated: bool) -> str:
    words, table = _TO_DO.get(held.state, _OTHERWISE), held.own_table
    if table and table.has_changed_pay and not is_stated:
        return _NOT_APPROVED.format(table.variant.game.pays_word)
    names = (proof.name(table.variant.game) for proof in held.to_show) if table else ()
    return words.format(skills=" · ".join(names))


def _same_tables(old: list[OwnTable], new: list[OwnTable]) -> Iterator[tuple[OwnTable, OwnTable]]:
    """Each table before a change, with the one that it is afterward.

    A table that is gone is followed by its room's next table of that game. A table that is only
    added is left out, since nobody had a readiness there to change.
    """
    by_key = {(table.room_id, table.key): table for table in new}
    first = {(table.room_id, table.game_key): table for table in reversed(new)}
    for table in old:
        if now := by_key.get(
            (table.room_id, table.key), first.get((table.room_id, table.game_key))
        ):
            yield table, now


def who_is_affected(save: Callable[[], object]) -> dict[Change, list[Person]]:
    """The trainees whose readiness `save` would change, grouped by the change.

    It calls `save`, reads everyone's readiness, and rolls the change back.
    """
    people = Person.objects.filter(is_active=True, is_trainee=True)
    before = Qualifications(people.order_by())
    with transaction.atomic():
        save()
        after = Qualifications(people.order_by())
        transaction.set_rollback(True)
    found = defaultdict(list)
    for person in people:
        for old, new in _same_tables(before.tables_of(person.pk), after.tables_of(person.pk)):
            was, will_be = before.at(person.pk, old), after.at(person.pk, new)
            if (was.state, len(was.to_show)) != (will_be.state, len(will_be.to_show)):
                name = new.full_name if len(after.tables.rooms) > 1 else str(new)
                to_do = _to_do(will_be, after.tables.is_stated(new))
                found[Change(name, was.state, will_be.state, to_do)].append(person)
    return dict(sorted(found.items(), key=lambda each: not each[0].ends_ready))


def review_page(
    request: HttpRequest,
    save: Callable[[], object],
    button: str,
    resend: Mapping[str, str] = {},
    edits: Sequence[str] = (),
    about_the_bank: Sequence[str] = (),
) -> HttpResponse | None:
    """The page that asks before saving, or None when there is nothing to ask about.

    `edits` says in words what is being changed, and `about_the_bank` what that does to a jackpot.
    """
    if REVIEW not in request.POST:
        return None
    if not ((affected := who_is_affected(save)) or about_the_bank):
        return None
    seen = set(Person.objects.seen_by(signed_in(request)).values_list("pk", flat=True))
    posted = dict(request.POST.lists()) | {name: [value] for name, value in resend.items()}
    context = {
        "changes": [
            (change, named, len(people) - len(named))
            for change, people in affected.items()
            for named in [[person for person in people if person.pk in seen]]
        ],
        "losing": len(
            {p for change, people in affected.items() if change.ends_ready for p in people}
        ),
        "posted": [
            (name, value)
            for name, values in posted.items()
            for value in values
            if name not in (REVIEW, "csrfmiddlewaretoken")
        ],
        "button": button,
        "edits": edits,
        "about_the_bank": about_the_bank,
    }
    return render(request, "assessments/review.html", context)
