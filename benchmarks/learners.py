"""A simulated trainee who takes a course on the site itself, by a simulated clock."""

from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.utils import timezone

from benchmarks.candidates import Candidate, faultless
from games.core.errors import RefusedError
from games.engine.judge.part_round import PartRoundJudge
from games.training.course import Lesson, Progress
from games.training.drills import expected
from games.training.exams.pace import par_ms
from trainer.accounts.models import Person
from trainer.course.starting import start_lesson, start_test
from trainer.course.tables import CourseTable
from trainer.practice.learned import progress_of
from trainer.tables.models import Sitting
from trainer.tables.table import Table


@dataclass
class Learner:
    person: Person
    table: CourseTable
    candidate: Candidate = faultless
    pace: float = 1  # times par
    hints: int = 0  # taken before each answer
    now: datetime = field(default_factory=lambda: timezone.now() - timedelta(days=1))

    @property
    def progress(self) -> Progress:
        return progress_of(self.person.pk, self.table.variant)

    def take(self, lesson: Lesson) -> Sitting:
        return self.deal(start_lesson(self.person, self.table, lesson))

    def tests_out(self, lessons: list[Lesson]) -> Sitting:
        return self.deal(start_test(self.person, self.table, self.progress, lessons))

    def deal(self, sitting: Sitting) -> Sitting:
        table = Table(sitting, lambda: self.now)
        table.open()
        while not sitting.ended:
            self._deal_round(table)
        return sitting

    def _deal_round(self, table: Table) -> None:
        dealing, sitting = table.dealing, table.sitting
        steps = len(dealing.asked if isinstance(dealing, PartRoundJudge) else dealing.steps)
        shares = [timedelta(milliseconds=par_ms(dealing) * self.pace / steps)] * steps
        while not dealing.finished:
            self.now += shares.pop() if shares else timedelta()
            for _ in range(self.hints):
                table.take_hint(sitting.turn)
            # Anyone can follow a worked hand, or sweep after a correction.
            told = table.worked or dealing.looking
            for action in (*(() if told else self.candidate(dealing)), expected(dealing)):
                with suppress(RefusedError):
                    table.act(sitting.turn, action)
                    break
