"""Judging a large jackpot, which is paid partly at once and partly by check.

The dealer chooses the amount of the first part, and that decides the second.
"""

from decimal import Decimal

from games.engine.judge.actions import Action
from games.engine.judge.progress import RoundProgress
from games.engine.rounds.two_parts import chosen_part, other_part
from games.engine.steps import Passed, Step


def divide(progress: RoundProgress, index: int, action: Action) -> None:
    """Rebuild both steps of a two-part jackpot from the amount that the action gives for one."""
    step = progress.steps[index]
    if not (jackpot := step.jackpot) or not action.amount:
        return
    steps = list(progress.steps)
    other = next(at for at, s in enumerate(steps) if at != index and _is_paired(s, step))
    at_once = action.amount if step.settlement else jackpot.won - action.amount
    if not progress.is_done(other):
        steps[index] = chosen_part(step, at_once)
        steps[other] = _left_by(steps[other], at_once)
        if steps[other].by_others:
            progress.drop([other])
    elif jackpot.mispaid is not None:
        steps[index] = _after_a_slip(step, at_once)
    progress.steps = tuple(steps)


def _left_by(other: Step, at_once: Decimal) -> Step:
    assert other.jackpot
    is_all = at_once >= other.jackpot.won
    if at_once != other.jackpot.nearest_allowed(at_once):
        passed = Passed.FREE if is_all else other.if_passed
        return other.but(jackpot=other.jackpot._replace(mispaid=at_once), if_passed=passed)
    # With nothing left, the check was never the dealer's to do. So one that follows is no repeat.
    return other.but(by_others=True) if is_all else other_part(other, at_once)


def _after_a_slip(step: Step, at_once: Decimal) -> Step:
    """The step for a jackpot's second part, after the first was done with a wrong amount.

    A wrong check does not decide the pay. After a wrong pay, the check may match either that pay or
    the corrected one.
    """
    jackpot = step.jackpot
    assert jackpot
    assert jackpot.mispaid is not None
    if step.settlement:
        return chosen_part(step, at_once)
    squares = at_once in (jackpot.mispaid, jackpot.nearest_allowed(jackpot.mispaid))
    return other_part(step, at_once) if squares else step


def _is_paired(one: Step, other: Step) -> bool:
    return one.jackpot is not None and one.place == other.place
