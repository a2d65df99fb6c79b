"""Where one trainee stands on one assignment, and starting their next attempt."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from random import Random

from django.db import transaction
from django.db.models import F, Q, QuerySet

from games.core.errors import IllegalError
from games.training.course import Progress, course_for
from games.training.staging.assessment import order_of_skills
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.attempts import ASSESSMENT, PendingAttempt, left_in_words
from trainer.assessments.goals import TARGETED, Goals, goals_in
from trainer.assessments.models import Assignee, Assignment, Attempt, ExtraAttempt
from trainer.assessments.plans import RoundsPlan
from trainer.common.transactions import brief_transaction
from trainer.practice.learned import credits_of
from trainer.practice.shoes import RichShoe
from trainer.tables.abandoned import end_abandoned_tests
from trainer.tables.kinds import Plan
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import new_seed

FULL, TABLE_WORK = Attempt.Part.FULL, Attempt.Part.TABLE_WORK


@dataclass(frozen=True)
class Standing:
    """A trainee's status on one part of an assignment: its game, or its table work.

    Each part has tries of its own.
    """

    assignment: Assignment
    attempts: list[Attempt]
    extras: Sequence[int] = ()  # for each one given, how many full attempts came before it
    progress: Progress | None = None  # where the work is a course
    work: "Standing | None" = None  # on the table work that goes with this game
    part: str = FULL
    goals: Goals | None = None  # where the work is chosen skills or hands

    @property
    def parts(self) -> list["Standing"]:
        return [self, self.work] if self.work else [self]

    @property
    def is_table_work(self) -> bool:
        return self.part == TABLE_WORK

    @property
    def is_set(self) -> bool:
        """Whether this part is still assigned.

        False once it is withdrawn, or for table work that has been taken off the assignment.
        """
        dropped = self.is_table_work and not self.assignment.table_work
        return not (self.assignment.withdrawn or dropped)

    @property
    def _own(self) -> list[Attempt]:
        """The attempts that count toward the assignment: all but voided ones and catch-ups.

        A catch-up follows from a pass, and is not part of the assigned work.
        """
        counted = (each for each in self.attempts if not each.voided)
        return [each for each in counted if each.part != Attempt.Part.CATCH_UP]

    @property
    def full(self) -> list[Attempt]:
        """The attempts that have each used a try."""
        return [each for each in self._own if each.part == self.part]

    @property
    def open(self) -> Sitting | None:
        return next((each.sitting for each in self._own if not each.sitting.ended), None)

    @property
    def latest(self) -> Attempt | None:
        return next((each for each in reversed(self._own) if each.passed is not None), None)

    @property
    def record(self) -> Attempt | None:
        latest = self.latest
        return latest if latest and latest.passed and not latest.revoked else None

    @property
    def rounds_done(self) -> int:
        return sum(each.sitting.rounds_dealt for each in self.attempts)

    @property
    def attempts_left(self) -> int:
        """How many tries the trainee may still start.

        After a pass, only those that have been given since then count.
        """
        return self._given_since if self.record else self.most_tries_ahead

    @property
    def most_tries_ahead(self) -> int:
        """How many more tries the trainee would get if every one of them failed.

        Failing a retest reopens any tries that were left at the pass.
        """
        unused = self.assignment.most_attempts + len(self.extras) - len(self.full)
        return max(unused, self._given_since)

    @property
    def _given_since(self) -> int:
        return sum(after >= len(self.full) for after in self.extras)

    @property
    def to_retake(self) -> Attempt | None:
        """The failed attempt that a short retake could still turn into a pass."""
        failed = self.full[-1] if self.latest and not (self.latest.passed or self.open) else None
        return failed if failed and failed.retake_would_do else None

    @property
    def may_retake(self) -> bool:
        failed = self.to_retake
        taken = sum(each.builds_on_id == failed.pk for each in self._own) if failed else 0
        return bool(failed and taken < failed.retakes_allowed and self.is_set)

    @property
    def is_done(self) -> bool:
        """Whether the work is finished. An assignment is done when all of its parts are."""
        if self.progress:
            return not self.progress.next
        if self.goals:
            return not self.goals.left
        if self.work and self.assignment.table_work and not self.work.is_done:
            return False
        if self.assignment.is_assessment:
            return self.record is not None
        return self.rounds_done >= self.assignment.rounds

    @property
    def may_start(self) -> bool:
        """Whether the trainee may start a new attempt.

        Late work is still accepted, and shown as late.
        """
        if self.open or not self.is_set or self.progress:
            return False
        if self.assignment.is_assessment:
            return self.attempts_left > 0
        return not self.is_done

    @property
    def ahead(self) -> PendingAttempt:
        """The attempt that the trainee's next try would be."""
        return (PendingAttempt.table_work if self.is_table_work else PendingAttempt.full)(
            self.assignment
        )

    @property
    def has_a_test_ahead(self) -> bool:
        return any(each.open or each.may_start or each.may_retake for each in self.parts)

    @property
    def words(self) -> str:
        if self.goals:
            return self.goals.words
        if not self.assignment.is_assessment:
            rounds = f"{self.rounds_done} of {self.assignment.rounds} rounds"
            return "Done" if self.is_done else self.progress.words if self.progress else rounds
        if self.open:
            return "In progress"
        left = left_in_words(self.attempts_left)
        if self.record:
            return f"Passed, {left}" if self.attempts_left else "Passed"
        if not self.latest:
            return f"Not started, {left}"
        if self.latest.revoked:
            return f"Revoked, {left}"
        if self.may_retake:
            return f"Not passed, {left}, and a short retake"
        return f"Not passed, {left}"


def standings(
    assignments: Iterable[Assignment], people: Iterable[Person]
) -> list[tuple[Person, Standing]]:
    """Where each of these people stands on each of these assignments."""
    people = list(people)
    return standings_in([(each, person) for each in assignments for person in people])


def standings_in(pairs: Sequence[tuple[Assignment, Person]]) -> list[tuple[Person, Standing]]:
    """Where the person of each pair stands on its assignment, in a fixed number of queries."""
    assignments = {each.pk: each for each, _ in pairs}
    people = {person.pk for _, person in pairs}
    end_abandoned_tests()
    found: dict[tuple[int, int, str], list[Attempt]] = defaultdict(list)
    every = Attempt.objects.filter(assignment__in=assignments, sitting__trainee__in=people)
    bulky = (f"sitting__{each}" for each in ("plan", "shoe", "variant_data"))
    for each in every.select_related("sitting").defer(*bulky):
        each.assignment = assignments[each.assignment_id]
        part = TABLE_WORK if each.is_table_work else FULL
        found[each.assignment_id, each.sitting.trainee_id, part].append(each)
    extras: dict[tuple[int, int, str], list[int]] = defaultdict(list)
    for extra in ExtraAttempt.objects.filter(assignment__in=assignments, trainee__in=people):
        extras[extra.assignment_id, extra.trainee_id, extra.part].append(extra.after)
    courses = {pk: course_for(each.table[0]) for pk, each in assignments.items() if each.is_course}
    held = credits_of(people) if courses else {}
    goals = goals_in(pairs)

    def standing(assignment: Assignment, person: int) -> Standing:
        course = courses.get(assignment.pk)
        game, work = (assignment.pk, person, FULL), (assignment.pk, person, TABLE_WORK)
        on_work = Standing(assignment, found[work], extras[work], part=TABLE_WORK)
        return Standing(
            assignment,
            found[game],
            extras[game],
            Progress(course, held[person]) if course else None,
            on_work if assignment.table_work or on_work.attempts else None,
            goals=goals.get((assignment.pk, person)),
        )

    return [(person, standing(each, person.pk)) for each, person in pairs]


def standing_of(assignment: Assignment, trainee: Person, part: str = FULL) -> Standing:
    whole = standings([assignment], [trainee])[0][1]
    if part != TABLE_WORK:
        return whole
    return whole.work or Standing(assignment, [], part=TABLE_WORK)


def _locked(assignment: Assignment, trainee: Person, part: str = FULL) -> Standing:
    return standing_of(assignment, Person.objects.select_for_update().get(pk=trainee.pk), part)


def assignments_of(trainee: Person) -> QuerySet[Assignment]:
    """The trainee's assignments, including any begun in an earlier class."""
    begun = Attempt.objects.filter(sitting__trainee=trainee).values("assignment")
    for_the_class = Q(training_class__in=[trainee.training_class_id], person=None)
    listed = Q(pk__in=Assignee.objects.filter(person=trainee).values("assignment"))
    return Assignment.objects.filter(for_the_class | Q(person=trainee) | listed | Q(pk__in=begun))


def people_on(assignment: Assignment) -> QuerySet[Person]:
    """The people who have this assignment.

    That includes those who began it and have since changed class or been deactivated.
    """
    if assignment.is_for_a_list:
        members = Q(pk__in=assignment.assignees.values("person"))
    else:
        members = Q(training_class=assignment.training_class_id)
    members &= Q(is_active=True, is_trainee=True)
    begun = Q(pk__in=assignment.attempts.values("sitting__trainee"))
    return Person.objects.filter(
        (Q(pk=assignment.person_id) if assignment.person_id else members) | begun
    )


def pairs_among(
    assignments: QuerySet[Assignment], people: Sequence[Person]
) -> list[tuple[Assignment, Person]]:
    """Each of these assignments with each of these people who has it.

    This is `assignments_of` for many people at once, in three queries.
    """
    by_pk, classes = {each.pk: each for each in people}, defaultdict(list)
    for each in people:
        classes[each.training_class_id].append(each.pk)
    listed = Assignee.objects.filter(assignment__in=assignments, person__in=by_pk)
    begun = Attempt.objects.filter(assignment__in=assignments, sitting__trainee__in=by_pk)
    keys = {
        *listed.values_list("assignment", "person"),
        *begun.order_by().values_list("assignment", "sitting__trainee"),
    }
    theirs = Q(pk__in={pk for pk, _ in keys}) | Q(person__in=by_pk)
    theirs |= Q(training_class__in=classes, person=None)
    found = {each.pk: each for each in assignments.filter(theirs).select_related("version")}
    for pk, work in found.items():
        if work.person_id:
            keys.add((pk, work.person_id))
        elif work.training_class_id:
            keys.update((pk, person) for person in classes[work.training_class_id])
    return [(found[pk], by_pk[who]) for pk, who in sorted(keys) if pk in found and who in by_pk]


def still_open(assignments: QuerySet[Assignment], people: Sequence[Person]) -> set[int]:
    """The keys of the people who can still work on any of these assignments.

    A course never closes, since a change of rules reopens its lessons.
    """
    pairs = pairs_among(assignments, people)
    rest = standings_in([(work, person) for work, person in pairs if not work.is_course])
    return {person.pk for work, person in pairs if work.is_course} | {
        person.pk for person, each in rest if each.open or each.may_start or each.may_retake
    }


def work_for(trainee: Person) -> list[Standing]:
    found = standings(assignments_of(trainee).select_related("version"), [trainee])
    return [each for _, each in found if each.is_set or any(part.open for part in each.parts)]


@brief_transaction
def start(
    assignment: Assignment,
    trainee: Person,
    seed: str = "",
    now: datetime | None = None,
    retake: bool = False,
    part: str = FULL,
) -> Sitting:
    """Start the trainee's next attempt, and return its sitting.

    If an attempt is open, that one is returned, so a double click uses only one try.
    """
    standing = _locked(assignment, trainee, part)
    if standing.open:
        return standing.open
    if retake and standing.may_retake and standing.to_retake:
        return PendingAttempt.retake(standing.to_retake).begin(trainee, seed, now)
    if retake or not standing.may_start:
        raise IllegalError("you have nothing left to start on that assignment")
    ahead, seed = standing.ahead, seed or new_seed()
    if standing.goals:
        chosen = standing.goals.plan(ahead.variant, seed)
        return ahead.sit(trainee, Level.HINTED, TARGETED, chosen, seed, now)
    if not assignment.is_assessment:
        rest = Plan(assignment.rounds - standing.rounds_done)
        return ahead.sit(trainee, Level.UNAIDED, RichShoe.key, rest, seed, now)
    if assignment.is_earlier and not standing.is_table_work:
        skills = tuple(order_of_skills(ahead.variant, assignment.rounds, Random(seed)))
        plan = RoundsPlan(len(skills), skills)
        return ahead.sit(trainee, Level.ASSESSED, ASSESSMENT, plan, seed, now)
    return ahead.begin(trainee, seed, now)


@transaction.atomic
def give_another_attempt(
    assignment: Assignment, trainee: Person, by: Person, part: str = FULL
) -> None:
    """Give the trainee one more try at an assessment.

    It is refused unless they have none left, so that a double click gives only one.
    """
    standing = _locked(assignment, trainee, part)
    if standing.attempts_left or not standing.is_set or not assignment.is_assessment:
        raise IllegalError(f"{trainee} does not need another try at that assignment")
    assignment.extras.create(trainee=trainee, part=part, after=len(standing.full))
    what = f"the table work of {assignment}" if standing.is_table_work else assignment
    audit(by, AuditEntry.Kind.ASSIGNMENTS, f"Gave {trainee} another try at {what}.")


@transaction.atomic
def allow_retake(assignment: Assignment, trainee: Person, by: Person) -> None:
    standing = _locked(assignment, trainee)
    if not standing.to_retake or standing.may_retake or assignment.withdrawn:
        raise IllegalError(f"{trainee} has no test that is waiting for a short retake")
    Attempt.objects.filter(pk=standing.to_retake.pk).update(
        retakes_allowed=F("retakes_allowed") + 1
    )
    audit(by, AuditEntry.Kind.ASSIGNMENTS, f"Allowed {trainee} a short retake of {assignment}.")
