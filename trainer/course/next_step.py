"""The one thing that the home page asks a trainee to do next."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from games.training.course import Lesson, Progress
from games.training.course.length import minutes
from trainer.accounts.models import Person
from trainer.assessments.models import Assignment, OwnTable
from trainer.assessments.standing import Standing
from trainer.course.last_mock import LastMock, failed_mock
from trainer.course.pace import speed_of
from trainer.course.tables import CourseTable, find_table
from trainer.practice.learned import LESSON, MOCK, TEST_OUT, credits_of
from trainer.tables.models import Sitting

GENTLEST_GAME = "lucky-lucky"
COURSE_KINDS = (LESSON, TEST_OUT, MOCK)


class NextStep(NamedTuple):
    """A trainee's next step: the course to work on, and where they are in it."""

    table: CourseTable
    progress: Progress
    open: Sitting | None
    assigned: Assignment | None
    failed_mock: LastMock | None = None
    pace: float = 1  # the trainee's time, as a multiple of the target time

    @property
    def lesson(self) -> Lesson | None:
        return self.progress.next

    @property
    def retries_mock(self) -> bool:
        """Whether a practice test that they did not pass is all that is left."""
        return bool(self.failed_mock and (not self.lesson or self.lesson.is_mock))

    @property
    def minutes(self) -> int:
        course, held = self.table.course, self.progress.held
        return minutes(course, self.lesson, self.pace, held) if self.lesson else 0


def next_step(trainee: Person, work: Sequence[Standing]) -> NextStep:
    """The next step in the first unfinished course, of those that matter to the trainee."""
    sittings = trainee.sittings.select_related("version__of").defer("shoe", "variant_data")
    in_a_course = sittings.filter(mode__in=COURSE_KINDS).first()
    begun = in_a_course if in_a_course and not in_a_course.ended else None
    owed = [each.assignment for each in work if not (each.is_done or each.assignment.withdrawn)]
    held, steps = credits_of([trainee.pk])[trainee.pk], []
    pace = speed_of(trainee).pace
    for key in dict.fromkeys(_tables(trainee, begun, owed, in_a_course or sittings.first())):
        table = find_table(key)
        assigned = next((each for each in owed if each.is_course and each.table_key == key), None)
        failed = failed_mock(trainee, table.course)
        steps.append(NextStep(table, Progress(table.course, held), begun, assigned, failed, pace))
        if begun or failed or steps[-1].lesson:
            return steps[-1]
    return steps[0]


def _tables(
    trainee: Person, begun: Sitting | None, owed: list[Assignment], last: Sitting | None
) -> Iterator[str]:
    if begun:
        yield begun.table_key
    yield from (each.table_key for each in sorted(owed, key=lambda each: not each.is_course))
    if last:
        yield last.game_key if last.version and last.version.of.retired else last.table_key
    own = OwnTable.chosen_for(trainee)
    yield from (table.table_key for table in own)
    if not (last or own):
        yield GENTLEST_GAME
