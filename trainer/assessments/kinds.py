"""An assessment, as a kind of sitting."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from games.assessing.pace import par_ms
from games.scoring import Dealing
from games.scripts import write_script
from games.staging.assessment import assessed_round
from trainer.accounts.models import Person
from trainer.assessments import work_kind as work_kind
from trainer.assessments.attempts import ASSESSMENT
from trainer.assessments.grading import grade
from trainer.assessments.plans import PaperPlan, RoundsPlan
from trainer.assessments.results import results
from trainer.tables.kinds import Count, Counted, P, Planned, SittingKind
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar


class Assessed(SittingKind[P]):
    label, counted = "Assessed", Counted.ASSESSED
    summary_page = "assessments/summary.html"
    on_the_record = True

    def sitting_over(self) -> None:
        grade(self.sitting)

    def summary(self, viewer: Person) -> dict[str, object]:
        return results(self.sitting.attempt, viewer)


class Assessment(Assessed[PaperPlan]):
    key = ASSESSMENT
    plan_type = PaperPlan
    figures = "marks"
    # Long enough that stopping to look a pay up costs the pace.
    longest_step = timedelta(minutes=3)

    @classmethod
    def for_plan(cls, data: Mapping[str, Any]) -> type[SittingKind[Any]]:
        return cls if "paper" in data else EarlierAssessment

    def next_round(self, number: int, now: datetime) -> Planned | None:
        if (paper := self.plan.paper).finished:
            return None
        script, drill = paper.deal(self.table)
        return Planned(write_script(script), str(drill))

    def count(self, number: int) -> Count:
        paper = self.plan.paper
        if number <= paper.rounds:
            return Count("Round", number, str(paper.rounds))
        return Count("Question", number - paper.rounds, f"about {paper.about}")

    def par_ms(self, stored: Round, dealing: Dealing) -> int:
        return par_ms(dealing)

    @property
    def closes_the_book(self) -> bool:
        return not self.plan.open_book

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        plan = self.plan
        plan.paper.note(done.dealing, [mark for mark, _ in done.timed])
        self.sitting.plan = plan.to_data()
        self.sitting.save(update_fields=["plan"])


class EarlierAssessment(Assessed[RoundsPlan]):
    """A whole round staged for each skill, as release 0.1.0 set them."""

    plan_type = RoundsPlan

    def next_round(self, number: int, now: datetime) -> Planned:
        skill = self.plan.skills[number - 1]
        return Planned(write_script(assessed_round(self.table, skill, number)))
