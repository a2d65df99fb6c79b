from dataclasses import dataclass
from datetime import datetime

from games.scripts import write_script
from games.staging.assessment import assessed_round
from trainer.accounts.models import Person
from trainer.assessments.grading import grade
from trainer.assessments.models import Attempt
from trainer.tables.kinds import Counted, Plan, Planned, SittingKind


@dataclass(frozen=True)
class RoundsPlan(Plan):
    skills: tuple[str, ...] = ()


class Assessment(SittingKind[RoundsPlan]):
    key, label, counted = "assessment", "Assessed", Counted.ASSESSED
    plan_type = RoundsPlan
    summary_page = "assessments/summary.html"

    def next_round(self, number: int, now: datetime) -> Planned:
        skill = self.plan.skills[number - 1]
        return Planned(write_script(assessed_round(self.table, skill, number)))

    def sitting_over(self) -> None:
        grade(self.sitting)

    def summary(self, viewer: Person) -> dict[str, object]:
        return {"attempt": Attempt.objects.filter(sitting=self.sitting).first()}
