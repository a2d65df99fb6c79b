"""What an assessment's sitting was begun with."""

from dataclasses import dataclass

from games.assessing import Paper
from games.assessing.verdict import PassMarks
from games.work.customs import Customs
from trainer.tables.kinds import Plan
from trainer.tables.models import Sitting


@dataclass(frozen=True, kw_only=True)
class PaperPlan(Plan):
    """It keeps its own terms, so that an edit of the assignment reaches no attempt."""

    paper: Paper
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
