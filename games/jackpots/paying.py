"""How much of a jackpot is paid at once, and how much by check (WAC 230-15-690)."""

from decimal import Decimal
from typing import NamedTuple

from games.core.errors import IllegalError
from games.core.money import dollars, read_amount
from games.rules.house_rules import LEAST_PAID_AT_ONCE

WHAT_A_CHECK_IS_FOR = (
    f"A check is only for the unpaid part of a jackpot that is over {dollars(LEAST_PAID_AT_ONCE)}."
)


class Jackpot(NamedTuple):
    """A win that is large enough to be paid in two parts."""

    won: Decimal
    cap: Decimal | None = None  # the most that the room pays at the table
    mispaid: Decimal | None = None  # what was wrongly paid, or left to be paid, at once
    name: str = ""  # of the bet, where it was won in a round

    @property
    def most_at_once(self) -> Decimal:
        return min(self.won, self.cap or self.won)

    def nearest_allowed(self, at_once: Decimal) -> Decimal:
        return min(max(at_once, LEAST_PAID_AT_ONCE), self.most_at_once)

    @property
    def rule(self) -> str:
        least = dollars(LEAST_PAID_AT_ONCE)
        words = (
            f"The jackpot is {dollars(self.won)}. Pay at least {least} right away (WAC 230-15-690)."
        )
        return f"{words} {cap_words(self.cap)}" if self.cap else words


def in_two_parts(won: Decimal, cap: Decimal | None) -> Jackpot | None:
    """The win as a `Jackpot` to pay in two parts, or None if it must all be paid at once."""
    return Jackpot(won, cap) if won > LEAST_PAID_AT_ONCE else None


def cap_words(cap: Decimal) -> str:
    return f"This room pays no more than {dollars(cap)} at the table."


def read_cap(value: object) -> Decimal:
    if (cap := read_amount(value)) < LEAST_PAID_AT_ONCE:
        raise IllegalError(
            f"the state requires at least {dollars(LEAST_PAID_AT_ONCE)} to be paid right away, "
            f"so a cap cannot be {dollars(cap)}"
        )
    return cap
