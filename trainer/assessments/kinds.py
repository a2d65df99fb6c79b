"""An assessment, as a kind of sitting."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from games.engine.scripts import write_script
from games.training.staging.assessment import assessed_round
from trainer.assessments import targeted_kind as targeted_kind
from trainer.assessments import work_kind as work_kind
from trainer.assessments.attempt_kind import Attempted
from trainer.assessments.attempts import ASSESSMENT
from trainer.assessments.exam_sitting import ExamSitting
from trainer.assessments.plans import ExamPlan, RoundsPlan
from trainer.tables.kinds import Count, Counted, P, Planned, SittingKind


class Assessed(Attempted[P]):
    """The base class for a game's assessment, under the current rule or the earlier one."""

    label, counted = "Test", Counted.ASSESSED
    summary_page = "assessments/summary.html"


class Assessment(ExamSitting[ExamPlan], Assessed[ExamPlan]):
    """A game's assessment: an exam of whole rounds followed by questions."""

    key = ASSESSMENT
    plan_type = ExamPlan
    figures = "marks"

    @classmethod
    def for_plan(cls, data: Mapping[str, Any]) -> type[SittingKind[Any]]:
        return cls if "paper" in data else EarlierAssessment

    def staged(self, plan: ExamPlan, number: int) -> Planned:
        script, drill = plan.paper.deal(self.table)
        return Planned(write_script(script), str(drill))

    def count(self, number: int) -> Count:
        paper = self.plan.paper
        if number <= paper.rounds:
            return Count("Round", number, str(paper.rounds))
        return Count("Question", paper.question_number(number), f"about {paper.about}")


class EarlierAssessment(Assessed[RoundsPlan]):
    """An assessment as release 0.1.0 set them, with a whole round staged for each skill."""

    plan_type = RoundsPlan

    def next_round(self, number: int, now: datetime) -> Planned:
        skill = self.plan.skills[number - 1]
        return Planned(write_script(assessed_round(self.table, skill, number)))
