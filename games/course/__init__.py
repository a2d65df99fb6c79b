"""A table's course: short lessons in order, made from its skills. docs/course.md describes it."""

from games.course.lesson import Lesson, Part
from games.course.outline import Course, course_for
from games.course.progress import Progress
from games.course.run import Run

__all__ = ["Course", "Lesson", "Part", "Progress", "Run", "course_for"]
