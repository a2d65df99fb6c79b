"""The warm-up: five minutes of questions before a shift.

A sitting holds one table, so a warm-up at several tables is a sitting at each in turn. Each plan
carries on from the one before it.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from games.rules.variant import Variant
from games.training.drills.rounds import topics
from games.training.exams.assessed_skills import PROCEDURE
from trainer.accounts.models import Person
from trainer.practice.drills import ChosenDrill, DrillPlan, PartRounds
from trainer.practice.learned import progress_of
from trainer.practice.records import memories
from trainer.tables.kinds import Count, Counted, Planned

WARM_UP_MS = 5 * 60_000


@dataclass(frozen=True)
class WarmUpPlan(DrillPlan):
    """The plan of one table's part of a warm-up."""

    to_come: tuple[tuple[str, str], ...] = ()  # the key and the name of each table after this one
    follows: int | None = None  # the sitting at the table before
    # The sums of the tables before this one.
    ms: int = 0
    right: int = 0
    answers: int = 0


def warm_up_skills(variant: Variant) -> list[str]:
    """The skills at this table that a short question can ask."""
    return [str(topic.key) for topic in topics(variant) if topic.key not in PROCEDURE]


class WarmUp(PartRounds):
    """One table's part of a warm-up. It asks what is due, and then what the trainee has met."""

    key, label, counted = "warm_up", "Warm-up", Counted.DRILLS
    plan_type = WarmUpPlan
    summary_page = "practice/warm_up_summary.html"
    own_bank = ChosenDrill.own_bank

    @property
    def plan(self) -> WarmUpPlan:
        return WarmUpPlan.from_data(self.sitting.plan)

    @property
    def _has_had_its_share(self) -> bool:
        """Whether this table has had its equal share of the time that was left."""
        plan = self.plan
        return self.sitting.dealing_ms * (len(plan.to_come) + 1) >= WARM_UP_MS - plan.ms

    @property
    def so_far(self) -> WarmUpPlan:
        """The plan for the next table, which has this table's time and answers added."""
        plan, score = self.plan, self.sitting.score
        return WarmUpPlan(
            to_come=plan.to_come[1:],
            follows=self.sitting.pk,
            ms=plan.ms + score.dealing_ms,
            right=plan.right + score.answers.right,
            answers=plan.answers + score.answers.out_of,
        )

    @property
    def next_table(self) -> tuple[str, str] | None:
        """The key and the name of the table to go on to. Leaving early ends the whole warm-up."""
        goes_on = self._has_had_its_share and self.so_far.ms < WARM_UP_MS
        return self.plan.to_come[0] if goes_on and self.plan.to_come else None

    def count(self, number: int) -> Count:
        return Count("Question", number)

    def time_left(self, now: datetime) -> timedelta:
        """The time left in the whole warm-up. It counts only dealing time."""
        return timedelta(milliseconds=max(WARM_UP_MS - self.so_far.ms, 0))

    def next_round(self, number: int, now: datetime) -> Planned | None:  # type: ignore[override]
        return None if self._has_had_its_share else super().next_round(number, now)

    def skill_for(self, number: int, now: datetime, rng: Random) -> str:
        sitting = self.sitting
        skills = warm_up_skills(sitting.variant)
        skills = self.reach.among(skills) if self.reach else skills
        known = memories(sitting.trainee_id, sitting.game_key)
        met = {*known, *progress_of(sitting.trainee_id, sitting.variant).skills}
        last = self.skill_before(number)
        due = [s for s in skills if s != last and s in known and known[s].is_due(now)]
        familiar = [skill for skill in skills if skill in met]
        return self.most_needed(due or familiar or skills, number, now, rng)

    def summary(self, viewer: Person) -> dict[str, object]:
        return {"warm_up": self.so_far, "next_table": self.next_table}
