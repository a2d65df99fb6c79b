"""Steps as they are laid down, each knowing which must come before it."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from games.rounds.steps import Stage, Step


class Plan:
    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.stage = Stage.BETS
        self._earlier = 0

    def add(self, step: Step) -> None:
        self.steps.append(replace(step, stage=self.stage, waits_for=self._earlier))
        self._earlier |= 1 << (len(self.steps) - 1)

    def in_any_order(self, runs: Iterable[Callable[[], object]]) -> None:
        """Each run keeps its own order and waits for no other. What follows waits for all."""
        start = end = self._earlier
        for run in runs:
            self._earlier = start
            run()
            end |= self._earlier
        self._earlier = end
