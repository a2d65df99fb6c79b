"""The STAX steps of an SP21 round, from START ROUND to END ROUND."""

from decimal import Decimal
from functools import partial

from games.core.cards import shown
from games.core.money import ZERO, dollars
from games.core.totals import is_blackjack
from games.engine.mistakes import Mistake
from games.engine.plays import Move, Play
from games.engine.rounds.base import Round
from games.engine.rounds.common_steps import floor_step, settle_step
from games.engine.rounds.seats import Seat
from games.engine.rounds.two_parts import usual_part
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill, line_skill
from games.engine.steps import PLAYING_ON, Award, Duty, Passed, Place, Stage, Step, WrongAnswer
from games.families.sp21 import stax
from games.jackpots.awards import hand_names
from games.jackpots.meters import METER_HANDS, STAX_WAGER, Meters, contribution, hit, reseeds
from games.jackpots.paying import in_two_parts
from games.rules.game import STAX

_CUE = "finish the STAX round on the terminal"


def start_round(table: Round) -> None:
    if not any(STAX in seat.bets for seat in table.seats):
        return

    def start(why: str) -> None:
        table.chore(Duty.START_ROUND, Skill.KEYPAD, "Press “START ROUND”", why, Mistake.NO_START)

    start("A STAX sensor is lit. Start the round on the terminal to collect the STAX bets.")
    if late := table.script.late_bettor:
        why = f"Seat {late} wants to bet STAX after “START ROUND”, and no card is out yet."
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


def pay_awards(table: Round) -> Meters | None:
    """Add the steps that pay STAX winners, and return the meters after END ROUND.

    Returns None if nobody has a STAX wager.
    """
    playing = [seat for seat in table.from_the_right if STAX in seat.bets]
    if not playing:
        return None
    table.plan.stage, before = Stage.STAX, table.plan.so_far
    rules = table.rules
    meters = table.script.meters or reseeds(rules)
    lines = {s.number: stax.line(s.first, table.dealer, rules.spade_match) for s in playing}
    shares: dict[int, Decimal] = {}
    for seat in playing:
        line = lines[seat.number]
        sharing: tuple[int, ...] = (seat.number,)
        if not line:
            continue
        if line in METER_HANDS:
            split = rules.shared_jackpot == "split"
            sharing = tuple(n for n in lines if lines[n] == line) if split else sharing
            if seat.number not in shares:
                each, meters = hit(meters, rules, line, len(sharing))
                shares |= dict.fromkeys(sharing, table.source.jackpot(seat) or each)
            amount = shares[seat.number]
        else:
            amount = table.variant.paytables[STAX][line].prize
        name = hand_names(table.variant)[line]
        _pay_award(table, seat, Award(line, name, amount, line in METER_HANDS, sharing))
    done = "Every STAX winner is paid." if any(lines.values()) else "Nobody has won STAX."
    why = f"{done} Before anyone plays, press “END ROUND” to add the bets to the meters."
    # A losing wager has no step of its own: ending the round without paying it is the skill.
    skill = Skill.KEYPAD if all(lines.values()) else line_skill(STAX, None)
    table.chore(
        Duty.END_ROUND, skill, "Press “END ROUND”", why, Mistake.NO_END, cue=_CUE, needs=before
    )
    return meters + contribution(rules, len(playing))


def _pay_award(table: Round, seat: Seat, award: Award) -> None:
    plan, place = table.plan, Place(seat.number, STAX)
    skill = line_skill(STAX, award.line)
    # Without a blackjack the hole card is still unseen.
    theirs = shown(table.dealer[:2]) if is_blackjack(table.dealer) else str(table.dealer[0])
    pays = f"the {award.line.capitalize()} meter" if award.is_meter else dollars(award.amount)
    why = (
        f"Seat {seat.number}, STAX: {shown(seat.first)} against the dealer's {theirs} "
        f"is “{award.name}”. That pays {pays}."
    )
    prompt = f"Enter seat {seat.number} and “{award.name}” on the terminal"
    naming = Step(Duty.AWARD, place, skill, prompt, why, Mistake.MISSED_WINNER, award=award)
    floor = floor_step(seat.number, "a jackpot").but(needs=plan.so_far)
    named = plan.aside(plan.so_far, [partial(plan.add, naming.but(cue=_CUE, instead=PLAYING_ON))])
    plan.in_any_order([partial(plan.add, floor)] if award.is_meter else [])
    plan.wait_for(named)

    words = f"The hand is “{award.name}”. Do not return the {dollars(STAX_WAGER)} bet."
    returned = Trap(award.amount + STAX_WAGER, Mistake.RETURNED_STAX)
    settlement = Settlement(STAX, ZERO, award.amount, skill, words, traps=(returned,))
    pay = settle_step(place, "STAX award", settlement)
    paying = [pay.but(award=award, if_passed=Passed.CHORE, instead=PLAYING_ON, needs=named)]
    if award.is_meter and (jackpot := in_two_parts(award.amount, table.script.most_at_once)):
        prompt = "Enter the amount to pay by check"
        check = Step(Duty.CHECK, place, Skill.CHECK, prompt, "", Mistake.NO_CHECK, needs=named)
        paying = [usual_part(step, jackpot) for step in (*paying, check)]
    paid = named | 1 << len(plan.steps)
    plan.in_any_order(partial(plan.add, step) for step in paying)
    why = "“OK” tells the terminal that you have paid the player."
    plan.add(Step(Duty.OK, place, Skill.KEYPAD, "Press “OK”", why, Mistake.NO_OK, needs=paid))
