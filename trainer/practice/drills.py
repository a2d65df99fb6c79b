"""Drills as kinds of sitting: parts of rounds, in which the engine does the other steps."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from random import Random
from typing import Any, ClassVar

from django.db.models import QuerySet

from games.engine.jobs.tasks import WORKS
from games.engine.scripts import write_script
from games.engine.skills import skill_name
from games.rules.variant import Variant
from games.training.course.beginner_limits import BeginnerLimits
from games.training.drills import Drill
from games.training.drills.kinds import drill_for
from games.training.drills.rounds import drill_round, skills_in, topics
from games.training.drills.sets import drill_sets
from games.training.exams.assessed_skills import PROCEDURE, AssessedSkill
from games.training.exams.questions import question
from trainer.accounts.models import Person
from trainer.jackpots.ledger import private_bank_for, set_private
from trainer.jackpots.models import Bank
from trainer.practice.learned import beginner_limits_of
from trainer.practice.practicing import Practicing
from trainer.practice.work_kinds import WorkDrill
from trainer.tables.kinds import Counted, Plan, Planned, SittingKind
from trainer.tables.models import Level, Sitting
from trainer.tables.scores import scores_by

SET_TIME = timedelta(minutes=10)
SPRINT_TIME = timedelta(minutes=3)
_QUICK_DRILLS = (
    *(Drill.PAY, Drill.TOTAL, Drill.DRAW, Drill.RESULT, Drill.STACK, Drill.INSURANCE),
    *(Drill.READ, Drill.SET, Drill.DICE),
)


@dataclass(frozen=True)
class DrillPlan(Plan):
    """The plan of a drill: the skill, the kind of drill or the set of skills that was chosen.

    With none, any skill may be asked.
    """

    skill: str = ""
    drill: str = ""
    drill_set: str = ""


class PartRounds(Practicing[DrillPlan]):
    """The base class for drills, which stage part of a round for one skill at a time."""

    plan_type = DrillPlan
    keeps_within_reach: ClassVar[bool] = True
    reach: BeginnerLimits | None = None  # read afresh for each round

    def next_round(self, number: int, now: datetime) -> Planned:
        rng, seats = self.rng(number), tuple(self.table.habits)
        variant = self.sitting.variant
        # A skill that is asked for by name is never held back.
        gentle = self.keeps_within_reach and not (self.plan.skill or self.plan.drill_set)
        self.reach = beginner_limits_of(self.sitting.trainee, variant) if gentle else None
        skill = self.skill_for(number, now, rng)
        if skill in PROCEDURE:
            script, drill = question(variant, AssessedSkill(skill), rng)
        else:
            drill = Drill(self.plan.drill or drill_for(skill, variant.game) or Drill.PAY)
            stage = self.reach.drill_round if self.reach else partial(drill_round, variant)
            script = stage(drill, skill, rng, seats)
        if script.meters and self.sitting.bank_id:
            set_private(self.sitting.bank_id, script.meters, f"drill-{self.sitting.pk}-{number}")
        return Planned(write_script(script), drill.value)

    def skill_for(self, number: int, now: datetime, rng: Random) -> str:
        variant, plan = self.sitting.variant, self.plan
        skills = [str(topic.key) for topic in topics(variant)]
        if plan.skill:
            # One round in four of a line's drill is a near miss, so that paying is no safe guess.
            paytable, _, line = plan.skill.partition(".")
            miss = f"{paytable}.loses"
            skills = [miss if line and miss in skills and rng.random() < 0.25 else plan.skill]
        elif chosen := drill_sets(variant).get(plan.drill_set):
            skills = chosen.skills
        elif plan.drill:
            skills = skills_in(variant, Drill(plan.drill))
        skills = self.reach.among(skills) if self.reach else skills
        return self.most_needed(skills, number, now, rng)


class ChosenDrill(PartRounds):
    """A drill of one skill, or of one kind of question, that the trainee chose."""

    key, label, counted = "drill", "Drill", Counted.DRILLS
    together = "All drills"

    @classmethod
    def for_plan(cls, data: Mapping[str, Any]) -> type[SittingKind[Any]]:
        return WorkDrill if data.get("drill") in WORKS else cls

    @classmethod
    def name(cls, level: str) -> str:
        return f"{cls.label}, {level.lower()}" if level == Level.HINTED.label else cls.label

    @property
    def title(self) -> str:
        plan = self.plan
        if plan.skill:
            return f"{self.label}: {skill_name(self.sitting.variant.game, plan.skill)}"
        if plan.drill_set and (chosen := drill_sets(self.sitting.variant).get(plan.drill_set)):
            return f"{self.label}: {chosen.name}"
        return f"{self.label}: {Drill(plan.drill).label}" if plan.drill else self.label

    @classmethod
    def own_bank(cls, variant: Variant, plan: DrillPlan, picked: Bank | None) -> Bank | None:
        return private_bank_for(variant)


class PracticeNext(ChosenDrill):
    """A timed drill of the skills that the trainee most needs to practice."""

    key, label = "next", "Ten-minute review"
    together = ""

    def time_left(self, now: datetime) -> timedelta:
        """The time left in the set. It counts only dealing time, and is updated between rounds."""
        return max(SET_TIME - timedelta(milliseconds=self.sitting.dealing_ms), timedelta())


class Sprint(PartRounds):
    """A race for points against the clock, on quick questions picked at random."""

    key, label, counted = "sprint", "Sprint", Counted.NOWHERE
    figures, summary_page = "points", "practice/sprint_summary.html"
    rush = SPRINT_TIME
    shows_memory = keeps_within_reach = False

    def skill_for(self, number: int, now: datetime, rng: Random) -> str:
        # The same odds for everyone, so that a personal best means something.
        return rng.choice(skills_in(self.sitting.variant, *_QUICK_DRILLS))

    def summary(self, viewer: Person) -> dict[str, object]:
        at_this_game = self.sitting.trainee.sittings.filter(game_key=self.sitting.game_key)
        return {"best": best_sprint(at_this_game.exclude(pk=self.sitting.pk))}


class SpotTheError(PartRounds):
    """A drill in which the trainee checks how a simulated dealer settles each bet."""

    key, label, counted = "spot", "Spot the error", Counted.NOWHERE
    figures = "calls"
    shows_memory = offers_its_mistakes = False


DRILLS = [kind.key for kind in (ChosenDrill, PracticeNext, Sprint, SpotTheError)]


def best_sprint(sittings: QuerySet[Sitting]) -> int | None:
    sprints = sittings.filter(mode=Sprint.key, ended__isnull=False)
    points = (score.points for score in scores_by(sprints, "pk").values())
    return max((each for each in points if each > 0), default=None)
