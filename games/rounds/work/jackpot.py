"""A jackpot, from the hit to the pay."""

from functools import partial

from games.mistakes import Mistake
from games.money import dollars
from games.progressive.meters import METER_HANDS, MOST_PAID_AT_ONCE
from games.rounds.settlement import Trap
from games.rounds.steps import Duty
from games.rounds.work.cash import SERVING, check_the_list
from games.rounds.work.plan import JobPlan
from games.work.desk import Scene, Sort, Thing


def pay(plan: JobPlan) -> None:
    job, won = plan.job, dollars(plan.job.amount)
    lines = (METER_HANDS.get(job.spot, "Jackpot"), won, f"The bet was {dollars(job.bet)}")
    plan.others(
        f"{plan.who} has hit a progressive jackpot.",
        Thing("hand", plan.who, Sort.CARDS, cards=job.cards[:2]),
        Thing("dealer", "Dealer", Sort.CARDS, cards=job.cards[2:]),
        Thing("meter", "The meter", Sort.NOTE, lines=lines),
    )
    plan.at_any_time(Duty.CALL, "Call the amount", f"It is {won}.", counts=job.amount)
    shown = Scene(puts=(Thing("id", "Photo ID", Sort.NOTE, lines=("Name: A. B.",)),))
    plan.at_any_time(Duty.CHECK_ID, "Check the ID", "The list is checked by name.", scene=shown)
    why = "Leave the cards as they lie, and call the floor."
    here = Scene("The floor checks the cards: “That is a winner.”")
    plan.step(Duty.FLOOR, "Call the floor", why, Mistake.NO_FLOOR, scene=here)
    check_the_list(plan, "before any pay (WAC 230-23-030)", job.is_awry)
    if job.is_awry:
        why = "The winner is on the self-exclusion list, so the dealer pays nothing."
        no = Scene("The floor takes it from here.")
        plan.turn_away(why, Mistake.PAID_EXCLUDED, no, instead=SERVING, also=(Duty.FLOOR,))
    else:
        plan.in_any_order(partial(each, plan) for each in (_at_once, _by_check, _tax_form))


def _at_once(plan: JobPlan) -> None:
    won, most = plan.job.amount, MOST_PAID_AT_ONCE
    why = f"Up to {dollars(most)} is paid at once (WAC 230-15-690), and this is {dollars(won)}."
    traps = (Trap(won, Mistake.ALL_AT_ONCE),) if won > most else ()
    plan.pass_chips(min(won, most), why, traps=traps)


def _by_check(plan: JobPlan) -> None:
    won, most = plan.job.amount, MOST_PAID_AT_ONCE
    if won > most:
        why = (
            f"{dollars(won)} less the {dollars(most)} paid at once leaves {dollars(won - most)}, "
            "by check within 24 hours (WAC 230-15-690)."
        )
        plan.step(Duty.CHECK, "State the check", why, Mistake.NO_CHECK, by_check=won - most)


def _tax_form(plan: JobPlan) -> None:
    job, customs = plan.job, plan.customs
    if customs.tax_form and not customs.needs_tax_form(job.amount, job.bet):
        return
    why = (
        f"As this room has it for {customs.tax_year}, form W-2G is for a win of at least "
        f"{dollars(customs.tax_form_from)} and {customs.tax_form_times} times the bet."
    )
    form = Scene(puts=(Thing("tax", "Form W-2G", Sort.NOTE, lines=("Filled in",)),))
    how = (Mistake.NO_TAX_FORM, customs.tax_form)
    plan.step(Duty.TAX_FORM, "Ask for the tax form", why, *how, scene=form)
