"""A simulated trainee who takes a course on the site itself, by a simulated clock."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from itertools import count, islice, takewhile
from random import Random

from django.utils import timezone

from benchmarks.candidates import Blind, Candidate, faultless, proof_of
from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action
from games.engine.judge.part_round import PartRoundJudge
from games.training.course import Lesson, Progress
from games.training.drills import expected
from games.training.exams import AssessedSkill
from games.training.exams.pace import par_ms
from trainer.accounts.models import Person
from trainer.course.starting import start_lesson, start_test
from trainer.course.tables import CourseTable
from trainer.practice.learned import progress_of
from trainer.tables.models import Sitting
from trainer.tables.table import Table


@dataclass
class Forgetful:
    """Learns every skill, and then loses each one by chance as the days go by."""

    skills: Sequence[AssessedSkill]
    half_life: float  # the days after which half of the skills are gone
    rng: Random
    forgotten: dict[AssessedSkill, Blind] = field(default_factory=dict)

    def wait(self, days: float) -> None:
        for skill in self.skills:
            if self.rng.random() > 0.5 ** (days / self.half_life):
                self.forgotten.setdefault(skill, Blind(skill, self.rng))

    def __call__(self, dealing: RoundJudge) -> list[Action]:
        return self.forgotten.get(proof_of(dealing.due[0]), faultless)(dealing)


@dataclass
class Learner:
    person: Person
    table: CourseTable
    candidate: Candidate = faultless
    pace: float = 1  # times par
    hints: int = 0  # taken before each answer
    now: datetime = field(default_factory=lambda: timezone.now() - timedelta(days=1))
    spread: float = 0  # how much one question's time varies, as a standard deviation of its log
    rng: Random = field(default_factory=lambda: Random(0))

    @property
    def progress(self) -> Progress:
        return progress_of(self.person.pk, self.table.variant)

    def take(self, lesson: Lesson) -> Sitting:
        return self.deal(start_lesson(self.person, self.table, lesson))

    def tests_out(self, lessons: list[Lesson]) -> Sitting:
        return self.deal(start_test(self.person, self.table, self.progress, lessons))

    def takes_ms(self, dealing: RoundJudge) -> float:
        # The mean of the varying part is 1, so `pace` stays the average.
        varies = self.rng.lognormvariate(-(self.spread**2) / 2, self.spread)
        return par_ms(dealing) * self.pace * varies

    def deal(self, sitting: Sitting, rounds: int | None = None) -> Sitting:
        """Deal to the end of the session, or just this many rounds of it."""
        table = Table(sitting, lambda: self.now)
        table.open()
        for _ in islice(takewhile(lambda _: not sitting.ended, count()), rounds):
            self._deal_round(table)
        return sitting

    def _deal_round(self, table: Table) -> None:
        dealing, sitting = table.dealing, table.sitting
        steps = len(dealing.asked if isinstance(dealing, PartRoundJudge) else dealing.steps)
        shares = [timedelta(milliseconds=self.takes_ms(dealing) / steps)] * steps
        while dealing is table.dealing and not dealing.finished:
            self.now += shares.pop() if shares else timedelta()
            for _ in range(self.hints):
                table.take_hint(sitting.turn)
            # Anyone can follow a worked hand, or sweep after a correction.
            told = table.worked or dealing.looking
            for action in (*(() if told else self.candidate(dealing)), expected(dealing)):
                with suppress(RefusedError):
                    table.act(sitting.turn, action)
                    break
