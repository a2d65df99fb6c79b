"""Behavior shared by every sitting that works through an exam, for a game or for table work."""

import json
from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import partial
from typing import TypeVar

from games.core.slow_work import slow
from games.engine.judge import RoundJudge
from games.engine.scripts import read_script
from games.rules.variant import Variant
from games.training.exams.hardness import right_answer
from games.training.exams.pace import par_ms
from trainer.assessments.plans import ExamPlan
from trainer.tables.kinds import Planned, SittingKind
from trainer.tables.models import Round
from trainer.tables.table import RoundSoFar

P = TypeVar("P", bound=ExamPlan)


def _answer(planned: Planned, variant: Variant) -> list[tuple[str, str]]:
    return right_answer(read_script(planned.script, variant=variant), planned.drill)


@dataclass(frozen=True)
class _Search:
    terms: str  # all that its result depends on
    stage: Callable[[], Planned] = field(compare=False)


@slow(keep=64)
def _stand_in(search: _Search) -> Planned:
    """Stage a replacement for a question that was open during a break.

    It is slow work, because finding a question that is as hard can take a hundred tries.
    """
    return search.stage()


class ExamSitting(SittingKind[P]):
    """A kind of sitting that deals an `Exam`'s rounds and questions, and notes the answers."""

    # Long enough that stopping to look a pay up costs the pace.
    longest_step = timedelta(minutes=3)

    def next_round(self, number: int, now: datetime) -> Planned | None:
        sitting, plan = self.sitting, self.plan
        if plan.paper.finished:
            return None
        stage = partial(self.staged, plan, number)
        if not (plan.paper.question and plan.paper.question.like):
            return stage()
        terms = [sitting.variant_data, sitting.seed, plan.to_data(), number]
        return _stand_in(_Search(json.dumps(terms, sort_keys=True), stage))

    @abstractmethod
    def staged(self, plan: P, number: int) -> Planned:
        """Stage the exam's next round.

        It may be called on another thread, so it makes no query.
        """

    def par_ms(self, stored: Round, dealing: RoundJudge) -> int:
        plan, par = self.plan, par_ms(dealing)
        if stored.number in plan.paper.breaks:
            # It could have been planned with the clock stopped, so it earns no time to spare.
            return min(par, -(-stored.dealing_ms * 100 // plan.marks.pace))
        return par

    @property
    def closes_the_book(self) -> bool:
        return not self.plan.open_book

    def round_over(self, done: RoundSoFar, now: datetime) -> None:
        plan = self.plan
        plan.paper.note(done.dealing, [mark for mark, _ in done.timed])
        self._keep(plan)

    def after_a_break(self, so_far: RoundSoFar, now: datetime) -> bool:
        plan, stored = self.plan, so_far.stored
        if not plan.paper.question:
            plan.paper.note_break(so_far.dealing)
            self._keep(plan)
            return False
        plan.paper.replace_question(so_far.dealing, [mark for mark, _ in so_far.timed])
        self._keep(plan)
        twin = self.next_round(stored.number + 1, now)
        if twin and _answer(twin, self.sitting.variant) == right_answer(
            stored.script, stored.drill
        ):
            # The answer that was worked out during the break would do for this one too.
            plan.paper.put_off_question()
            self._keep(plan)
        return True

    def _keep(self, plan: P) -> None:
        self.sitting.plan = plan.to_data()
        self.sitting.save(update_fields=["plan"])
