"""The drills, which skills each serves, and which steps of a round it leaves to the trainee."""

from collections.abc import Callable, Sequence

from games.core.labeled import LabeledEnum
from games.engine.jackpot_skills import ON_THE_TERMINAL
from games.engine.scripts import Script
from games.engine.skills import Skill, is_jackpot_line
from games.engine.steps import DEALER, Duty, Stage, Step
from games.rules.family_folders import from_every_family
from games.rules.game import Game


class Drill(LabeledEnum):
    """The kinds of drill, the two kinds of exam question, and a live class's question."""

    PAY = "pay", "Pay this bet"
    TOTAL = "total", "Call this total"
    DRAW = "draw", "Draw or stand"
    RESULT = "result", "Call the result"
    READ = "read", "Read the hands"
    SET = "set", "Set this hand"
    DICE = "dice", "Count the dice"
    STACK = "stack", "Read this stack"
    INSURANCE = "insurance", "Maximum insurance"
    TABLE = "table", "Settle the whole table"
    KEYPAD = "keypad", "The keypad"
    NEXT = "next", "What comes next"
    SPOT = "spot", "Spot the error"
    # For exams: one skill's own steps, and naming a jackpot hand without paying it.
    QUESTION = "question", "One skill"
    NAMING = "naming", "Name the jackpot hand"
    ONE_ANSWER = "one_answer", "One answer"


_SERVES = {
    Drill.TOTAL: (Skill.TOTALS, Skill.SOFT_TOTALS, Skill.LONG_TOTALS),
    Drill.DRAW: (
        Skill.DEALER_DRAWS,
        Skill.SOFT_17,
        Skill.STAND_SOFT_17,
        Skill.NOTHING_IN_ACTION,
        Skill.FINISH_FOR_BREAK,
    ),
    Drill.STACK: (Skill.STACKS,),
    Drill.INSURANCE: (Skill.MOST_INSURANCE,),
    Drill.TABLE: (Skill.ORDER,),
    Drill.KEYPAD: ON_THE_TERMINAL,
    Drill.NEXT: (Skill.BAD_BETS, Skill.SIGNALS, Skill.PEEK, Skill.TUCK, Skill.FLOOR, Skill.TOSS),
}
# The drill that puts a step of each of these kinds as a question with one answer.
PUT_AS = {
    Duty.CALL: Drill.TOTAL,
    Duty.RESULT: Drill.RESULT,
    Duty.NAME: Drill.READ,
    Duty.SET: Drill.SET,
    Duty.DELIVER: Drill.DICE,
}
_ONLY_IN_A_WHOLE_ROUND = (Skill.SHOE, Skill.DEALING, Skill.CLOSING)


def drill_for(skill: str, game: Game | None = None) -> Drill | None:
    """The drill that practices a skill. Only `game` knows the lines of a room's own jackpot."""
    if skill in _ONLY_IN_A_WHOLE_ROUND:
        return None
    if is_jackpot_line(skill, game):
        return Drill.KEYPAD
    # A family chooses the drill only for a skill that it names itself.
    if skill in from_every_family("skills", "names"):
        return Drill(from_every_family("skills", "drills").get(skill, Drill.PAY))
    return next((drill for drill, skills in _SERVES.items() if skill in skills), Drill.PAY)


def asked(drill: Drill, script: Script, steps: Sequence[Step]) -> Callable[[Step], bool]:
    """A function that says whether this drill leaves a step to the trainee."""
    if drill is Drill.KEYPAD:
        return lambda s: s.stage is Stage.JACKPOT or s.duty in (Duty.START_ROUND, Duty.CANCEL_ROUND)
    if drill is Drill.DRAW:
        return lambda s: s.is_dealers_choice
    if drill is Drill.TABLE:
        return lambda s: s.stage is Stage.PAYOFF and not s.only_if_asked
    if drill is Drill.SPOT:
        return lambda s: s.settlement is not None and s.stage is not Stage.JACKPOT
    needing = [step for step in steps if step.skill == script.skill]
    if drill is Drill.PAY:
        needing = [step for step in needing if step.settlement] or needing
    if script.focus is not None:
        needing = ([step for step in needing if step.place.seat == script.focus] or needing)[-2:]
    return among(with_adding_up(needing, steps))


def with_adding_up(chosen: Sequence[Step], steps: Sequence[Step]) -> list[Step]:
    """The chosen steps, and then the call of each player's hand that one of them turns over."""
    turned = {step.place.seat for step in chosen if step.duty is Duty.TURN} - {DEALER}
    calls = (s for s in steps if s.duty is Duty.CALL and s.stage is Stage.PAYOFF)
    return [*chosen, *(s for s in calls if s.place.seat in turned and not s.is_silent)]


def among(steps: Sequence[Step]) -> Callable[[Step], bool]:
    """A function that says whether a step is one of these.

    Agreeing a jackpot rebuilds the steps, so they cannot be compared by object identity.
    """
    known = {(each.duty, each.place, each.waits_for) for each in steps}
    return lambda step: (step.duty, step.place, step.waits_for) in known
