"""Building the script for a table work task."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import partial
from random import Random

from games.core.chips import BY_COLOR, CHIPS, Stack, fewest_chips
from games.core.errors import IllegalError
from games.engine.jobs.customs import Customs
from games.engine.jobs.job import Job
from games.engine.jobs.mixes import less, of, together
from games.engine.jobs.tasks import WRONG_SLIP, Work
from games.engine.rounds import settle
from games.engine.rounds.jobs.cash import MOST_IN_A_DAY, MOST_ON_A_CARD
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.rules.variant import Variant
from games.table_work import with_cards
from games.table_work.cases import Case
from games.table_work.coins import commission_coins, with_coins
from games.table_work.hits import a_hit

A_FULL_RACK = of(purple=20, black=60, green=80, red=160, pink=20, white=60, half=20, quarter=20)
_TRIES = 50
_MOST_CASH = Decimal(2000)
_HIGHEST_USUAL_BET = Decimal(400)
_FOR_THE_SIDE = Decimal(25)
_BUY_INS = (20, 40, 50, 60, 80, 100, 100, 120, 140, 150, 160, 200, 200, 240, 260, 300, 400, 500)


def stage_job(variant: Variant, customs: Customs, case: Case, rng: Random) -> Script:
    task = case.task
    job = Job(task, case.twist, rng.choice(variant.rules.seat_numbers), customs=customs)
    if job.work in (Work.PROTECTION, Work.IRREGULARITY):
        return with_cards.stage(variant, job, rng)
    rack = A_FULL_RACK if job.work in (Work.BUY_IN, Work.CHANGE, Work.COLOR_UP) else None
    draw = partial(a_hit, variant) if task is Skill.JACKPOT_STEPS else _DRAWN[task]
    for _ in range(_TRIES):
        filled = draw(replace(job, bet=usual_bet(variant, rng)), rng)
        filled = with_coins(filled, variant, rng)
        stocked = rack and together(rack, commission_coins(variant), large_chips_for(filled))
        with suppress(IllegalError):
            return settle(Script(variant, (), skill=task, job=filled, rack=stocked)).script
    raise IllegalError(f"{task.label} cannot be staged at this table")


def large_chips_for(sale: Job) -> Stack:
    """What a rack needs besides its usual chips, at a table with very high limits."""
    cash = sum(sale.bills)
    return of(orange=cash // 1000) if cash > _MOST_CASH else ()


def usual_bet(variant: Variant, rng: Random) -> Decimal:
    """A random amount that a player means to bet: a main bet, and sometimes a small side bet."""
    rules = variant.rules
    main = min(rules.table_min * rng.choice((1, 1, 1, 2, 2, 3, 5, 5, 10)), rules.table_max)
    main = min(main, max(rules.table_min, _HIGHEST_USUAL_BET))
    return main + rng.choice((0, 0, 0, 1, 2) if main < 25 else (0, 0, 5))


def _for_some_hands(bet: Decimal, rng: Random) -> int:
    enough = [each for each in _BUY_INS if 4 * bet <= each <= 40 * bet]
    return rng.choice(enough) if enough else int(bet // 25 + 1) * 100


def cash_for(job: Job, rng: Random) -> Job:
    left, bills = _for_some_hands(job.bet, rng), list[int]()
    if job.twist == "large":
        # At the line itself as often as over it.
        line = int(min(job.customs.call_buy_ins_from, _MOST_CASH) + 4) // 5 * 5
        left = max(
            line + rng.choice((0, 0, 20, 100)), left if left < line or job.bet > 25 else 0, 20
        )
    if job.twist == "on_credit":
        return replace(job, amount=Decimal(left))
    while left:
        fitting = [bill for bill in (100, 50, 20, 20, 20, 10, 5) if bill <= left]
        bills.append(rng.choice(fitting) if len(bills) < 5 else fitting[0])
        left -= bills[-1]
    rng.shuffle(bills)
    return replace(job, bills=tuple(bills))


def card_for(job: Job, rng: Random) -> Job:
    amount = min(Decimal(_for_some_hands(job.bet, rng)), MOST_ON_A_CARD)
    # Exactly at a limit is lawful, and comes often.
    amount = rng.choice((amount, amount, MOST_ON_A_CARD))
    room = MOST_IN_A_DAY - amount
    earlier = rng.choice((Decimal(0), Decimal(rng.randrange(1, 20) * 100), room))
    if job.twist == "over_once":
        amount, earlier = MOST_ON_A_CARD + rng.choice((20, 50, 100, 300)), Decimal(0)
    elif job.twist == "over_daily":
        earlier = room + min(rng.choice((20, 50, 100)), amount)
    return replace(job, amount=amount, earlier=earlier)


def _one_chip(job: Job, rng: Random) -> Job:
    if job.bet >= CHIPS[0].value:
        # No chip is too large for the main bet, so the change is for a smaller one.
        job = replace(job, bet=_FOR_THE_SIDE)
    larger = [chip for chip in CHIPS[1:] if chip.value >= max(2 * job.bet, Decimal(25))][-2:]
    return replace(job, chips=(rng.choice(larger or CHIPS[:1]),))


def dirty(chips: Stack, rng: Random) -> Stack:
    """The chips as a dirty stack: mixed in short runs of each color, as winnings pile up."""
    runs, left = [], together(chips)
    while left:
        run = (left[0],) * min(rng.randint(1, 4), left.count(left[0]))
        runs.append(run)
        left = left[len(run) :]
    rng.shuffle(runs)
    return tuple(chip for run in runs for chip in run)


def _winnings(job: Job, rng: Random) -> Job:
    counts = {"green": rng.randint(0, 11), "red": rng.randint(6, 24), "white": rng.randint(0, 8)}
    counts |= {"pink": rng.choice((0, 0, 1, 2, 3)), "black": rng.choice((0, 0, 0, 1, 2))}
    return replace(job, chips=dirty(of(**counts), rng))


def _a_tip(job: Job, rng: Random) -> Job:
    chips = rng.choice((fewest_chips(Decimal(rng.randint(2, 12))), of(white=rng.randint(5, 7))))
    return replace(job, chips=chips)


def with_its_slip(job: Job, rng: Random) -> Job:
    """The job, with a wrong slip added if its twist calls for one.

    A wrong slip is off by a chip or two, a cut or a stack, in one color.
    """
    if job.twist != WRONG_SLIP:
        return job
    chip = rng.choice(sorted({chip for chip in job.chips if chip.value >= 1} or set(job.chips)))
    off = (chip,) * rng.choice((1, 2, 5, 20))
    is_under = rng.random() < 0.5 and len(off) < job.chips.count(chip)
    return replace(job, slip=less(job.chips, off) if is_under else together(job.chips, off))


def _by_the_stack(job: Job, rng: Random) -> Job:
    colors = rng.sample(("black", "green", "red", "white"), rng.randint(2, 3))
    chips = of(**{color: rng.choice((10, 20, 20, 30, 40, 60)) for color in colors})
    return with_its_slip(replace(job, chips=chips), rng)


def _a_rack(job: Job, rng: Random) -> Job:
    most = {"purple": 12, "black": 45, "green": 65, "red": 95, "white": 50}
    chips = tuple(BY_COLOR[c] for c, n in most.items() for _ in range(rng.randint(n // 3, n)))
    return with_its_slip(replace(job, chips=chips), rng)


_DRAWN: dict[Skill, Callable[[Job, Random], Job]] = {
    Skill.BUY_IN: cash_for,
    Skill.DEBIT: card_for,
    Skill.CHANGE: _one_chip,
    Skill.COLOR_UP: _winnings,
    Skill.TIP: _a_tip,
    Skill.FILL: _by_the_stack,
    Skill.CREDIT: _by_the_stack,
    Skill.OPEN_TABLE: _a_rack,
    Skill.CLOSE_TABLE: _a_rack,
}
