"""Banks, which hold the jackpot meters that a table is linked to."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Protocol

from games.jackpots.meters import Meters, contribution, hit, reseeds, share
from games.rules.house_rules import HouseRules


class Bank(Protocol):
    """The interface through which a table reads, pays from and adds to its jackpot meters."""

    def quote(self, meter: str) -> Decimal:
        """What the meter would pay now. Nothing is set aside."""

    def hold(self, meter: str, seats: tuple[int, ...]) -> Decimal:
        """Set the meter aside for these seats, and return each seat's share.

        This replaces any earlier hold.
        """

    def pay(self) -> Decimal | None:
        """Pay what is held, reseed the meter, and return each seat's share.

        Returns None if the hold was released.
        """

    def release(self) -> None: ...

    def contribute(self, wagers: int) -> None: ...


class MemoryBank:
    """A bank for one table alone, whose meters are kept in memory and never stored."""

    def __init__(self, rules: HouseRules, meters: Meters | None = None) -> None:
        self.rules = rules
        self.meters = meters or reseeds(rules)
        self._held: tuple[str, int] | None = None

    def quote(self, meter: str) -> Decimal:
        return share(self.meters[meter])

    def hold(self, meter: str, seats: tuple[int, ...]) -> Decimal:
        self._held = meter, len(seats)
        return share(self.meters[meter], len(seats))

    def pay(self) -> Decimal | None:
        if not self._held:
            return None
        each, self.meters = hit(self.meters, self.rules, *self._held)
        self._held = None
        return each

    def release(self) -> None:
        self._held = None

    def contribute(self, wagers: int) -> None:
        self.meters += contribution(self.rules, wagers)


class RecordedBank:
    """A bank that repeats the answers that another once gave, so that a stored round replays."""

    def __init__(self, answers: Iterable[Decimal | None]) -> None:
        self._answers = iter(answers)

    def quote(self, meter: str) -> Decimal:
        return next(self._answers, None) or Decimal()

    def hold(self, meter: str, seats: tuple[int, ...]) -> Decimal:
        return self.quote(meter)

    def pay(self) -> Decimal | None:
        return next(self._answers, None)

    def release(self) -> None:
        """Do nothing, since a replay moves no money."""

    def contribute(self, wagers: int) -> None:
        """Do nothing, since a replay moves no money."""
