"""Building a list of steps, in which each step records the steps that must come before it."""

from collections.abc import Callable, Iterable
from typing import Any

from games.engine.steps import Stage, Step

Run = Callable[[], object]


class Plan:
    """A list of steps under construction. By default, each waits for all that came before it."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.stage = Stage.BETS
        self.so_far = 0  # a bit for each step that the next one waits for
        self._turns = ""

    def add(self, step: Step) -> None:
        turns = self._turns if step.settlement else ""
        self.steps.append(step.but(stage=self.stage, waits_for=self.so_far, turns=turns))
        self.so_far |= 1 << (len(self.steps) - 1)

    def amend(self, index: int, **changes: Any) -> None:
        """Change some fields of a step that has been added."""
        self.steps[index] = self.steps[index].but(**changes)

    def in_any_order(self, runs: Iterable[Run]) -> None:
        """Add several runs of steps that the dealer may do in any order.

        Each run keeps its own order and waits for no other. What follows waits for all.
        """
        self.wait_for(self.aside(self.so_far, runs))

    def aside(self, after: int, runs: Iterable[Run]) -> int:
        """Add runs of steps that wait only for the steps in `after`, and return their bits.

        They hold up no later step until those bits are given to `wait_for`.
        """
        start, end = self.so_far, 0
        for run in runs:
            self.so_far = after
            run()
            end |= self.so_far
        self.so_far = start
        return end

    def wait_for(self, steps: int) -> None:
        self.so_far |= steps

    def in_turn(self, rule: str, runs: Iterable[Run]) -> None:
        """Add bets that are settled one after another, by a `rule` that a correction can quote."""
        self._turns = rule
        for run in runs:
            run()
        self._turns = ""

    def list_losers_first(self, first: int) -> None:
        """List the steps from index `first` on as losers, pushes and winners.

        That only changes the order that is suggested, so none of them may wait for another.
        """
        self.steps[first:] = sorted(self.steps[first:], key=_outcome)

    def losers_first(self, first: int) -> None:
        """Reorder the steps from index `first` on: losers, then winners, and pushes at any time."""
        laid = list(enumerate(self.steps[first:], first))
        earlier, losers = (1 << first) - 1, 0
        del self.steps[first:]
        for outcome in (-1, 1, 0):
            start, group = len(self.steps), [each for each in laid if _outcome(each[1]) == outcome]
            for _, step in group:
                # Within a group, a step still waits for those that it waited for.
                within = sum(
                    1 << at for at, (was, _) in enumerate(group, start) if step.waits_for >> was & 1
                )
                after = {-1: within, 1: within | losers, 0: 0}[outcome]
                waits_for = step.waits_for & earlier | after
                self.steps.append(step.but(waits_for=waits_for))
            if outcome < 0:
                losers = (1 << len(self.steps)) - 1 - earlier


def _outcome(step: Step) -> int:
    """-1 if the step takes a bet, 0 if it pushes one, and 1 if it pays one.

    A step that settles nothing, such as calling the floor, goes with the winners.
    """
    return int(step.settlement.net.compare(0)) if step.settlement else 1
