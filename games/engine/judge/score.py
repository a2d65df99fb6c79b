"""Scores, which add up marks, and the target time for dealing a round."""

from collections.abc import Iterable
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import NamedTuple, Self

from games.core.money import ZERO
from games.engine.judge.marks import Kind, Mark
from games.engine.steps import Duty, Step
from games.rules.game import MAIN

# Plain blackjack on a physical table takes this long for each player and for the dealer.
PAR_MS_A_HAND = 8600
PAR_MS_A_SIDE_BET_PAID = 4000
PAR_MS_A_KEYPAD_AWARD = 20000
# A rate on fewer answers than this is shown as uncertain.
FEW_ANSWERS = 20


class Rate(NamedTuple):
    """A count of right answers out of a total."""

    right: int
    out_of: int

    @property
    def percent(self) -> int | None:
        """The percentage that were right, or None if there were no answers.

        It is rounded down, so that 100 means no mistake at all.
        """
        return 100 * self.right // self.out_of if self.out_of else None

    @property
    def uncertain(self) -> bool:
        return 0 < self.out_of < FEW_ANSWERS

    def reaches(self, percent: int) -> bool:
        return self.out_of > 0 and 100 * self.right >= percent * self.out_of


@dataclass(frozen=True)
class Score:
    """Totals of marks, mispaid dollars and dealing time. Scores can be added together."""

    payouts: int = 0
    payouts_right: int = 0
    winners: int = 0
    winners_right: int = 0
    procedures: int = 0
    procedures_right: int = 0
    errors: int = 0  # a simulated dealer's, as are the clean payouts
    errors_right: int = 0
    cleans: int = 0
    cleans_right: int = 0
    overpaid: Decimal = ZERO
    underpaid: Decimal = ZERO
    rounds: int = 0  # finished ones, as are the two times
    dealing_ms: int = 0
    par_ms: int = 0

    @classmethod
    def of(cls, marks: Iterable[Mark]) -> Self:
        marks = list(marks)
        payouts = [mark for mark in marks if mark.kind is Kind.PAYOUT]
        winners = [mark for mark in payouts if mark.winner]
        procedures = [mark for mark in marks if mark.kind is Kind.PROCEDURE]
        return cls(
            *_counts(payouts),
            *_counts(winners),
            *_counts(procedures),
            *_counts([mark for mark in marks if mark.kind is Kind.SPOT and mark.winner]),
            *_counts([mark for mark in marks if mark.kind is Kind.SPOT and not mark.winner]),
            overpaid=sum((mark.overpaid for mark in marks), ZERO),
            underpaid=sum((mark.underpaid for mark in marks), ZERO),
        )

    def __add__(self, other: Self) -> Self:
        return type(self)(*(getattr(self, f.name) + getattr(other, f.name) for f in fields(self)))

    @property
    def payout(self) -> Rate:
        return Rate(self.payouts_right, self.payouts)

    @property
    def winning(self) -> Rate:
        return Rate(self.winners_right, self.winners)

    @property
    def procedure(self) -> Rate:
        return Rate(self.procedures_right, self.procedures)

    @property
    def answers(self) -> Rate:
        return Rate(self.payouts_right + self.procedures_right, self.payouts + self.procedures)

    @property
    def points(self) -> int:
        """A sprint's result: right answers minus wrong ones, so that guessing does not pay."""
        return max(2 * self.answers.right - self.answers.out_of, 0)

    @property
    def caught(self) -> Rate:
        return Rate(self.errors_right, self.errors)

    @property
    def missed(self) -> int:
        return self.errors - self.errors_right

    @property
    def false_alarms(self) -> int:
        return self.cleans - self.cleans_right

    @property
    def seconds_a_round(self) -> int | None:
        return round(self.dealing_ms / self.rounds / 1000) if self.rounds else None

    @property
    def percent_of_par(self) -> int | None:
        """Dealing time as a percentage of the target time, or None if there is no target.

        It is rounded up, so that a pace over a limit never shows as within it.
        """
        return -(-100 * self.dealing_ms // self.par_ms) if self.par_ms else None

    @property
    def par_seconds(self) -> int | None:
        return round(self.par_ms / self.rounds / 1000) if self.rounds else None


def _counts(marks: list[Mark]) -> tuple[int, int]:
    return len(marks), sum(mark.right for mark in marks)


def par_ms(players: int, steps: Iterable[Step]) -> int:
    par = PAR_MS_A_HAND * (players + 1)
    for step in steps:
        if step.target_ms and not step.only_if_asked:
            par += step.target_ms
        elif step.duty is Duty.AWARD:
            par += PAR_MS_A_KEYPAD_AWARD
        elif (due := step.settlement) and due.wins and step.place.spot != MAIN and not step.award:
            par += PAR_MS_A_SIDE_BET_PAID
    return par
