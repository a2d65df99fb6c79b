"""Where each trainee stands on an assignment of chosen skills or hands."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from games.rules.game import Game
from games.rules.variant import Variant
from games.training.targeted.questions import needing_near_misses
from games.training.targeted.streaks import Streaks
from games.training.targeted.targets import Target
from trainer.accounts.models import Person
from trainer.assessments.models import Assignment, Attempt
from trainer.tables.kinds import Plan

TARGETED = "targeted"  # a kind of sitting


@dataclass(frozen=True, kw_only=True)
class TargetedPlan(Plan):
    """The plan of one session. Its streaks carry on from the session before."""

    streaks: Streaks
    targets: tuple[Target, ...]


class Goal(NamedTuple):
    """One trainee's progress on one target."""

    name: str
    right: int
    of: int
    misses: int

    @property
    def is_met(self) -> bool:
        return self.right >= self.of


@dataclass(frozen=True)
class Goals:
    """One trainee's progress on the targets that an assignment's table can ask."""

    targets: Sequence[Target]
    game: Game
    streaks: Streaks

    @property
    def each(self) -> list[Goal]:
        right, misses, goal = self.streaks.right, self.streaks.misses, self.streaks.goal
        return [
            Goal(each.name(self.game), right.get(each.key, 0), goal, misses.get(each.key, 0))
            for each in self.targets
        ]

    @property
    def left(self) -> int:
        return sum(bool(self.streaks.owed(each.key)) for each in self.targets)

    @property
    def words(self) -> str:
        if not self.targets:
            return "Nothing to practice, because the table no longer has these skills"
        total, noun = len(self.targets), "bet" if self.targets[0].script else "skill"
        done = f"{total - self.left} of {total} {noun}{'s' * (total > 1)} done"
        return done if self.left else "Done"

    def plan(self, variant: Variant, seed: str) -> TargetedPlan:
        """The plan for the trainee's next session."""
        keys = [each.key for each in self.targets]
        skills = {each.skill: each.key for each in self.targets if not each.script}
        mixed = [skills[each] for each in needing_near_misses(variant, list(skills))]
        streaks = replace(self.streaks, seed=self.streaks.seed or seed, keys=keys, mixed=mixed)
        return TargetedPlan(streaks=streaks, targets=tuple(self.targets))


def goals_in(pairs: Sequence[tuple[Assignment, Person]]) -> dict[tuple[int, int], Goals]:
    """The goals for each pair whose work has targets, by the keys of the work and the person."""
    pairs = [(work, person) for work, person in pairs if work.is_targeted]
    if not pairs:
        return {}
    works = {work.pk: work for work, _ in pairs}
    variants = {pk: work.table[0] for pk, work in works.items()}
    asked = {pk: (works[pk].targets_at(each), each.game) for pk, each in variants.items()}
    sessions = Attempt.objects.filter(
        assignment__in=works, sitting__trainee__in={person.pk for _, person in pairs}
    ).values_list("assignment", "sitting__trainee", "sitting__plan__streaks")
    latest = {(work, person): data for work, person, data in sessions.order_by("pk")}

    def streaks(work: Assignment, person: Person) -> Streaks:
        data = latest.get((work.pk, person.pk))
        return Streaks.from_data(data) if data else Streaks("", work.in_a_row)

    return {(work.pk, who.pk): Goals(*asked[work.pk], streaks(work, who)) for work, who in pairs}
