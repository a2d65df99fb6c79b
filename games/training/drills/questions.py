"""Two questions that no step of a round asks: what a stack is worth, and the most insurance."""

from dataclasses import replace

from games.core.chips import as_bet, by_color
from games.core.money import dollars
from games.engine.mistakes import Mistake
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.engine.steps import Duty, Place, Step
from games.training.drills.kinds import Drill

# Each is asked in place of the first step of one of these kinds.
ASKED_BEFORE = {Drill.STACK: (Duty.DEAL, Duty.PILES), Drill.INSURANCE: (Duty.INSURANCE,)}


def question(drill: Drill, script: Script) -> Step:
    """The step that asks for a stack's value or its most insurance.

    It asks about the most awkward main bet on the table.
    """
    main_stake = script.variant.game.main_stake
    stacks = {seat.seat: as_bet(main_stake(seat.bets), seat.seat) for seat in script.seats}
    seat = max(script.seats, key=lambda s: (len(set(stacks[s.seat])), len(stacks[s.seat])))
    bet, place = main_stake(seat.bets), Place(seat.seat)
    chips = " and ".join(f"{count} × {chip.label}" for chip, count in by_color(stacks[seat.seat]))
    why = f"The bet is {chips}, which is {dollars(bet)}."
    prompt = "How much is this bet?"
    step = Step(Duty.CALL, place, Skill.STACKS, prompt, why, Mistake.MISREAD_STACK, counts=bet)
    if drill is Drill.STACK:
        return step
    return replace(
        step,
        skill=Skill.MOST_INSURANCE,
        prompt="What is the most insurance that this player may bet?",
        reason=f"{why} Insurance can be up to half of that: {dollars(bet / 2)}.",
        lapse=Mistake.WRONG_INSURANCE,
        counts=bet / 2,
    )
