"""Deals a simulated trainee's practice, lessons and tests through the real table."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from random import Random

from django.conf import settings

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.simulated_trainee import SimulatedTrainee
from trainer.accounts.models import Person
from trainer.assessments import standing
from trainer.assessments.models import Assignment, Attempt
from trainer.course.starting import lesson_plan
from trainer.course.tables import find_table
from trainer.jackpots.models import Bank
from trainer.practice.drills import PracticeNext
from trainer.practice.learned import LESSON, progress_of
from trainer.practice.shoes import HonestShoe, RichShoe
from trainer.tables import sittings
from trainer.tables.models import Level, Sitting
from trainer.tables.table import Table

DAYS = 12


@dataclass(frozen=True)
class Skill:
    """How good a simulated trainee is, and the games that they are tested on."""

    slips: float  # how often a hard step goes wrong, at first
    seconds: float  # for an easy step, at first
    assessed_on: tuple[str, ...]


class SimulatedDays:
    """One trainee's days of practice and tests, over which they get better."""

    def __init__(self, person: Person, skill: Skill, start: datetime) -> None:
        self.person, self.skill, self.start, self.now = person, skill, start, start
        self.rng = Random(person.username)

    def practice(self, bank: Bank) -> None:
        games = [game for game in GAMES.values() if game.approved]
        days = [(game, mode) for mode in (HonestShoe.key, RichShoe.key) for game in games]
        days += [(game, RichShoe.key) for game in GAMES.values() if game.standard_rules]
        for day, (game, mode) in enumerate(days):
            self.now = self.start + timedelta(days=day)
            lessons = [(Level.UNAIDED, mode, 2), (Level.UNAIDED, PracticeNext.key, 10)]
            for level, kind, rounds in [(Level.GUIDED, mode, 1)] * (not day) + lessons:
                sitting = sittings.sit_down(
                    self.person,
                    Variant.approved(game, cap=settings.WAGER_CAP),
                    level,
                    3,
                    mode=kind,
                    plan={"last_round": rounds},
                    bank=bank if game.jackpot else None,
                    seed=str(self.rng.random()),
                    now=self.now,
                )
                self._deal(sitting)

    def take_the_test(self, assignment: Assignment) -> Attempt:
        self.now = max(self.now, self.start + timedelta(days=DAYS - 1))
        # With its own seed, a test ends the same way however many games were practiced first.
        self.rng = Random(f"{self.person.username}:{assignment.table_name}")
        sitting = standing.start(assignment, self.person, str(self.rng.random()), self.now)
        self._deal(sitting)
        return assignment.attempts.get(sitting=sitting)

    def give_up_on_a_lesson(self, game: str) -> None:
        """Begin the next lesson, and leave it unfinished."""
        table, seed = find_table(game), str(self.rng.random())
        progress = progress_of(self.person.pk, table.variant)
        if lesson := progress.next:
            plan = lesson_plan(self.person, progress, lesson, seed)
            variant = table.course.table_for(plan.run.order)
            sitting = sittings.sit_down(
                self.person,
                variant,
                Level.HINTED,
                1,
                mode=LESSON,
                plan=plan,
                seed=seed,
                now=self.now,
            )
            self._deal(sitting, 1)
            sittings.leave(sitting, self.now)

    def _deal(self, sitting: Sitting, most_actions: int | None = None) -> None:
        learned = (self.now - self.start).days / DAYS
        slips = self.skill.slips * (1 - 0.7 * learned) * (0.2 if sitting.guided else 1)
        trainee = SimulatedTrainee(slips, self.skill.seconds * (1 - 0.35 * learned), self.rng)
        table, actions = Table(sitting, lambda: self.now), 0
        table.open()
        while not sitting.ended and actions != most_actions:
            action = trainee.act(table.dealing)
            self.now += timedelta(seconds=trainee.think(action))
            table.act(sitting.turn, action)
            actions += 1
        table.close()
