"""One trainee's progress toward getting each target right some number of times in a row."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from games.core.stored import Stored
from games.engine.judge.marks import Kind, Mark
from games.engine.skills import Skill
from games.training.course.run import Answer


class Asking(NamedTuple):
    """The next question: its target, which case of it, and whether it is a near miss instead."""

    key: str
    side: int
    is_a_near_miss: bool


@dataclass
class Streaks(Stored):
    """How many times in a row each target has been right, and what to ask next.

    A target in `mixed` also gets one near miss somewhere in each streak. A right answer to it adds
    nothing to the streak, and a wrong one ends the streak, so one fixed answer can never finish.
    """

    seed: str
    goal: int
    keys: list[str] = field(default_factory=list)
    mixed: list[str] = field(default_factory=list)
    right: dict[str, int] = field(default_factory=dict)
    misses: dict[str, int] = field(default_factory=dict)
    told_apart: list[str] = field(default_factory=list)  # from a near miss, in this streak
    answers: int = 0
    last: str = ""
    last_answer: Answer = Answer.CLEAN

    def owed(self, key: str) -> int:
        """The fewest questions that would finish this target."""
        short = self.goal - self.right.get(key, 0)
        return short and short + self._owes_a_near_miss(key)

    def _owes_a_near_miss(self, key: str) -> bool:
        return key in self.mixed and key not in self.told_apart

    @property
    def to_go(self) -> int:
        return sum(map(self.owed, self.keys))

    @property
    def asking(self) -> Asking | None:
        """The next question, or None once every target is done.

        It is never on the target just asked, if another is left.
        """
        left = [key for key in self.keys if self.owed(key)]
        if not left:
            return None
        others = [key for key in left if key != self.last] or left
        weights = [self.owed(key) ** 2 for key in others]
        key = Random(f"{self.seed}:{self.answers}").choices(others, weights)[0]
        streak, right = (
            Random(f"{self.seed}:{key}:{self.misses.get(key, 0)}"),
            self.right.get(key, 0),
        )
        is_time = right >= streak.randrange(self.goal)
        return Asking(key, streak.randrange(6) + right, is_time and self._owes_a_near_miss(key))

    def note(self, answer: Answer) -> None:
        """Record the answer to the question being asked. A hint costs only that question."""
        assert self.asking
        key, _, is_a_near_miss = self.asking
        if answer is Answer.WRONG:
            self.right[key], self.misses[key] = 0, self.misses.get(key, 0) + 1
            self.told_apart = [each for each in self.told_apart if each != key]
        elif answer.counts and is_a_near_miss:
            self.told_apart.append(key)
        elif answer.counts:
            self.right[key] = self.right.get(key, 0) + 1
        self.answers, self.last, self.last_answer = self.answers + 1, key, answer


def answer_from(marks: Sequence[Mark], key: str) -> Answer:
    """Grade a question on this target from its marks so far."""
    # Settling a table in order asks for other skills' pays too, and those do not count against it.
    own = [each for each in marks if key != Skill.ORDER or each.kind is not Kind.PAYOUT]
    if not all(each.right for each in own):
        return Answer.WRONG
    return Answer.HINTED if any(each.hinted for each in marks) else Answer.CLEAN
