"""Judging what a dealer paid on the floor, as the table would have judged it."""

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from games.core.errors import FigureError
from games.core.money import dollars
from games.engine.floor_hands.hand import LARGEST_PAY
from games.engine.floor_hands.settling import SettledBet
from games.engine.floor_hands.source import Misdeal
from games.engine.judge.payouts import judge_payout, settling
from games.engine.mistakes import Mistake
from games.engine.settlement import Trap
from games.rules.variant import Variant


class Diagnosis(NamedTuple):
    """The likely mistake behind a pay, if it was wrong, and the explanation of the right one."""

    mistake: Mistake | None
    explanation: str


def diagnose_misdeal(misdeal: Misdeal) -> Diagnosis:
    return Diagnosis(misdeal.mistake, f"{misdeal.step.reason} {misdeal.did}")


def diagnose(bet: SettledBet, paid: Decimal, variant: Variant) -> Diagnosis:
    """Judge a bet whose player gained `paid`. That is zero for a push, and negative for a take."""
    due = bet.due
    if paid < -due.stake:
        raise FigureError(f"{dollars(-paid)} is more than the {dollars(due.stake)} that was bet")
    if paid > LARGEST_PAY:
        raise FigureError(f"{dollars(paid)} is too much. Check the decimal point")
    # A prize has no chips under it, so it is never pushed or lost: it is paid, or it is not.
    is_prize = not due.stake
    reason = due.words if is_prize and not due.wins else f"{due.words} {due.outcome}"
    if paid == due.net:
        return Diagnosis(None, reason)
    if is_prize and not paid:
        return Diagnosis(bet.step.lapse, f"{reason} The dealer paid nothing.")
    if is_prize and not due.wins:
        due = replace(due, traps=(*due.traps, Trap(paid, Mistake.PAID_A_LOSER)))
    action = settling(bet.step.place, due.stake, paid)
    mark = judge_payout(bet.step.but(reason=reason), due, action, variant, "The dealer")
    return Diagnosis(mark.mistake, mark.correction)
