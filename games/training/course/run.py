"""One attempt at a lesson or a test-out: what is still to be shown, and what to ask next."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from random import Random
from typing import Self

from games.core.stored import Stored
from games.engine.judge.marks import Kind, Mark
from games.training.course.lesson import ROUND, WHOLE_ROUNDS
from games.training.staging import Amounts

RIGHT_AFTER_A_MISS = 2
# A slip is an answer that was wrong or needed a hint. After this many, a rest does more good than
# another question. Time never ends a run, and neither does a right answer.
SLIPS_IN_A_ROW = 3  # on one skill
MOST_SLIPS = 8  # in one session of a lesson
_MISSES_THAT_END_A_TEST = 2
_HINTS_IN_A_FIRST_ROUND = 3
_LEAST_SLACK_MS = 5_000


class Answer(StrEnum):
    """How one exercise went: cleanly, slowly, with a hint, or wrong."""

    CLEAN = auto()
    SLOW = auto()
    HINTED = auto()
    WRONG = auto()

    @property
    def counts(self) -> bool:
        """Whether it was right with no help. Speed makes no difference."""
        return self in (Answer.CLEAN, Answer.SLOW)


def quick_ms(par_ms: int) -> int:
    """The longest that an answer can take without being slow.

    It is an exam's usual limit, with a little more for the shortest questions.
    """
    return max(par_ms * 3 // 2, par_ms + _LEAST_SLACK_MS)


def answer_of(proof: str, marks: Sequence[Mark], slow: bool) -> Answer:
    """Grade one exercise from its marks.

    A whole round has dozens of steps, so it may have one slip that costs no money. A first
    round may also have a few hints.
    """
    wrong = [mark for mark in marks if not mark.right]
    if len(wrong) > (proof in WHOLE_ROUNDS) or any(mark.kind is Kind.PAYOUT for mark in wrong):
        return Answer.WRONG
    if sum(mark.hinted for mark in marks) > _HINTS_IN_A_FIRST_ROUND * (proof == ROUND):
        return Answer.HINTED
    return Answer.SLOW if slow else Answer.CLEAN


@dataclass
class LessonRun(Stored):
    """The stored state of one attempt at a lesson or a test-out.

    Each skill has a ladder of rungs, from easy amounts to awkward ones. A right answer with no hint
    climbs one rung.
    """

    refuses_unknown_keys = True

    seed: str
    rungs: dict[str, int]
    owed: dict[str, int]
    order: list[str]  # as they are taught; a database need not keep a mapping's order
    is_a_test: bool = False
    answers: list[list[str]] = field(default_factory=list)  # [assessed skill, answer]
    ms: int = 0
    example: str = ""  # the skill that was worked through just before the first question

    @classmethod
    def begin(cls, seed: str, rungs: Mapping[str, int], is_a_test: bool = False) -> Self:
        return cls(seed, dict(rungs), dict(rungs), list(rungs), is_a_test)

    def answers_to(self, proof: str) -> list[Answer]:
        return [Answer(answer) for each, answer in self.answers if each == proof]

    @property
    def shown(self) -> list[str]:
        return [proof for proof in self.order if not self.owed[proof]]

    @property
    def right(self) -> int:
        return sum(Answer(answer).counts for _, answer in self.answers)

    @property
    def set_aside(self) -> list[str]:
        """The skills that went wrong so often that they are left for another time."""
        return [proof for proof in self.order if self.owed[proof] and self._is_set_aside(proof)]

    def _is_set_aside(self, proof: str) -> bool:
        slips = [not each.counts for each in self.answers_to(proof)]
        if self.is_a_test:
            return sum(slips) >= _MISSES_THAT_END_A_TEST
        if len(self.answers) - self.right >= MOST_SLIPS:
            return True
        return sum(slips[-SLIPS_IN_A_ROW:]) == SLIPS_IN_A_ROW

    @property
    def left(self) -> list[str]:
        """The skills that are still to be asked."""
        return [each for each in self.order if self.owed[each] and not self._is_set_aside(each)]

    @property
    def hardest(self) -> str | None:
        """The skill with the most slips, if any had one. One that is not yet passed comes first."""
        slips = Counter(proof for proof, answer in self.answers if not Answer(answer).counts)
        return max(slips, key=lambda each: (bool(self.owed[each]), slips[each]), default=None)

    @property
    def to_go(self) -> int:
        return sum(self.owed[proof] for proof in self.left)

    @property
    def asking(self) -> str | None:
        """The skill to ask next, or None if the run is over.

        It is never the skill just asked, if another is left. A lesson asks each skill once in
        order, and then whichever needs the most answers. Whole rounds come last.
        """
        left = self.left
        left = [each for each in left if each not in WHOLE_ROUNDS] or left
        last = self.answers[-1][0] if self.answers else self.example
        others = [each for each in left if each != last] or left
        new = [each for each in others if not self.answers_to(each)]
        if new and not self.is_a_test:
            return new[0]
        Random(f"{self.seed}:{len(self.answers)}").shuffle(others)
        return max(others, key=self.owed.__getitem__, default=None)

    def side(self, proof: str) -> int:
        """Which of a skill's cases to ask. Each rung has the next, so none is passed over."""
        return abs(self.rungs[proof] - self.owed[proof])

    def amounts(self, proof: str) -> Amounts:
        if ROUND in self.rungs:  # a first round is about the order of the steps, not the chips
            return Amounts.EASY
        top, climbed = self.rungs[proof] - 1, max(self.rungs[proof] - self.owed[proof], 0)
        if self.is_a_test or not top:
            return Amounts.AWKWARD
        return list(Amounts)[round(2 * climbed / top)]

    def note(self, answer: Answer, ms: int) -> None:
        """Record the answer to the skill that was being asked. A hint costs only that question."""
        proof = self.asking
        assert proof
        if answer.counts:
            self.owed[proof] -= 1
        elif answer is Answer.WRONG and proof not in WHOLE_ROUNDS:
            self.owed[proof] = max(self.owed[proof], RIGHT_AFTER_A_MISS)
        self.answers.append([proof, answer.value])
        self.ms += ms
