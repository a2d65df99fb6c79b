"""The result of playing a script."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from games.engine.scripts import Script
from games.engine.steps import Step
from games.jackpots.meters import Meters


@dataclass(frozen=True)
class Result:
    """A played script, with the steps of a correct dealer and the meters afterward."""

    script: Script
    steps: tuple[Step, ...]
    meters: Meters | None = None  # after END ROUND, where there was a jackpot bet

    @property
    def net(self) -> dict[int, dict[str, Decimal]]:
        """Each player's gain or loss, by seat and wager."""
        net: dict[int, dict[str, Decimal]] = {}
        jackpot = self.script.variant.game.jackpot
        for seat in self.script.seats:
            net[seat.seat] = defaultdict(Decimal)
            if jackpot and jackpot.key in seat.bets:
                net[seat.seat][jackpot.key] = -seat.bets[jackpot.key]
        for step in self.steps:
            if step.place.seat not in net:
                continue
            if step.settlement:
                net[step.place.seat][step.settlement.wager] += step.settlement.net
            if step.by_check:
                net[step.place.seat][step.place.spot] += step.by_check
        return {seat: dict(wagers) for seat, wagers in net.items()}
