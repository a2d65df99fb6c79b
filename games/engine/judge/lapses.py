"""The mark for a skipped step, and the rule that one mistake earns only one wrong mark."""

from dataclasses import replace

from games.core.money import ZERO
from games.engine.judge.actions import Action, Verb
from games.engine.judge.marks import Kind, Mark
from games.engine.judge.matching import wrong_answer
from games.engine.judge.payouts import method_words, moved, wrong_payout
from games.engine.judge.progress import RoundProgress
from games.engine.mistakes import Mistake
from games.engine.steps import Duty, Stage, Step


def lapse(progress: RoundProgress, step: Step, action: Action, then: str) -> Mark:
    if due := step.settlement:
        so_far = progress.so_far(step)
        mistake, yours = step.lapse, "You did not settle this bet."
        if step.stage is Stage.WORK:
            yours = "You skipped this step."
        if so_far and due.commission:
            mistake, yours = Mistake.FORGOT_COMMISSION, f"You {moved(so_far)} and took none back."
        elif so_far:
            mistake = Mistake.MISSED_A_STACK if due.stake else mistake  # a prize has no stacks
            yours = f"You {moved(so_far)} and did not settle the rest."
        by_chips = method_words(step, progress.variant)
        return wrong_payout(step, due.net, so_far, mistake, f"{by_chips} {yours} {then}".rstrip())
    declared = wrong_answer(action, step)
    mistake = declared.mistake if declared and declared.mistake else step.lapse
    correction = f"{step.reason} You {progress.words(action)} instead. {then}".rstrip()
    short = step.costs or ZERO
    if declared and action.verb is Verb.PAY and step.duty is Duty.REFUSE:
        short = action.amount or ZERO  # chips for someone who should have had none
    over, under = max(short, ZERO), max(-short, ZERO)
    return Mark(
        Kind.PROCEDURE, step.skill, mistake, correction, overpaid=over, underpaid=under, step=step
    )


def one_for_a_slip(marks: list[Mark], own: Mark | None) -> list[Mark]:
    """One action's marks, with the wrong ones cut down to one.

    The one that is kept is a wrong payout, or else the action's `own` mark, or else the mark for
    the first skipped step. Each wager keeps its payout mark, since each is counted once whatever
    else went wrong.
    """
    wrong = [mark for mark in marks if not mark.right]
    if len(wrong) < 2:
        return marks
    kept = [mark for mark in wrong if mark.kind is Kind.PAYOUT]
    kept = kept or [own if own and not own.right else wrong[0]]
    others = [m.mistake.label for m in wrong if m.mistake and not any(m is k for k in kept)]
    if names := " ".join(f"{label}." for label in dict.fromkeys(others)):
        also = f"This also went wrong, but does not count against you: {names}"
        kept[0] = replace(kept[0], correction=f"{kept[0].correction} {also}")
    return [*(mark for mark in marks if mark.right), *kept]
