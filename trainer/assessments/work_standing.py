"""Where people stand on table work: on one assignment, and on the readiness grid."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from games.assessing import Paper
from games.errors import IllegalError
from games.work.cases import cases_at
from trainer.accounts.models import Person
from trainer.assessments.attempts import left_in_words
from trainer.assessments.graded import People
from trainer.assessments.models import Assignment, Room, WorkAttempt
from trainer.assessments.qualifying import State, months_after
from trainer.assessments.work_kind import AssessedWork, WorkPaperPlan
from trainer.practice.models import RoomCustoms
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import new_seed, sit_down


@dataclass(frozen=True)
class WorkStanding:
    assignment: Assignment
    attempts: Sequence[WorkAttempt]

    @property
    def open(self) -> Sitting | None:
        return next((each.sitting for each in self.attempts if each.passed is None), None)

    @property
    def latest(self) -> WorkAttempt | None:
        return next((each for each in reversed(self.attempts) if each.passed is not None), None)

    @property
    def attempts_left(self) -> int:
        passed = self.latest and self.latest.passed
        return 0 if passed else max(self.assignment.most_attempts - len(self.attempts), 0)

    @property
    def may_start(self) -> bool:
        work = self.assignment
        return work.table_work and not work.withdrawn and not self.open and self.attempts_left > 0

    @property
    def words(self) -> str:
        if self.open or (self.latest and self.latest.passed):
            return "In progress" if self.open else "Passed"
        left = left_in_words(self.attempts_left)
        return f"{'Not passed' if self.latest else 'Not started'}, {left}"


def work_attempts(
    assignments: Sequence[Assignment], people: Sequence[Person]
) -> dict[tuple[int, int], list[WorkAttempt]]:
    """By assignment and person."""
    found = defaultdict(list)
    with_work = [each for each in assignments if each.table_work]
    every = WorkAttempt.objects.filter(assignment__in=with_work, sitting__trainee__in=people)
    bulky = (f"sitting__{each}" for each in ("plan", "shoe", "variant_data"))
    for each in every.select_related("sitting").defer(*bulky):
        found[each.assignment_id, each.sitting.trainee_id].append(each)
    return found


@transaction.atomic
def start_table_work(
    assignment: Assignment, trainee: Person, seed: str = "", now: datetime | None = None
) -> Sitting:
    """Gives the open attempt, if there is one, so a double click spends only one."""
    Person.objects.select_for_update().get(pk=trainee.pk)
    attempts = work_attempts([assignment], [trainee])[assignment.pk, trainee.pk]
    standing = WorkStanding(assignment, attempts)
    if standing.open:
        return standing.open
    if not standing.may_start:
        raise IllegalError("there is no table work left to start on that assignment")
    (variant, version), customs, seed = assignment.table, RoomCustoms.ours(), seed or new_seed()
    plan = WorkPaperPlan(
        paper=Paper.once_each(seed, [str(case) for case in cases_at(variant, customs)]),
        marks=assignment.marks.pace_alone(),
        open_book=assignment.open_book,
        customs=customs,
    )
    sitting = sit_down(
        trainee,
        variant,
        Level.ASSESSED,
        assignment.players,
        mode=AssessedWork.key,
        plan=plan,
        version=version,
        seed=seed,
        now=now,
        set_for=assignment.training_class,
    )
    WorkAttempt.objects.create(assignment=assignment, sitting=sitting)
    return sitting


class WorkState(NamedTuple):
    state: State = State.UNTESTED
    sitting: int | None = None
    day: date | None = None

    @property
    def label(self) -> str:
        """Nobody signs it off, so it does not claim to be Ready."""
        return "Passed" if self.state is State.READY else self.state.label


def work_states(people: People, room: Room) -> dict[int, WorkState]:
    """By each person's latest attempt, at whichever game. In one query."""
    graded = WorkAttempt.objects.filter(sitting__trainee__in=people, passed__isnull=False)
    rows = graded.values_list("sitting__trainee", "sitting", "passed", "sitting__ended")
    states: dict[int, WorkState] = defaultdict(WorkState)
    for person, sitting, passed, ended in rows.order_by("sitting__ended", "pk"):
        day = timezone.localdate(ended)
        is_old = months_after(day, room.months) <= timezone.localdate()
        state = State.FAILED if not passed else State.EXPIRED if is_old else State.READY
        states[person] = WorkState(state, sitting, day)
    return states
