"""An assessment's table work. It is sat apart from the game, and has a verdict of its own."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Self

from games.assessing.verdict import shortfalls
from games.scripts import write_script
from games.work.cases import Case
from games.work.customs import Customs
from games.work.staging import stage_job
from games.work.tasks import TASKS
from trainer.accounts.models import Person
from trainer.assessments.models import WorkAttempt
from trainer.assessments.on_paper import OnPaper
from trainer.assessments.plans import PaperPlan
from trainer.tables.kinds import Count, Counted, Planned

RULE = (
    "Each way that a job can go is asked once. One that is missed must then be done right twice "
    "for each miss, and a third miss fails it. A pass needs them all, within the time allowed."
)


@dataclass(frozen=True, kw_only=True)
class WorkPaperPlan(PaperPlan):
    customs: Customs

    @classmethod
    def from_data(cls, data: Mapping[str, Any]) -> Self:
        return cls(**vars(PaperPlan.from_data(data)), customs=Customs.from_data(data["customs"]))

    def to_data(self) -> dict[str, Any]:
        return super().to_data() | {"customs": self.customs.to_data()}


class AssessedWork(OnPaper[WorkPaperPlan]):
    key, label, counted = "work_test", "Table work, assessed", Counted.NOWHERE
    plan_type = WorkPaperPlan
    figures, summary_page = "work", "work/assessed_summary.html"
    on_the_record = has_table_work = True

    def next_round(self, number: int, now: datetime) -> Planned | None:
        plan = self.plan
        if plan.paper.finished:
            return None
        case = Case.read(plan.paper.asks[plan.paper.answered].proof)
        script = stage_job(self.sitting.variant, plan.customs, case, self.rng(number))
        return Planned(write_script(script), TASKS[case.task].work.value, as_dealt=script)

    def count(self, number: int) -> Count:
        return Count("Job", number, f"about {self.plan.paper.about}")

    def sitting_over(self) -> None:
        # As stored, since the copy that is leaving may be behind another page's.
        attempt = WorkAttempt.objects.select_related("sitting").get(sitting=self.sitting)
        plan = attempt.sitting.purpose.plan
        attempt.reasons = shortfalls(plan.paper, attempt.sitting.score, plan.marks)
        attempt.passed = not attempt.reasons
        attempt.save()

    def summary(self, viewer: Person) -> dict[str, object]:
        tasks = dict.fromkeys(Case.read(proof.skill).task for proof in self.plan.paper.missed)
        return {
            "attempt": self.sitting.work_attempt,
            "missed": [(task.label, TASKS[task].work) for task in tasks],
            "marks": self.plan.marks,
            "rule": RULE,
        }
