"""How far a case has got, and what comes next. Every page and every action goes by this."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

from django.db.models import QuerySet
from django.utils import timezone

from games.core.labeled import LabeledEnum
from trainer.accounts.models import Person
from trainer.assessments.models import Suspension
from trainer.retraining.models import Case
from trainer.retraining.program_models import Part, Retraining, Try
from trainer.tables.abandoned import end_abandoned_tests

TRIES = 3  # at each check, before staff must give another
BETWEEN_CHECKS = timedelta(days=7)
# The second check is of what lasts, so it never comes on the same day as practice.
AFTER_MORE_PRACTICE = timedelta(days=1)
TIME_ALLOWED = timedelta(days=3)


class Stage(LabeledEnum):
    """Where a case stands."""

    RIGHT = "right", "Paid right"
    TO_ASSIGN = "to_assign", "Not assigned yet"
    FIRST = "first", "In retraining"
    WAITING = "waiting", "Waiting for the second check"
    SECOND = "second", "Second check to pass"
    NO_TRIES = "no_tries", "No tries left"
    TO_SIGN = "to_sign", "Passed, needs signature"
    SIGNED = "signed", "Signed"
    CANCELED = "canceled", "Canceled"


_WITH_THE_DEALER = (Stage.FIRST, Stage.WAITING, Stage.SECOND, Stage.NO_TRIES)
_OPEN = (Stage.TO_ASSIGN, *_WITH_THE_DEALER, Stage.TO_SIGN)


@dataclass(frozen=True)
class Progress:
    """A case's progress on one day."""

    case: Case
    today: date

    @cached_property
    def retraining(self) -> Retraining | None:
        return getattr(self.case, "retraining", None)

    @cached_property
    def tries(self) -> list[Try]:
        return list(self.retraining.tries.all()) if self.retraining else []

    def at(self, part: Part) -> list[Try]:
        return [each for each in self.tries if each.part == part]

    def passed_on(self, part: Part) -> date | None:
        """The day when this part was last passed, or finished."""
        ends = [each.ended for each in self.at(part) if each.passed]
        return timezone.localdate(ends[-1]) if ends else None

    @property
    def open(self) -> Try | None:
        return next((each for each in self.tries if not each.ended), None)

    @property
    def check(self) -> Part:
        """The check that the dealer is working toward."""
        return Part.SECOND_CHECK if self.passed_on(Part.FIRST_CHECK) else Part.FIRST_CHECK

    @property
    def fails(self) -> list[Try]:
        """The failed tries at that check."""
        return [each for each in self.at(self.check) if each.is_a_failed_check]

    @property
    def all_fails(self) -> int:
        return sum(each.is_a_failed_check for each in self.tries)

    @property
    def tries_left(self) -> int:
        was_given_one = self.retraining and self.retraining.try_given_after == self.all_fails
        return max(TRIES - len(self.fails), int(bool(was_given_one)))

    @property
    def next_part(self) -> Part:
        """The part that the dealer is in, or does next. Practice comes again after every fail."""
        if not self.passed_on(Part.HAND):
            return Part.HAND
        since = self.fails[-1].pk if self.fails else 0
        has_practiced = any(each.passed and each.pk > since for each in self.at(Part.PRACTICE))
        return self.check if has_practiced else Part.PRACTICE

    @property
    def second_opens(self) -> date | None:
        first, practiced = self.passed_on(Part.FIRST_CHECK), self.passed_on(Part.PRACTICE)
        if not (first and practiced):
            return None
        return max(first + BETWEEN_CHECKS, practiced + AFTER_MORE_PRACTICE)

    @cached_property
    def stage(self) -> Stage:
        if not (retraining := self.retraining):
            return Stage.TO_ASSIGN if self.case.mispaid else Stage.RIGHT
        if retraining.canceled or retraining.signed:
            return Stage.CANCELED if retraining.canceled else Stage.SIGNED
        if self.passed_on(Part.SECOND_CHECK):
            return Stage.TO_SIGN
        if not self.tries_left:
            return Stage.NO_TRIES
        if not (opens := self.second_opens):
            return Stage.FIRST
        return Stage.WAITING if self.today < opens and self.next_part.is_a_check else Stage.SECOND

    @property
    def is_open(self) -> bool:
        return self.stage in _OPEN

    @property
    def is_with_the_dealer(self) -> bool:
        return self.stage in _WITH_THE_DEALER

    @property
    def may_start(self) -> bool:
        return self.stage in (Stage.FIRST, Stage.SECOND)

    @property
    def due(self) -> date | None:
        """The last day for passing the next check on time."""
        if not self.is_with_the_dealer or not (retraining := self.retraining):
            return None
        from_staff = timezone.localdate(retraining.try_given or retraining.assigned)
        return max(from_staff, self.second_opens or from_staff) + TIME_ALLOWED

    @property
    def is_late(self) -> bool:
        return self.may_start and self.today > (self.due or self.today)

    @cached_property
    def suspension(self) -> Suspension | None:
        """The suspension of Ready that is in force because of this case."""
        made = self.retraining.suspensions.all() if self.retraining else ()
        return next((each for each in made if not each.lifted), None)

    @property
    def may_be_suspended(self) -> bool:
        return self.is_open and self.check is Part.FIRST_CHECK and not self.suspension


def progress_of(case: Case) -> Progress:
    """The case's progress now. It is read afresh, whatever `case` has loaded."""
    end_abandoned_tests()
    return progress_in(Case.objects.filter(pk=case.pk))[0]


def progress_in(cases: QuerySet[Case], today: date | None = None) -> list[Progress]:
    """The progress of each case, in the same few queries however many there are."""
    return [Progress(each, today or timezone.localdate()) for each in with_progress(cases)]


def with_progress(cases: QuerySet[Case]) -> QuerySet[Case]:
    """The cases, along with all that `Progress` reads. Call `end_abandoned_tests` first."""
    return cases.select_related("retraining", "dealer").prefetch_related(
        "findings", "retraining__tries", "retraining__suspensions"
    )


def retraining_for(dealer: Person) -> list[Progress]:
    """The dealer's own retraining that they have not finished, with what they can do now first."""
    end_abandoned_tests()
    assigned = dealer.cases.filter(
        retraining__assigned__isnull=False, retraining__canceled=None, retraining__signed=None
    )
    theirs = (each for each in progress_in(assigned) if each.is_with_the_dealer)
    return sorted(theirs, key=lambda each: (not each.may_start, not each.suspension, each.due))
