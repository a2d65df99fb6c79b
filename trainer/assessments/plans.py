"""What an assessment's sitting was begun with."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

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

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        paper, marks = Exam.from_data(data["paper"]), PassMarks(*data["marks"])
        return cls(paper=paper, marks=marks, open_book=data["open_book"])

    def to_data(self) -> dict[str, Any]:
        return super().to_data() | {"paper": self.paper.to_data()}


@dataclass(frozen=True, kw_only=True)
class WorkPaperPlan(PaperPlan):
    customs: Customs

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(**vars(PaperPlan.from_data(data)), customs=Customs.from_data(data["customs"]))

    def to_data(self) -> dict[str, Any]:
        return super().to_data() | {"customs": self.customs.to_data()}


@dataclass(frozen=True)
class RoundsPlan(Plan):
    skills: tuple[str, ...] = ()


def paper_plan(sitting: Sitting) -> PaperPlan | None:
    """None under the earlier rule."""
    plan = sitting.purpose.plan
    return plan if isinstance(plan, PaperPlan) else None
