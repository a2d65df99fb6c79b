"""What staff can do about a need, who may do it, and doing it to several needs at once."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from django import forms
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone
from django.utils.dateformat import format as formatted

from games.core.errors import RefusedError
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments import grading, standing
from trainer.assessments.assigning import assign_retests
from trainer.assessments.models import Assignment
from trainer.assessments.scope import may_change
from trainer.common.fields import sentence
from trainer.retraining import directing
from trainer.retraining.models import Case
from trainer.retraining.progress import Stage
from trainer.today.models import Kind, Need, PutOff

WEEK = timedelta(days=7)
MOST_NAMES = 3
LONGEST_LICENSE = 20  # years, beyond which the year was probably mistyped


def day_in_words(day: date) -> str:
    return formatted(day, "M j" if day.year == timezone.localdate().year else "M j, Y")


def names_of(needs: Sequence[Need]) -> str:
    *others, last = {need.person_id: str(need.person) for need in needs}.values()
    if len(others) >= MOST_NAMES:
        return f"{len(others) + 1:,} people"
    return f"{', '.join(others)} and {last}" if others else last


@dataclass
class Handling:
    """One press of a button: who pressed it, what they typed, and what to tell them."""

    by: Person
    typed: Mapping[str, object] = field(default_factory=dict)
    done: list[str] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)

    @cached_property
    def next_week(self) -> date:
        return timezone.localdate() + WEEK

    def say(self, message: str, needs: Sequence[Need]) -> None:
        """`message` has blanks for the `people` and for the `day` a week from now."""
        if needs:
            day = day_in_words(self.next_week)
            self.done.append(message.format(people=names_of(needs), day=day))

    def put_off(self, needs: Sequence[Need]) -> None:
        stale = PutOff.objects.filter(until__lte=timezone.localdate())
        (stale | PutOff.objects.filter(token__in=[each.token for each in needs])).delete()
        PutOff.objects.bulk_create(
            PutOff(person=each.person, token=each.token, until=self.next_week) for each in needs
        )


def _sign(handling: Handling, needs: Sequence[Need]) -> None:
    for need in needs:
        assert need.attempt
        grading.sign(need.attempt, handling.by)
    one = "You signed the record of {people}."
    handling.say(one if len(needs) == 1 else "You signed the records of {people}.", needs)


def _give_each(
    handling: Handling, needs: Sequence[Need], give: Callable[[Need, Assignment], None]
) -> list[Need]:
    given = []
    for need in needs:
        assert need.assignment
        try:
            give(need, need.assignment)
            given.append(need)
        except RefusedError as refusal:
            handling.refused.append(sentence(refusal))
    handling.put_off(given)
    return given


def _another_try(handling: Handling, needs: Sequence[Need]) -> None:
    def give(need: Need, work: Assignment) -> None:
        at_work = need.attempt and need.attempt.is_table_work
        part = standing.TABLE_WORK if at_work else standing.FULL
        standing.give_another_attempt(work, need.person, handling.by, part)

    given = _give_each(handling, needs, give)
    handling.say("You gave {people} another try. It is on their home page.", given)


def _retake(handling: Handling, needs: Sequence[Need]) -> None:
    def give(need: Need, work: Assignment) -> None:
        standing.allow_retake(work, need.person, handling.by)

    given = _give_each(handling, needs, give)
    handling.say("You allowed {people} a short retake. It is on their home page.", given)


def _more_time(handling: Handling, needs: Sequence[Need]) -> None:
    """Move each assignment's due date, for everyone who has it."""
    for work in dict.fromkeys(need.assignment for need in needs):
        assert work
        if not may_change(handling.by, work):
            handling.refused.append(
                f"People outside your rooms and classes also have the {work}, "
                "so a company manager must change its due date."
            )
            continue
        Assignment.objects.filter(pk=work.pk).update(due=handling.next_week)
        words = f"Moved the due date of {work} for {work.whose} from {work.due} to "
        audit(
            handling.by, AuditEntry.Kind.ASSIGNMENTS, f"{words}{handling.next_week}.", work.person
        )
        day = day_in_words(handling.next_week)
        handling.done.append(f"The {work} is now due on {day} for {work.whose}.")


def _later(handling: Handling, needs: Sequence[Need]) -> None:
    handling.put_off(needs)
    for need in needs:
        words = f"Put off “{Kind(need.kind).label}” for {need.person} until {handling.next_week}."
        audit(handling.by, AuditEntry.Kind.ASSIGNMENTS, words, need.person)
    handling.say("We will remind you about {people} on {day}, if nothing has changed.", needs)


def _retest(handling: Handling, needs: Sequence[Need]) -> None:
    result = assign_retests([(need.person, need.own_table) for need in needs], handling.by)
    given = [need for need in needs if need.person in result.people]
    handling.say("You assigned the test to {people}. It is on their home page.", given)
    handling.refused += [
        f"{person} was not given a new test. {why}" for person, why in result.skipped
    ]


def license_field(need: Need) -> str:
    return f"expires-{need.token}"


def _renew(handling: Handling, needs: Sequence[Need]) -> None:
    renewed, today = [], timezone.localdate()
    for need in needs:
        person, typed = need.person, handling.typed.get(license_field(need))
        try:
            day = forms.DateField().clean(typed)
        except ValidationError:
            handling.refused.append(
                f"We could not read “{str(typed)[:40]}” as a date for {person}. "
                "Type the month, day and year, such as 6/30/2030."
            )
            continue
        if day < today:
            problem = "The new date for {person} is {new}, which has already passed."
        elif day <= need.day:
            problem = "The new date for {person} must be later than the old one, which is {old}."
        elif day.year > today.year + LONGEST_LICENSE:
            problem = "The new date for {person} is {new}, which is too far away. Check the year."
        else:
            Person.objects.filter(pk=person.pk).update(license_expires=day)
            words = f"The license of {person} now expires on {day}. Before, it was {need.day}."
            audit(handling.by, AuditEntry.Kind.SIGN_OFFS, words, person)
            renewed.append(need)
            continue
        old, new = day_in_words(need.day), formatted(day, "M j, Y")
        handling.refused.append(problem.format(person=person, old=old, new=new))
    handling.say("You saved the new license date for {people}.", renewed)


def _slips(handling: Handling, needs: Sequence[Need]) -> None:
    """The page that answers this makes the slips, since their links are never stored."""
    for need in needs:
        audit(
            handling.by,
            AuditEntry.Kind.ROLES,
            f"Made a set-up slip for {need.person}.",
            need.person,
        )


def _to_each_case(
    act: Callable[[Case, Person], None], message: str
) -> Callable[[Handling, Sequence[Need]], None]:
    def run(handling: Handling, needs: Sequence[Need]) -> None:
        done = []
        for need in needs:
            assert need.case
            try:
                act(need.case, handling.by)
                done.append(need)
            except (RefusedError, PermissionDenied) as refusal:
                handling.refused.append(sentence(refusal))
        handling.say(message, done)

    return run


class Action(NamedTuple):
    """A button, with its words on one row and under a section."""

    key: str
    label: str
    for_several: str
    run: Callable[[Handling, Sequence[Need]], None]


SIGN = Action("sign", "Sign", "Sign records", _sign)
RETAKE = Action("retake", "Allow a short retake", "Allow short retakes", _retake)
ANOTHER_TRY = Action("try", "Give another try", "Give another try", _another_try)
MORE_TIME = Action("time", "Give one more week", "Give one more week", _more_time)
SLIPS = Action("slips", "Print a slip", "Print slips", _slips)
RETEST = Action("retest", "Assign a retest", "Assign retests", _retest)
FULL_TEST = Action("test", "Assign the full test", "Assign the full test", _retest)
RENEW = Action("renew", "Save", "", _renew)
LATER = Action("later", "Remind me in a week", "Remind me in a week", _later)
RETRAIN = Action(
    "retrain",
    "Assign retraining",
    "Assign retraining",
    _to_each_case(directing.assign, "You assigned retraining to {people}."),
)
ANOTHER_CHECK = Action(
    "check",
    "Give another try",
    "Give another try",
    _to_each_case(directing.give_another_try, "You gave {people} another try at the check."),
)
SIGN_CASE = Action(
    "sign-case",
    "Sign",
    "Sign records",
    _to_each_case(directing.sign, "You signed off the retraining of {people}."),
)
ACTIONS = {
    each.key: each
    for each in (
        *(SIGN, RETAKE, ANOTHER_TRY, MORE_TIME, SLIPS, RETEST, FULL_TEST, RENEW),
        *(RETRAIN, ANOTHER_CHECK, SIGN_CASE, LATER),
    )
}


def actions_for(viewer: Person, needs: Sequence[Need]) -> dict[str, list[Action]]:
    """What the viewer may do about each need, by its token. The first is the usual thing to do."""
    accounts = Person.objects.managed_by(viewer).filter(pk__in=[0, *(n.person_id for n in needs)])
    managed = set(accounts.order_by().values_list("pk", flat=True))
    return {need.token: _offered(viewer, need, need.person_id in managed) for need in needs}


def _offered(viewer: Person, need: Need, manages_account: bool) -> list[Action]:
    if need.kind == Kind.RETRAINING and need.person_id == viewer.pk:
        return []
    offers: dict[str, list[tuple[Action, bool]]] = {
        Kind.SIGN: [(SIGN, viewer.is_manager)],
        Kind.RETRAINING: [
            (RETRAIN, need.state == Stage.TO_ASSIGN),
            (ANOTHER_CHECK, need.state == Stage.NO_TRIES),
            (SIGN_CASE, need.state == Stage.TO_SIGN and viewer.is_manager),
        ],
        Kind.FAILED: [
            (RETAKE, need.retake_would_do),
            (ANOTHER_TRY, not (need.tries or need.can_wait)),
        ],
        Kind.OVERDUE: [(MORE_TIME, not need.back_on)],
        Kind.SET_UP: [(SLIPS, manages_account)],
        Kind.PASSES: [(RETEST, not need.back_on)],
        Kind.LICENSES: [(RENEW, manages_account)],
        Kind.CATCH_UP: [(FULL_TEST, not (need.can_wait or need.back_on))],
    }
    # Putting a row off hides it from all staff, so an instructor cannot put off a manager's job.
    must_be_done = need.kind in (Kind.SIGN, Kind.SET_UP) or need.state == Stage.TO_SIGN
    may_put_off = not must_be_done and (viewer.is_manager or need.kind != Kind.LICENSES)
    found = [*offers.get(need.kind, []), (LATER, may_put_off and not need.back_on)]
    return [action for action, is_offered in found if is_offered]
