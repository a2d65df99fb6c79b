"""What an assessment's sitting was begun with."""

from dataclasses import dataclass

from games.engine.jobs.customs import Customs
from games.training.exams import Exam
from games.training.exams.verdict import PassMarks
from trainer.tables.kinds import Plan
from trainer.tables.models import Sitting


@dataclass(frozen=True, kw_only=True)
class PaperPlan(Plan):
    """It keeps its own terms, so that an edit of the assignment reaches no attempt."""

    paper: Exam
    marks: PassMarks
    open_book: bool


@dataclass(frozen=True, kw_only=True)
class WorkPaperPlan(PaperPlan):
    customs: Customs


@dataclass(frozen=True)
class RoundsPlan(Plan):
    skills: tuple[str, ...] = ()


def paper_plan(sitting: Sitting) -> PaperPlan | None:
    """None under the earlier rule."""
    plan = sitting.purpose.plan
    return plan if isinstance(plan, PaperPlan) else None
