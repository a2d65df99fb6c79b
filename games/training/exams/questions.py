"""Staging a short question for an assessed skill."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from decimal import Decimal
from random import Random

from games.core.errors import IllegalError
from games.core.money import CENT
from games.engine.jackpot_skills import needs_a_sensor
from games.engine.limits import own_limits
from games.engine.question_cases import QuestionCase, at_spots, pays_a_winner
from games.engine.registry import family_of
from games.engine.scripts import Script, ShoeNote
from games.engine.sketches.sketch import Sketcher, bookable
from games.engine.skills import Skill
from games.engine.steps import DEALER, Step
from games.jackpots.meters import Meters, seeds
from games.rules.variant import Variant
from games.training.drills import Drill
from games.training.drills.question_judge import QuestionJudge
from games.training.exams.assessed_skills import PROCEDURE, AssessedSkill
from games.training.staging import Amounts, stage

_TRIES = 300
# Narrow limits may leave no bet that has not been seen.
_TRIES_FOR_A_NEW_AMOUNT = 15
_SEATS: dict[str, int] = {Skill.ORDER: 3, Skill.DEALING: 2}
# By the least that a meter's seed is, how many dollars it may have grown by in a question.
_MOST_GROWN = ((25_000, 40_000), (5000, 4000), (0, 900))


def _three_turns(asked: list[Step]) -> bool:
    """Whether the steps settle one bet at each of three seats, in an order that matters.

    Pushes are left out, because some houses allow them to be settled at any time. A bet of several
    stacks is left out, because the question would stay open after just one stack.
    """
    if any(step.settlement and step.settlement.parts for step in asked):
        return False
    bets = [step for step in asked if step.settlement]
    seats = [step.place.seat for step in bets if step.settlement and step.settlement.net]
    return len(bets) == len(set(seats)) == 3


# The cases that hold in every family.
_CASES: dict[str, tuple[QuestionCase, ...]] = {
    Skill.TOKE: (pays_a_winner,),
    Skill.ORDER: (_three_turns,),
}


def _past_its_limit(*spots: str) -> QuestionCase:
    return lambda asked: at_spots(*spots)(asked) and asked[0].past_limit


def _cases(variant: Variant, skill: str) -> Sequence[QuestionCase]:
    """The sides on which a skill is asked, so that an easy one cannot hide a hard one."""
    # A dealer who knows one bet's limit may take it for every bet's.
    posted = [wager.key for wager, _ in own_limits(variant) if bookable(variant, wager)]
    if skill == Skill.BAD_BETS and posted:
        return (bool, _past_its_limit(*posted))
    return family_of(variant.game).question_cases(variant, skill) or _CASES.get(skill, (bool,))


def question(
    variant: Variant,
    proof: AssessedSkill,
    rng: Random,
    side: int = 0,
    seen: Collection[Decimal] = (),
    amounts: Amounts | None = None,
) -> tuple[Script, Drill]:
    """Stage a question for an assessed skill, and return its script and its drill.

    Its bet is not among the amounts `seen`, if the limits leave another.
    """
    drill = Drill.NAMING if proof.naming else Drill.QUESTION
    cases = _cases(variant, proof.skill)
    fitting: list[Script] = []
    for _ in range(_TRIES):
        dealing = QuestionJudge(_staged(variant, proof.skill, side, rng, amounts), drill)
        if cases[side % len(cases)](dealing.asked):
            fitting.append(dealing.script)
            if dealing.amount not in seen or len(fitting) == _TRIES_FOR_A_NEW_AMOUNT:
                break
    if not fitting:
        raise IllegalError(f"{proof} cannot be asked at this table")
    return fitting[-1], drill


def _staged(
    variant: Variant, skill: str, side: int, rng: Random, amounts: Amounts | None
) -> Script:
    """Stage one candidate round for a question.

    It has few seats, because a question is read with no lead-up and must have one answer.
    """
    seats = rng.sample(variant.rules.seat_numbers, _SEATS.get(skill, 1))
    if skill in PROCEDURE:
        plain = replace(variant, game=variant.game.without(frozenset(variant.game.wagers)))
        script = stage(plain, rng.choice((Skill.WIN, Skill.LOSS)), rng, seats, False, amounts)
        shoe = ShoeNote(shuffle=True) if skill == Skill.SHOE else script.shoe
        return replace(script, variant=variant, skill=skill, focus=DEALER, shoe=shoe)
    sensors = needs_a_sensor(variant, skill)
    sides: Sequence[Sketcher | None] = family_of(variant.game).question_sketchers(skill) or [None]
    script = stage(variant, skill, rng, seats, sensors, amounts, sides[side % len(sides)])
    if not script.jackpot_bets:
        return script
    grown = {each.key: _growth(each.seed, rng) for each in variant.meters if not each.is_reserve}
    return replace(script, meters=(script.meters or seeds(variant.meters)) + Meters(grown))


def _growth(seed: Decimal, rng: Random) -> Decimal:
    return CENT * rng.randrange(100 * next(most for least, most in _MOST_GROWN if seed >= least))
