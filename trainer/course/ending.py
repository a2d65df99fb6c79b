"""What the page at the end of a lesson or a test-out says."""

from collections.abc import Mapping
from typing import NamedTuple

from games.training.course import Lesson, LessonRun, Progress
from games.training.exams import AssessedSkill
from trainer.practice.learned import progress_of
from trainer.tables.models import Sitting


class Tip(NamedTuple):
    """The one thing to work on: a skill's name, and its rule if it has one."""

    name: str
    rule: str


class Ending(NamedTuple):
    """How a session went, and where the trainee goes from here."""

    progress: Progress
    run: LessonRun
    lesson: Lesson | None  # none if the table no longer has it
    passed: list[str]  # the names of its skills that the trainee has now passed
    owed: list[str]  # the names of the others
    tip: Tip | None
    onward: Lesson | None  # the next lesson that is not done, other than this one
    is_one_lesson: bool  # a test-out may cover several

    @property
    def asked(self) -> int:
        return len(self.run.answers)

    @property
    def next(self) -> Lesson | None:
        """This lesson if it is not done, and otherwise the next one that is not."""
        return self.lesson if self.lesson and self.progress.owed(self.lesson) else self.onward


def ending_of(sitting: Sitting, key: str, credits: Mapping[str, str], run: LessonRun) -> Ending:
    variant = sitting.version.variant if sitting.version else sitting.variant
    progress = progress_of(sitting.trainee_id, variant)
    course, lesson = progress.course, progress.course.lesson(key)
    names = {True: list[str](), False: list[str]()}
    for proof, credit in credits.items():
        names[credit in progress.held].append(course.name(proof))
    tip = None
    if hardest := run.hardest:
        topic = course.topics.get(AssessedSkill.read(hardest).skill)
        tip = Tip(course.name(hardest), topic.rule if topic else "")
    left = [each for each in progress.left() if each is not lesson]
    later = course.lessons[course.lessons.index(lesson) :] if lesson else ()
    onward = next((each for each in (*later, *left) if each in left), None)
    is_one_lesson = bool(lesson and credits.keys() <= lesson.credits.keys())
    return Ending(progress, run, lesson, names[True], names[False], tip, onward, is_one_lesson)
