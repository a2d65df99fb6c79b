"""The steps for paying a jackpot as table work, from the hit to the payment."""

from functools import partial

from games.core.money import dollars
from games.engine.jobs.desk import Scene, Sort, Thing
from games.engine.mistakes import Mistake
from games.engine.rounds.jobs.cash import SERVING, check_the_list
from games.engine.rounds.jobs.plan import JobPlan
from games.engine.rounds.two_parts import usual_part
from games.engine.steps import Duty
from games.jackpots.paying import cap_words, in_two_parts
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.house_rules import LEAST_PAID_AT_ONCE
from games.rules.paytable import WHOLE, Line


def pay(plan: JobPlan) -> None:
    job, won = plan.job, dollars(plan.job.amount)
    game, held = plan.script.variant.game, job.held or 2
    first, second = game.table_hands or (plan.who, "Dealer")
    line = _meter_line(game, job.spot)
    # Under the word "meter", a share would be taken for the amount to find a share of.
    heading = "The terminal" if line and line.pay < WHOLE else "The meter"
    lines = (line.name if line else "Jackpot", won, f"The bet was {dollars(job.bet)}")
    posted = (cap_words(cap),) if (cap := plan.customs.jackpot_cap) else ()
    plan.others(
        f"{plan.who} has hit a progressive jackpot.",
        Thing("hand", first, Sort.CARDS, cards=job.cards[:held]),
        Thing("dealer", second, Sort.CARDS, cards=job.cards[held:]),
        Thing("meter", heading, Sort.NOTE, lines=(*lines, *posted)),
    )
    plan.at_any_time(Duty.CALL, "Call the amount", f"It is {won}.", counts=job.amount)
    shown = Scene(puts=(Thing("id", "Photo ID", Sort.NOTE, lines=("Name: A. B.",)),))
    plan.at_any_time(Duty.CHECK_ID, "Check the ID", "The list is checked by name.", scene=shown)
    why = "Do not move the cards. Call the floor."
    here = Scene("The floor checks the cards: “That is a winner.”")
    plan.step(Duty.FLOOR, "Call the floor", why, Mistake.NO_FLOOR, scene=here)
    check_the_list(plan, "before you pay (WAC 230-23-030)", job.is_awry)
    if job.is_awry:
        why = "The winner is on the self-exclusion list, so do not pay them."
        no = Scene("The floor will handle the rest.")
        plan.turn_away(why, Mistake.PAID_EXCLUDED, no, instead=SERVING, also=(Duty.FLOOR,))
    else:
        plan.in_any_order(partial(each, plan) for each in (_pay_the_winner, _tax_form))


def _meter_line(game: Game, line: str) -> Line | None:
    """The line with this key that wins from a meter. A table with none borrows an approved one."""
    jackpots = [
        each.paytables[each.jackpot.rule] for each in (game, *GAMES.values()) if each.jackpot
    ]
    named = (table.lines.get(line) for each in jackpots for table in each.tables.values())
    return next((each for each in named if each and each.meter), None)


def _pay_the_winner(plan: JobPlan) -> None:
    won, least = plan.job.amount, dollars(LEAST_PAID_AT_ONCE)
    why = (
        f"If a jackpot is {least} or less, pay all of it right away (WAC 230-15-690). "
        f"This one is {dollars(won)}."
    )
    in_full = partial(plan.pass_chips, won, why)
    if not (jackpot := in_two_parts(won, plan.customs.jackpot_cap)):
        in_full()
        return
    check = partial(plan.step, Duty.CHECK, "Enter the amount to pay by check", "", Mistake.NO_CHECK)
    plan.in_any_order([in_full, check])
    plan.steps[-2:] = [usual_part(step, jackpot) for step in plan.steps[-2:]]


def _tax_form(plan: JobPlan) -> None:
    job, customs = plan.job, plan.customs
    if customs.tax_form and not customs.needs_tax_form(job.amount, job.bet):
        return
    why = (
        f"This room's rule for {customs.tax_year} asks for form W-2G if a win is at least "
        f"{dollars(customs.tax_form_from)} and at least {customs.tax_form_times} times the bet."
    )
    form = Scene(puts=(Thing("tax", "Form W-2G", Sort.NOTE, lines=("Filled in",)),))
    how = (Mistake.NO_TAX_FORM, customs.tax_form)
    plan.step(Duty.TAX_FORM, "Ask for the tax form", why, *how, scene=form)
