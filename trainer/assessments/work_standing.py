"""The names that release 0.2.0 had for table work. New code uses `standing` and `work_states`."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from trainer.accounts.models import Person
from trainer.assessments.models import Assignment, Attempt
from trainer.assessments.standing import TABLE_WORK, Standing, standings, start
from trainer.moved import moved
from trainer.tables.models import Sitting

moved(__name__, "trainer.assessments.work_states", "WorkState", "work_states")


class WorkStanding(Standing):
    def __init__(self, assignment: Assignment, attempts: Sequence[Attempt]) -> None:
        super().__init__(assignment, list(attempts), part=TABLE_WORK)


def work_attempts(
    assignments: Sequence[Assignment], people: Sequence[Person]
) -> dict[tuple[int, int], list[Attempt]]:
    """By assignment and person."""
    found: dict[tuple[int, int], list[Attempt]] = defaultdict(list)
    for person, each in standings(assignments, people):
        if each.work and each.work.attempts:
            found[each.assignment.pk, person.pk] = each.work.attempts
    return found


def start_table_work(
    assignment: Assignment, trainee: Person, seed: str = "", now: datetime | None = None
) -> Sitting:
    return start(assignment, trainee, seed, now, part=TABLE_WORK)
