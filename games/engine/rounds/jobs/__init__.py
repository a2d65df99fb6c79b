"""Turning a script that holds a job of table work into the steps that a correct dealer takes."""

from collections.abc import Callable, Sequence

from games.core.errors import IllegalError
from games.engine.jobs.tasks import TASKS, WITH_CARDS_OUT, WITHOUT_SIGNALS, Work
from games.engine.registry import family_of
from games.engine.rounds.jobs import cash, irregular, jackpot, protection, rack
from games.engine.rounds.jobs.plan import JobPlan
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.engine.steps import Step

_AT_THE_DESK: dict[Skill, Callable[[JobPlan], None]] = {
    Skill.BUY_IN: cash.buy_in,
    Skill.DEBIT: cash.debit,
    Skill.CHANGE: cash.change,
    Skill.COLOR_UP: cash.color_up,
    Skill.TIP: cash.tip,
    Skill.FILL: rack.fill,
    Skill.CREDIT: rack.credit,
    Skill.OPEN_TABLE: rack.open_table,
    Skill.CLOSE_TABLE: rack.close_table,
    Skill.JACKPOT_STEPS: jackpot.pay,
}


def job_steps(script: Script, the_round: Callable[[], Sequence[Step]]) -> tuple[Step, ...]:
    """The steps of a correct dealer for the script's job.

    `the_round` gives the steps of the script's round, as it would go if nothing interrupted it.
    """
    plan = JobPlan(script)
    if plan.job.seat not in script.variant.rules.seat_numbers:
        raise IllegalError(f"this table has no seat {plan.job.seat}")
    if (plan.job.task in _AT_THE_DESK) == bool(script.seats):
        if script.seats:
            raise IllegalError('this task is done between hands, so it has no "seats" and "dealer"')
        raise IllegalError('this task needs "seats" and "dealer"')
    game, family = script.variant.game, family_of(script.variant.game)
    of_other_games = WITHOUT_SIGNALS if family.players_signal else WITH_CARDS_OUT
    if plan.job.twist in of_other_games - family.twists_in_a_round:
        raise IllegalError(f'"{plan.job.twist}" cannot happen in {game.name}')
    if plan.job.task in _AT_THE_DESK:
        _AT_THE_DESK[plan.job.task](plan)
        plan.go_on()
    elif TASKS[plan.job.task].work is Work.PROTECTION:
        protection.watch(plan, the_round())
    else:
        irregular.put_right(plan, the_round())
    return tuple(plan.steps)
