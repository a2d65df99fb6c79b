"""Banks, which hold the jackpot meters that a table is linked to."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Protocol

from games.jackpots.meters import Meters, growth, pay_from, seeds, share
from games.rules.meter import Meter
from games.rules.paytable import WHOLE
from games.rules.variant import Variant


class Bank(Protocol):
    """The interface through which a table reads, pays from and adds to its jackpot meters."""

    def quote(self, meter: str, part: Fraction = WHOLE) -> Decimal:
        """What this part of the meter would pay now. Nothing is set aside."""

    def hold(self, meter: str, seats: tuple[int, ...], part: Fraction = WHOLE) -> Decimal:
        """Set this part of the meter aside for these seats, and return each seat's share.

        This replaces any earlier hold.
        """

    def pay(self) -> Decimal | None:
        """Pay what is held, reseed the meter, and return each seat's share.

        Returns None if the hold was released.
        """

    def release(self) -> None: ...

    def contribute(self, wagers: int) -> None:
        """Add each meter's rate of this many of the table's stakes."""


class MemoryBank:
    """A bank for one table alone, whose meters are kept in memory and never stored."""

    def __init__(self, variant: Variant, meters: Meters | None = None) -> None:
        self.variant = variant
        self.meters = meters or seeds(variant.meters)
        self._held: tuple[Meter, Fraction, int] | None = None

    def quote(self, meter: str, part: Fraction = WHOLE) -> Decimal:
        return share(self.meters[meter], part=part)

    def hold(self, meter: str, seats: tuple[int, ...], part: Fraction = WHOLE) -> Decimal:
        self._held = self.variant.meter(meter), part, len(seats)
        return share(self.meters[meter], len(seats), part)

    def pay(self) -> Decimal | None:
        if not self._held:
            return None
        each, self.meters = pay_from(self.meters, *self._held)
        self._held = None
        return each

    def release(self) -> None:
        self._held = None

    def contribute(self, wagers: int) -> None:
        if jackpot := self.variant.game.jackpot:
            self.meters += growth(self.variant.meters, jackpot.stake * wagers)


class RecordedBank:
    """A bank that repeats the answers that another once gave, so that a stored round replays."""

    def __init__(self, answers: Iterable[Decimal | None]) -> None:
        self._answers = iter(answers)

    def quote(self, meter: str, part: Fraction = WHOLE) -> Decimal:
        return next(self._answers, None) or Decimal()

    def hold(self, meter: str, seats: tuple[int, ...], part: Fraction = WHOLE) -> Decimal:
        return self.quote(meter)

    def pay(self) -> Decimal | None:
        return next(self._answers, None)

    def release(self) -> None:
        """Do nothing, since a replay moves no money."""

    def contribute(self, wagers: int) -> None:
        """Do nothing, since a replay moves no money."""
