"""The steps of a jackpot in any family's round, from START ROUND to END ROUND."""

from collections.abc import Mapping
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING

from games.core.errors import with_article
from games.core.money import ZERO, dollars
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.rounds.common_steps import floor_step, settle_step
from games.engine.rounds.plan import Plan
from games.engine.rounds.seats import Seat
from games.engine.rounds.two_parts import usual_part
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill, line_skill
from games.engine.steps import (
    BONUS,
    PLAYING_ON,
    Award,
    Duty,
    Passed,
    Place,
    Stage,
    Step,
    WrongAnswer,
)
from games.engine.wagers.jackpot import cards_in_words, jackpot_line
from games.jackpots.awards import needs_the_floor
from games.jackpots.meters import Meters, growth, pay_from, seeds
from games.jackpots.paying import in_two_parts
from games.rules.game import ENVY, Decided, Wager
from games.rules.own_jackpot import paid_at
from games.rules.paytable import WHOLE, Line

if TYPE_CHECKING:
    from games.engine.rounds.base import Round

_BEFORE = {Decided.PEEK: "anyone plays", Decided.HOLE_CARD: "you go on"}


def start_round(table: "Round") -> None:
    bet = table.game.jackpot
    if not bet or not any(bet.key in seat.bets for seat in table.seats):
        return

    def start(why: str) -> None:
        table.chore(Duty.START_ROUND, Skill.KEYPAD, "Press “START ROUND”", why, Mistake.NO_START)

    start(
        f"{with_article(bet.name, 'A')} sensor is lit. "
        f"Start the round on the terminal to collect the {bet.name} bets."
    )
    if late := table.script.late_bettor:
        why = f"Seat {late} wants to bet {bet.name} after “START ROUND”, and no card is out yet."
        step = Step(
            Duty.CANCEL_ROUND,
            Place(late),
            Skill.LATE_BETTOR,
            "Press “CANCEL ROUND”",
            f"{why} “CANCEL ROUND” resets the lights and adds nothing to the meters.",
            Mistake.NOT_CANCELLED,
        )
        instead = (WrongAnswer(Duty.END_ROUND, mistake=Mistake.ENDED_NOT_CANCELLED), *step.instead)
        table.plan.add(step.but(signal=Play(Move.LATE_BET), instead=instead))
        start("The late bet is on the table, so start the round again.")


def pay_awards(table: "Round") -> Meters | None:
    """Add the steps that pay the jackpot's winners and any envy, and then END ROUND.

    Returns the meters after that, or None if nobody has made the bet.
    """
    bet, plan, variant = table.game.jackpot, table.plan, table.variant
    playing = [seat for seat in table.from_the_right if bet and bet.key in seat.bets]
    if not bet or not playing:
        return None
    moment = paid_at(variant.paytables[bet.rule], table.rules.is_pitched)
    stage, plan.stage, before = plan.stage, Stage.JACKPOT, plan.so_far
    if moment is not Decided.PEEK:
        _ending_passes_over(plan)
        before = 0  # so that a total which was not called does not hold up END ROUND
    won = {s.number: line for s in playing if (line := jackpot_line(variant, table.showing(s)))}
    meters = _pay_winners(table, bet, won)
    paid = plan.so_far
    envy = (step for seat in playing if (step := _envy_step(bet, seat.number, won)))
    plan.in_any_order(partial(plan.add, step.but(needs=paid)) for step in envy)

    done = f"Every {bet.name} winner is paid." if won else f"Nobody has won {bet.name}."
    when = _BEFORE.get(moment, "you sweep")
    adds = "add the bets to the meters" if variant.meters else "turn off the sensors"
    why = f"{done} Before {when}, press “END ROUND” to {adds}."
    # A losing wager has no step of its own: ending the round without paying it is the skill.
    skill = Skill.KEYPAD if len(won) == len(playing) else line_skill(bet.rule, None)
    prompt = "Press “END ROUND”"
    table.chore(Duty.END_ROUND, skill, prompt, why, Mistake.NO_END, cue=_cue(bet), needs=before)
    # A stand or a free call may still be open, since going on is the right way to answer it.
    silent = sum(step.is_silent << at for at, step in enumerate(plan.steps))
    for at, step in enumerate(plan.steps):
        if step.needs & silent:
            plan.amend(at, needs=step.needs & ~silent)
    plan.stage = stage
    return meters + growth(variant.meters, bet.stake * len(playing))


def _ending_passes_over(plan: Plan) -> None:
    """Make END ROUND a wrong answer to the dealer's last steps, so that skipping one is one slip.

    The steps around the peek say so themselves.
    """
    for at, step in enumerate(plan.steps):
        if step.stage in (Stage.DEALER, Stage.PAYOFF) and step.if_passed in (
            Passed.BET,
            Passed.GATE,
        ):
            plan.amend(at, instead=(*step.instead, WrongAnswer(Duty.END_ROUND)))


def _cue(bet: Wager) -> str:
    return f"finish the {bet.name} round on the terminal"


def _pay_winners(table: "Round", bet: Wager, won: Mapping[int, Line]) -> Meters:
    """Pay each winner from the dealer's right, and return the meters that they leave."""
    meters = table.script.meters or seeds(table.variant.meters)
    splits = table.rules.shared_jackpot == "split"
    shares: dict[int, Decimal] = {}
    for seat in table.from_the_right:
        if not (line := won.get(seat.number)):
            continue
        sharing = (
            tuple(n for n in won if won[n] == line) if line.meter and splits else (seat.number,)
        )
        if line.meter and seat.number not in shares:
            each, meters = pay_from(meters, table.variant.meter(line.meter), line.pay, len(sharing))
            shares |= dict.fromkeys(sharing, table.source.jackpot(seat) or each)
        amount = shares[seat.number] if line.meter else line.prize
        _pay_award(table, bet, seat, Award(line.key, line.name, amount, bool(line.meter), sharing))
    return meters


def _pay_award(table: "Round", bet: Wager, seat: Seat, award: Award) -> None:
    plan, place = table.plan, Place(seat.number, bet.key)
    skill, line = line_skill(bet.rule, award.line), table.variant.jackpot_lines[award.line]
    pays = f"the {line.meter_title}" if line.meter and line.pay == WHOLE else line.pay_words
    cards = cards_in_words(table.variant, table.showing(seat))
    why = f"Seat {seat.number}, {bet.name}: {cards} is “{award.name}”. That pays {pays}."
    prompt = f"Enter seat {seat.number} and “{award.name}” on the terminal"
    naming = Step(Duty.AWARD, place, skill, prompt, why, Mistake.MISSED_WINNER, award=award)
    naming = naming.but(cue=_cue(bet), instead=PLAYING_ON)
    is_large = needs_the_floor(table.variant, line)
    floor = floor_step(seat.number, "a jackpot").but(needs=plan.so_far)
    named = plan.aside(plan.so_far, [partial(plan.add, naming)])
    plan.in_any_order([partial(plan.add, floor)] if is_large else [])
    plan.wait_for(named)

    words = f"The hand is “{award.name}”. Do not return the {dollars(bet.stake)} bet."
    returned = Trap(award.amount + bet.stake, Mistake.RETURNED_STAX)
    settlement = Settlement(bet.key, ZERO, award.amount, skill, words, traps=(returned,))
    pay = settle_step(place, f"{bet.name} award", settlement)
    paying = [pay.but(award=award, if_passed=Passed.CHORE, instead=PLAYING_ON, needs=named)]
    if is_large and (jackpot := in_two_parts(award.amount, table.script.most_at_once)):
        prompt = "Enter the amount to pay by check"
        check = Step(Duty.CHECK, place, Skill.CHECK, prompt, "", Mistake.NO_CHECK, needs=named)
        paying = [usual_part(step, jackpot._replace(name=bet.name)) for step in (*paying, check)]
    paid = named | 1 << len(plan.steps)
    plan.in_any_order(partial(plan.add, step) for step in paying)
    why = "“OK” tells the terminal that you have paid the player."
    plan.add(Step(Duty.OK, place, Skill.KEYPAD, "Press “OK”", why, Mistake.NO_OK, needs=paid))


def _envy_step(bet: Wager, seat: int, won: Mapping[int, Line]) -> Step | None:
    """The envy that other seats' hands earn this one, paid as one sum or one hand at a time."""
    others = {at: line for at, line in won.items() if line.envy and at != seat}
    if not others:
        return None
    prizes = tuple(line.envy for line in others.values())
    said = (
        f"Seat {at} has “{line.name}”, which pays {dollars(line.envy)} to every other seat that "
        f"bet {bet.name}."
        for at, line in others.items()
    )
    parts = prizes if prizes[1:] else ()
    due = Settlement(ENVY, ZERO, sum(prizes, ZERO), Skill.JACKPOT_ENVY, " ".join(said), parts=parts)
    step = settle_step(Place(seat, BONUS), ENVY, due)
    # Going on without it leaves a player unpaid, as going on without the award would.
    return step.but(if_passed=Passed.CHORE, instead=PLAYING_ON, lapse=Mistake.MISSED_ENVY)
