"""A trainee's assigned work as the home page lists it, and which one thing should come first."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from django.urls import reverse
from django.utils import timezone

from trainer.accounts.models import Person
from trainer.assessments.catch_up import Notice
from trainer.assessments.standing import Standing
from trainer.course.next_step import NextStep
from trainer.course.tables import find_table
from trainer.practice.learned import progress_of


class Button(NamedTuple):
    """A way to start or go on with assigned work."""

    label: str
    name: str  # for a screen reader, which does not hear the row that it is in
    url: str
    posts: bool = False


class Row(NamedTuple):
    """One part of an assignment, with its buttons. The first is the one to press."""

    title: str
    part: Standing
    buttons: list[Button]
    is_done: bool  # or no longer assigned

    @property
    def is_late(self) -> bool:
        return self.part.assignment.is_overdue and self.part.is_set and not self.is_done


def _buttons(part: Standing, title: str) -> Iterator[Button]:
    work = part.assignment
    start = reverse("start-work" if part.is_table_work else "start-assignment", args=[work.pk])
    if part.may_retake:
        yield Button("Short retake", f"Short retake of {title}", f"{start}?retake")
    if part.open:
        yield Button("Resume", f"Resume {title}", start)
    elif part.may_start:
        # A test has a page of its own to start from.
        yield Button("Start", f"Start {title}", start, posts=not work.is_assessment)
    elif part.progress and not part.is_done:
        yield Button("Open", f"Open {title}", reverse("course", args=[work.table_key]))


def rows_of(work: Iterable[Standing]) -> list[Row]:
    rows = []
    for part in (part for each in work for part in each.parts):
        name = str(part.assignment)
        title = f"Table work for the {name}" if part.is_table_work else name
        is_done = bool(part.record) if part.assignment.is_assessment else part.is_done
        is_done = is_done or not (part.is_set or part.open)
        rows.append(Row(title, part, list(_buttons(part, title)), is_done))
    return rows


def _comes_before(row: Row, step: NextStep, trainee: Person) -> bool:
    """Whether this test or practice should come before the trainee's next lesson.

    Lessons come first, so that a newcomer does not use up tries. But work that is due today or
    late comes first if it has not been tried, unless a course was assigned for the same table.
    """
    part, work, course = row.part, row.part.assignment, step.assigned
    if course and step.lesson and (course.due < work.due or course.table_key == work.table_key):
        return False
    if part.may_retake or (work.due <= timezone.localdate() and not part.latest):
        return True
    if step.failed_mock and step.table.key == work.table_key:
        return False
    return not progress_of(trainee.pk, find_table(work.table_key).variant).next


def first_of(
    trainee: Person, rows: Sequence[Row], notices: Iterable[Notice], step: NextStep
) -> Row | Notice | None:
    """The work or the catch-up that should come first, or None if the course should."""
    notices = list(notices)
    begun: list[Row | Notice] = [each for each in notices if each.open]
    begun += [row for row in rows if row.part.open and row.part.assignment.is_assessment]
    if begun or step.open:
        return next(iter(begun), None)
    if catch_up := next(
        (each for each in notices if each.tries_left and not each.is_optional), None
    ):
        return catch_up
    owed = (row for row in rows if row.buttons and not row.part.progress)
    return next((row for row in owed if row.part.open or _comes_before(row, step, trainee)), None)
