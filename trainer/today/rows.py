"""The words and links of each row of the Today page."""

from datetime import date
from typing import NamedTuple

from django.urls import reverse
from django.utils import timezone

from games.engine.judge.score import Rate
from trainer.assessments.attempts import left_in_words
from trainer.assessments.states import State
from trainer.retraining.progress import Stage
from trainer.today.actions import RENEW, Action, day_in_words, license_field
from trainer.today.models import Kind, Need
from trainer.today.retraining_needs import FAILED, LATE

_PASSES = {
    State.EXPIRING: "Their {table} pass expires on {day}.",
    State.EXPIRED: "Their {table} pass expired on {day}.",
    State.LOW_MARKS: "Their {table} pass does not reach the room’s passing score.",
    State.UNSUPERVISED: "Their {table} pass does not count, because nobody supervised the test.",
    State.REVOKED: "Their {table} pass was revoked.",
}
_CASES = {
    Stage.TO_ASSIGN: "Mispaid a hand at {table} on {day}.",
    Stage.FIRST: "Has until {day} to pass the first check for {table}.",
    Stage.WAITING: "Passed the first check for {table}, and has until {day} to pass the second.",
    Stage.SECOND: "Passed the first check for {table}, and has until {day} to pass the second.",
    LATE: "Has not passed a check for {table}, which was due on {day}.",
    FAILED: "Did not pass a check for {table} on {day}, and has {left}.",
    Stage.NO_TRIES: "Did not pass a check for {table} on {day}, and has no tries left.",
    Stage.TO_SIGN: "Passed the second check for {table} on {day}.",
}


class Link(NamedTuple):
    """A page that says more about a row."""

    label: str
    url: str


class Row(NamedTuple):
    """One need, as the page shows it."""

    need: Need
    actions: list[Action]

    @property
    def words(self) -> str:
        """What is the matter, in a sentence that follows the person's name."""
        need = self.need
        return _sentence(need).format(
            day=day_in_words(need.day),
            work=need.assignment,
            table=need.case.table_name if need.case else need.own_table if need.game_key else "",
            lesson=need.lesson,
            tries=need.tries,
            left=left_in_words(need.tries),
        )

    @property
    def back_on(self) -> str:
        return day_in_words(self.need.back_on) if self.need.back_on else ""

    @property
    def winners(self) -> Rate | None:
        """The score of a record. After a short retake, it is the full test's, as on the record."""
        attempt = self.need.attempt
        is_a_record = attempt and self.need.kind == Kind.SIGN
        return (
            (attempt.builds_on or attempt).sitting.score.winning
            if attempt and is_a_record
            else None
        )

    @property
    def date_field(self) -> str:
        return license_field(self.need) if RENEW in self.actions else ""

    @property
    def link(self) -> Link | None:
        need = self.need
        if need.attempt and need.kind == Kind.SIGN:
            return Link("Read the record", reverse("record", args=[need.attempt_id]))
        if need.attempt and need.kind == Kind.FAILED:
            return Link("See the result", reverse("summary", args=[need.attempt.sitting_id]))
        if need.case and need.state == Stage.TO_SIGN:
            return Link("Read the record", reverse("retraining-record", args=[need.case_id]))
        if need.case:
            return Link("See the case", reverse("case", args=[need.case_id]))
        if need.last_try_id:
            return Link("See the last try", reverse("summary", args=[need.last_try_id]))
        return None


def _sentence(need: Need) -> str:
    match need.kind:
        case Kind.SIGN if need.attempt and need.attempt.builds_on_id:
            return "Passed the {work} on {day}, after a short retake."
        case Kind.SIGN:
            return "Passed the {work} on {day}."
        case Kind.RETRAINING:
            return _CASES[need.state]
        case Kind.FAILED:
            return _failure(need)
        case Kind.OVERDUE if need.assignment and not need.assignment.person_id:
            return "Has not finished the {work}, which was due on {day} for their whole group."
        case Kind.OVERDUE:
            return "Has not finished the {work}, which was due on {day}."
        case Kind.STUCK:
            return "Has tried “{lesson}” {tries} times and has not finished it."
        case Kind.SET_UP if need.day == date.max:
            return "Needs a slip to choose a password."
        case Kind.SET_UP if need.day < timezone.localdate():
            return "Did not use their slip, which expired on {day}."
        case Kind.SET_UP:
            return "Has not used their slip, which expires on {day}."
        case Kind.PASSES:
            return _PASSES[State(need.state)]
        case Kind.LICENSES if need.can_wait:
            return "Their license expires on {day}."
        case Kind.LICENSES:
            return "Their license expired on {day}, so they are not on tonight’s list."
        case _ if need.can_wait:
            return "Must pass a short catch-up test before dealing {table} again."
        case _:
            return "Did not pass the catch-up for {table}, and has no tries left."


def _failure(need: Need) -> str:
    if need.attempt and need.attempt.revoked:
        return "Their pass at the {work} was revoked, and they have no tries left."
    if need.attempt and need.attempt.is_table_work:
        return "Did not pass table work for the {work} on {day}, and has {left}."
    if need.can_wait and not need.tries:
        return "Did not pass the {work} on {day}, and may take a short retake."
    return "Did not pass the {work} on {day}, and has {left}."
