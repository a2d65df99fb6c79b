"""How far a round has got: the steps done, the felt, and the marks given."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from games.layout import Layout
from games.mistakes import Mistake
from games.money import ZERO
from games.progressive.terminal import Terminal
from games.rounds import settle
from games.rounds.steps import Step
from games.scoring.marks import Kind, Mark
from games.scripts import Script


@dataclass
class Verdict:
    """What came of one action."""

    marks: list[Mark] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)  # done by the trainee, or put right
    notice: str = ""
    bank_answers: list[Decimal | None] = field(default_factory=list)


class Progress:
    def __init__(self, script: Script) -> None:
        self.script = script
        self.variant = script.variant
        self.steps = settle(script).steps
        self.layout = Layout(script)
        self.terminal = Terminal()
        self.verdict = Verdict()
        self.jackpots: dict[int, Decimal] = {}
        self.moves: list[Step] = []  # all that has changed the felt, in order
        self._done = 0

    def is_done(self, index: int) -> bool:
        return bool(self._done >> index & 1)

    def left(self) -> Iterator[int]:
        # Start after the unbroken run of done steps.
        first = (~self._done & (self._done + 1)).bit_length() - 1
        return (index for index in range(first, len(self.steps)) if not self.is_done(index))

    def blockers(self, index: int) -> list[int]:
        waiting = self.steps[index].waits_for & ~self._done
        return [each for each in range(waiting.bit_length()) if waiting >> each & 1]

    @property
    def due(self) -> list[Step]:
        """Every step that may be done now, the usual one first."""
        return [self.steps[i] for i in self.left() if not self.steps[i].waits_for & ~self._done]

    @property
    def finished(self) -> bool:
        return next(self.left(), None) is None

    def complete(self, index: int, mark: Mark | None, as_done: Step | None = None) -> None:
        step = as_done or self.steps[index]
        self._done |= 1 << index
        self.layout.apply(step)
        self.moves.append(step)
        self.verdict.steps.append(step)
        if mark:
            self.verdict.marks.append(mark)

    def right(self, index: int, as_done: Step | None = None) -> None:
        self.complete(index, Mark(Kind.PROCEDURE, self.steps[index].skill), as_done)

    def wrong(self, index: int, mistake: Mistake, more: str) -> None:
        step = self.steps[index]
        self.complete(index, Mark(Kind.PROCEDURE, step.skill, mistake, f"{step.reason} {more}"))

    def stray(self, skill: str, mistake: Mistake, words: str, overpaid: Decimal = ZERO) -> None:
        """Mark an action that is undone, so that the round stands as it did."""
        next_step = self.steps[next(self.left())]
        correction = f"{words} Next: {next_step.cue}."
        self.verdict.marks.append(
            Mark(Kind.PROCEDURE, skill, mistake, correction, overpaid=overpaid)
        )

    def fix_jackpot(self, seats: tuple[int, ...], amount: Decimal) -> None:
        """Steps before the award keep their places, so what is done stays done."""
        self.jackpots |= dict.fromkeys(seats, amount)
        self.steps = settle(self.script, self.jackpots).steps
