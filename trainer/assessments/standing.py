"""Where one trainee stands on one assignment, and starting their next attempt."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from random import Random

from django.db import transaction

from games.errors import IllegalError
from games.game import STAX
from games.staging.assessment import order_of_skills
from trainer.accounts.models import Person
from trainer.assessments.kinds import Assessment
from trainer.assessments.models import Assignment, Attempt
from trainer.jackpots.ledger import private_bank
from trainer.practice.shoes import RichShoe
from trainer.tables.models import Level, Sitting
from trainer.tables.sittings import new_seed, sit_down


@dataclass(frozen=True)
class Standing:
    assignment: Assignment
    attempts: list[Attempt]

    @property
    def open(self) -> Sitting | None:
        return next((each.sitting for each in self.attempts if not each.sitting.ended), None)

    @property
    def record(self) -> Attempt | None:
        return next((each for each in self.attempts if each.passed), None)

    @property
    def rounds_done(self) -> int:
        return sum(each.sitting.rounds_dealt for each in self.attempts)

    @property
    def attempts_left(self) -> int:
        return max(self.assignment.most_attempts - len(self.attempts), 0)

    @property
    def is_done(self) -> bool:
        if self.assignment.is_assessment:
            return self.record is not None
        return self.rounds_done >= self.assignment.rounds

    @property
    def may_start(self) -> bool:
        """Late work is still taken, and shown as late."""
        spent = self.assignment.is_assessment and not self.attempts_left
        return not (self.open or self.is_done or spent or self.assignment.withdrawn)

    @property
    def words(self) -> str:
        if not self.assignment.is_assessment:
            return (
                "Done" if self.is_done else f"{self.rounds_done} of {self.assignment.rounds} rounds"
            )
        if self.record or self.open:
            return "Passed" if self.record else "In progress"
        left = f"{self.attempts_left or 'no'} attempt{'s' * (self.attempts_left != 1)} left"
        return f"Not passed, {left}" if self.attempts else f"Not started, {left}"


def standings(
    assignments: Iterable[Assignment], people: Iterable[Person]
) -> list[tuple[Person, Standing]]:
    assignments, people = list(assignments), list(people)
    found: dict[tuple[int, int], list[Attempt]] = {}
    every = Attempt.objects.filter(assignment__in=assignments, sitting__trainee__in=people)
    for each in every.select_related("sitting", "assignment"):
        found.setdefault((each.assignment_id, each.sitting.trainee_id), []).append(each)
    return [
        (person, Standing(assignment, found.get((assignment.pk, person.pk), [])))
        for assignment in assignments
        for person in people
    ]


def work_for(trainee: Person) -> list[Standing]:
    if not trainee.training_class_id:
        return []
    set_work = Assignment.objects.filter(training_class=trainee.training_class_id, withdrawn=False)
    return [standing for _, standing in standings(set_work.select_related("version"), [trainee])]


@transaction.atomic
def start(
    assignment: Assignment, trainee: Person, seed: str = "", now: datetime | None = None
) -> Sitting:
    """Gives the open attempt, if there is one, so a double click spends only one."""
    Person.objects.select_for_update().get(pk=trainee.pk)
    [(_, standing)] = standings([assignment], [trainee])
    if standing.open:
        return standing.open
    if not standing.may_start:
        raise IllegalError("there is nothing left to start on that assignment")
    variant, seed = assignment.variant, seed or new_seed()
    plan: dict[str, object] = {"last_round": assignment.rounds - standing.rounds_done}
    level, mode = Level.UNAIDED, RichShoe.key
    if assignment.is_assessment:
        skills = order_of_skills(variant, assignment.rounds, Random(seed))
        level, mode, plan = (
            Level.ASSESSED,
            Assessment.key,
            {"last_round": len(skills), "skills": skills},
        )
    sitting = sit_down(
        trainee,
        variant,
        level,
        assignment.players,
        mode=mode,
        plan=plan,
        bank=private_bank(variant.rules) if STAX in variant.game.wagers else None,
        version=assignment.version,
        seed=seed,
        now=now,
    )
    Attempt.objects.create(assignment=assignment, sitting=sitting)
    return sitting
