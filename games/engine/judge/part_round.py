"""Judging a round in which the trainee does only some of the steps."""

from collections.abc import Callable
from functools import cached_property

from games.core.errors import IllegalError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.judge.progress import Verdict
from games.engine.mistakes import Mistake
from games.engine.skills import Skill
from games.engine.steps import Duty, Place, Step
from games.jackpots.bank import Bank

# After a wrong last answer the felt stays as it is, so that the correction can be read against it.
_LOOK = Step(Duty.SWEEP, Place(), Skill.SHOE, "Go on to the next one", "", Mistake.SKIPPED_STEP)


class PartRoundJudge(RoundJudge):
    """A judge that asks the trainee for the steps that `is_asked` picks, and does the rest."""

    is_asked: Callable[[Step], bool]
    stops_for_a_look = True
    floor_acts_at_once = True
    asks_questions = True

    @property
    def due(self) -> list[Step]:
        return [_LOOK] if self.looking else [step for step in super().due if self.is_asked(step)]

    @property
    def finished(self) -> bool:
        return not self.looking and not self._any_asked()

    @cached_property
    def asked(self) -> list[Step]:
        return [step for step in self.steps if self.is_asked(step)]

    def _any_asked(self) -> bool:
        return any(self.is_asked(self.steps[index]) for index in self.left())

    def do_chores(self) -> None:
        while self._any_asked() and not self.is_asked(self.steps[index := next(self.left())]):
            self.do_chore(index)

    def do_chore(self, index: int) -> None:
        self.complete(index, None)

    def act(self, action: Action, bank: Bank | None = None) -> Verdict:
        if self.looking:
            if action.verb is not Verb.SWEEP:
                raise IllegalError("This one is finished. Go on when you are ready.")
            self.looking = False
            return Verdict()
        if self.finished:
            raise IllegalError("This round is over.")
        verdict = self.answer(action, bank)
        self.verdict = Verdict()
        self.do_chores()
        slipped = not all(mark.right for mark in verdict.marks)
        self.looking = self.stops_for_a_look and self.finished and slipped
        return verdict

    def answer(self, action: Action, bank: Bank | None) -> Verdict:
        return super().act(action, bank)
