"""A person's part in a live class, as a kind of sitting."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from games.training.drills import Drill
from trainer.practice.practicing import Practicing
from trainer.tables.kinds import Count, Counted, Plan, Planned


@dataclass(frozen=True)
class LivePlan(Plan):
    """The plan of a live class's sitting: the class's title, and the round to deal next."""

    title: str = ""
    number: int = 0
    script: dict[str, Any] = field(default_factory=dict)


class InALiveClass(Practicing[LivePlan]):
    """The hands that one person answered in a live class, at one table.

    Nobody sits at it. `history.py` deals each answer here once it has been revealed.
    """

    key, label, counted = "live", "Live class", Counted.NOWHERE
    together = "All live classes"
    plan_type = LivePlan
    stages_rounds = False
    summary_page = "live/summary.html"

    @property
    def title(self) -> str:
        return f"{self.label}: {self.plan.title}"

    def next_round(self, number: int, now: datetime) -> Planned | None:
        plan = self.plan
        return Planned(plan.script, Drill.ONE_ANSWER.value) if number == plan.number else None

    def count(self, number: int) -> Count:
        return Count("Hand", number)
