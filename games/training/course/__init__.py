"""A table's course: short lessons in order, made from its skills. docs/course.md describes it."""

from games.training.course.lesson import Lesson, Part
from games.training.course.outline import Course, course_for
from games.training.course.progress import Progress
from games.training.course.run import LessonRun

__all__ = ["Course", "Lesson", "LessonRun", "Part", "Progress", "course_for"]
