"""The plans that an assessment's sitting stores when it begins."""

from dataclasses import dataclass

from games.engine.jobs.customs import Customs
from games.training.exams import Exam
from games.training.exams.verdict import PassMarks
from trainer.tables.kinds import Plan
from trainer.tables.models import Sitting


@dataclass(frozen=True, kw_only=True)
class ExamPlan(Plan):
    """The plan of a sitting that takes an exam: the exam and its terms.

    It keeps its own terms, so that an edit of the assignment changes no attempt.
    """

    paper: Exam
    marks: PassMarks
    open_book: bool


@dataclass(frozen=True, kw_only=True)
class TableWorkExamPlan(ExamPlan):
    """The plan of a table work exam, which also keeps the room's customs."""

    customs: Customs


@dataclass(frozen=True)
class RoundsPlan(Plan):
    """The plan of an assessment under the earlier rule: one skill for each round."""

    skills: tuple[str, ...] = ()


def exam_plan(sitting: Sitting) -> ExamPlan | None:
    """The sitting's exam plan, or None if it has no exam, as under the earlier rule."""
    plan = sitting.purpose.plan
    return plan if isinstance(plan, ExamPlan) else None
