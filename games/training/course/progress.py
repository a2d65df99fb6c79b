"""How far one trainee is through one course."""

from collections.abc import Collection
from dataclasses import dataclass

from games.training.course.lesson import Lesson, Part
from games.training.course.outline import Course
from games.training.exams import AssessedSkill


@dataclass(frozen=True)
class Progress:
    """The lessons of a course that a trainee has done and has left, going by their credits."""

    course: Course
    held: Collection[str]  # their credits, from any course

    def owed(self, lesson: Lesson) -> list[str]:
        return [proof for proof, credit in lesson.credits.items() if credit not in self.held]

    def left(self, part: Part | None = None) -> list[Lesson]:
        lessons = self.course.lessons
        return [each for each in lessons if part in (None, each.part) and self.owed(each)]

    @property
    def next(self) -> Lesson | None:
        return next((each for each in self.course.lessons if self.owed(each)), None)

    @property
    def done(self) -> int:
        return len(self.course.lessons) - len(self.left())

    @property
    def skills(self) -> set[str]:
        """The skills that the trainee has shown in a lesson."""
        lessons = self.course.lessons
        shown = (p for each in lessons for p, credit in each.credits.items() if credit in self.held)
        return {AssessedSkill.read(proof).skill for proof in shown}

    @property
    def words(self) -> str:
        return f"{self.done} of {len(self.course.lessons)} lessons"
