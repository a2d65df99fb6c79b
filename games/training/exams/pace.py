"""An exam's par time: a little for each step, and much more for a pay that must be worked out."""

from games.core.chips import by_color
from games.engine.jobs.job import Job
from games.engine.judge import RoundJudge
from games.engine.judge.part_round import PartRoundJudge
from games.engine.skills import Skill
from games.engine.steps import Duty, Step

STEP_MS = 2_000
PLAIN_PAY_MS = 6_000
# The usual limit is half as much again: 30 seconds.
WORKED_PAY_MS = 20_000
NAMING_MS = 10_000  # five keys
LOOK_MS = 3_000  # a question is a felt that has to be read cold
JOB_STEP_MS = 3_000
A_COLOR_MS = 8_000  # to count, or to check against a slip


def needs_working_out(step: Step) -> bool:
    """Whether a step takes arithmetic.

    Even money on one stack, a whole loser, a push and an amount shown on the terminal do not.
    """
    due = step.settlement
    if not due or step.award:
        return bool(step.by_check) or step.skill == Skill.MOST_INSURANCE
    return due.takes_part or (due.wins and (due.odds != 1 or bool(due.parts)))


def _step_ms(step: Step) -> int:
    if step.target_ms:
        return step.target_ms
    if needs_working_out(step):
        return WORKED_PAY_MS
    if step.duty is Duty.AWARD:
        return NAMING_MS
    return PLAIN_PAY_MS if step.settlement and step.settlement.wins else STEP_MS


def _job_step_ms(step: Step, job: Job) -> int:
    if step.counts or step.duty is Duty.SIGN:
        # A rack is counted once, and signing for it is only a look at the total.
        colors = len(by_color(job.chips)) or len(set(job.bills))
        return A_COLOR_MS * (max(colors, 1) if step.counts else 1)
    return WORKED_PAY_MS if step.wanted or step.by_check else _step_ms(step) + JOB_STEP_MS - STEP_MS


def par_ms(dealing: RoundJudge) -> int:
    if job := dealing.script.job:
        return LOOK_MS + sum(_job_step_ms(s, job) for s in dealing.steps if not s.is_silent)
    if not isinstance(dealing, PartRoundJudge):
        return sum(_step_ms(step) for step in dealing.steps if not step.is_silent)
    asked = dealing.asked
    return (0 if any(map(needs_working_out, asked)) else LOOK_MS) + sum(map(_step_ms, asked))
