"""The result of playing a script."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from games.engine.scripts import Script
from games.engine.steps import Step
from games.jackpots.meters import Meters
from games.rules.game import STAX


@dataclass(frozen=True)
class Result:
    """A played script, with the steps of a correct dealer and the meters afterward."""

    script: Script
    steps: tuple[Step, ...]
    meters: Meters | None = None  # after END ROUND, where there was a STAX wager

    @property
    def net(self) -> dict[int, dict[str, Decimal]]:
        """Each player's gain or loss, by seat and wager."""
        net: dict[int, dict[str, Decimal]] = {}
        for seat in self.script.seats:
            net[seat.seat] = defaultdict(Decimal)
            if STAX in seat.bets:
                net[seat.seat][STAX] = -seat.bets[STAX]
        for step in self.steps:
            if step.place.seat not in net:
                continue
            if step.settlement:
                net[step.place.seat][step.settlement.wager] += step.settlement.net
            if step.by_check:
                net[step.place.seat][STAX] += step.by_check
        return {seat: dict(wagers) for seat, wagers in net.items()}
