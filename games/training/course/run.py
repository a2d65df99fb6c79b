"""One attempt at a lesson or a test-out: what is still to be shown, and what to ask next."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from random import Random
from typing import Self

from games.core.stored import Stored
from games.engine.judge.marks import Kind, Mark
from games.training.course.lesson import PACE, WHOLE_ROUNDS
from games.training.staging import Amounts

RIGHT_AFTER_A_MISS = 2
# A newcomer is slower than par, and past this is spared the rungs between.
ENOUGH_MS = 3 * 60_000
# Past this, a rest does more good than another hand.
LONGEST_MS = 10 * 60_000
_MISSES_THAT_END_A_TEST = 2
_LEAST_SLACK_MS = 5_000


class Answer(StrEnum):
    """How one exercise went: cleanly, slowly, with a hint, or wrong."""

    CLEAN = auto()
    SLOW = auto()
    HINTED = auto()
    WRONG = auto()


def quick_ms(par_ms: int) -> int:
    """The longest that an answer can take without being slow.

    It is an exam's usual limit, with a little more for the shortest questions.
    """
    return max(par_ms * 3 // 2, par_ms + _LEAST_SLACK_MS)


def answer_of(proof: str, marks: Sequence[Mark], slow: bool) -> Answer:
    """Grade one exercise from its marks.

    A whole round has dozens of steps, so it may have one slip that costs no money.
    """
    wrong = [mark for mark in marks if not mark.right]
    if len(wrong) > (proof in WHOLE_ROUNDS) or any(mark.kind is Kind.PAYOUT for mark in wrong):
        return Answer.WRONG
    if any(mark.hinted for mark in marks):
        return Answer.HINTED
    return Answer.SLOW if slow else Answer.CLEAN


@dataclass
class LessonRun(Stored):
    """The stored state of one attempt at a lesson or a test-out.

    Each skill has a ladder of rungs, from easy amounts to awkward ones. A clean answer climbs one
    rung.
    """

    refuses_unknown_keys = True

    seed: str
    rungs: dict[str, int]
    owed: dict[str, int]
    order: list[str]  # as they are taught; a database need not keep a mapping's order
    is_a_test: bool = False
    answers: list[list[str]] = field(default_factory=list)  # [assessed skill, answer]
    ms: int = 0

    @classmethod
    def begin(cls, seed: str, rungs: Mapping[str, int], is_a_test: bool = False) -> Self:
        return cls(seed, dict(rungs), dict(rungs), list(rungs), is_a_test)

    def answers_to(self, proof: str) -> list[Answer]:
        return [Answer(answer) for each, answer in self.answers if each == proof]

    @property
    def shown(self) -> list[str]:
        return [proof for proof in self.order if not self.owed[proof]]

    @property
    def left(self) -> list[str]:
        """The skills that are still to be asked.

        A test-out drops a skill that is missed twice, and leaves it to its lesson.
        """
        owing = [proof for proof in self.order if self.owed[proof]]
        return [proof for proof in owing if not (self.is_a_test and self._given_up(proof))]

    def _given_up(self, proof: str) -> bool:
        return sum(a is not Answer.CLEAN for a in self.answers_to(proof)) >= _MISSES_THAT_END_A_TEST

    @property
    def to_go(self) -> int:
        return sum(self.owed[proof] for proof in self.left)

    @property
    def asking(self) -> str | None:
        """The skill to ask next, or None if the run is over.

        A lesson asks each skill once in order, and then whichever has had the least of its share.
        Whole rounds come last.
        """
        left = [each for each in self.left if each not in WHOLE_ROUNDS] or self.left
        if not left or self.ms >= LONGEST_MS:
            return None
        new = [each for each in left if not self.answers_to(each)]
        if new and not self.is_a_test:
            return new[0]
        last = self.answers[-1][0] if self.answers else ""
        others = [each for each in left if each != last] or left
        Random(f"{self.seed}:{len(self.answers)}").shuffle(others)
        return min(others, key=lambda each: len(self.answers_to(each)) / self.rungs[each])

    def amounts(self, proof: str) -> Amounts:
        top, climbed = self.rungs[proof] - 1, max(self.rungs[proof] - self.owed[proof], 0)
        if self.is_a_test or not top:
            return Amounts.AWKWARD
        return list(Amounts)[round(2 * climbed / top)]

    def note(self, answer: Answer, ms: int) -> None:
        """Record the answer to the skill that was being asked.

        In a lesson, speed matters only on a skill's top rung.
        """
        proof = self.asking
        assert proof
        owed = self.owed[proof]
        if answer is Answer.SLOW and owed > 1 and proof != PACE and not self.is_a_test:
            answer = Answer.CLEAN
        if answer is Answer.CLEAN:
            self.owed[proof] = owed - 1
        elif answer is not Answer.SLOW and proof not in WHOLE_ROUNDS:
            self.owed[proof] = max(owed, RIGHT_AFTER_A_MISS)
        self.answers.append([proof, answer.value])
        self.ms += ms
        if self.ms > ENOUGH_MS:
            self.owed = {each: min(left, RIGHT_AFTER_A_MISS) for each, left in self.owed.items()}
