"""A proof in, a short question that needs it out."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from decimal import Decimal
from random import Random

from games.assessing.proofs import PROCEDURE, Proof
from games.drills import Drill
from games.drills.kinds import drill_for
from games.drills.one_skill import OneSkill
from games.errors import IllegalError
from games.game import STAX
from games.limits import own_limits
from games.money import CENT
from games.progressive.meters import METER_HANDS, Meters, reseeds
from games.rounds.steps import DEALER, Duty, Step
from games.scripts import Script, ShoeNote
from games.skills import Skill
from games.staging import Amounts, stage
from games.staging.blackjack import SIDES
from games.staging.sketch import bookable, break_bets
from games.variant import Variant

Case = Callable[[list[Step]], bool]
_TRIES = 300
# Narrow limits may leave no bet that has not been seen.
_TRIES_FOR_A_NEW_AMOUNT = 15
_SEATS: dict[str, int] = {Skill.ORDER: 3, Skill.DEALING: 2}
_MOST_OVER_RESEED = Meters(*map(Decimal, (40_000, 4_000, 900, 900)))


def _doing(*duties: Duty) -> Case:
    return lambda asked: tuple(step.duty for step in asked) == duties


def _wins(asked: list[Step]) -> bool:
    return any(step.settlement and step.settlement.wins for step in asked)


def _loses(asked: list[Step]) -> bool:
    return not _wins(asked)


def _three_turns(asked: list[Step]) -> bool:
    """A push may be settled at any time in some houses, so it shows no order.

    A bet of several stacks is left out, since the question would stay open after just one.
    """
    if any(step.settlement and step.settlement.parts for step in asked):
        return False
    seats = [step.place.seat for step in asked if step.settlement and step.settlement.net]
    return len(asked) == len(set(seats)) == 3


# A skill with two sides is asked once on each, or the easy side could hide the hard one.
_CASES: dict[str, tuple[Case, ...]] = {
    Skill.INSURANCE: (_wins, _loses),
    Skill.KICKER: (_wins, _loses),
    Skill.TOKE: (_wins,),
    Skill.PEEK: (_doing(Duty.INSURANCE, Duty.PEEK), _doing(Duty.PEEK)),
    Skill.SIGNALS: (_doing(Duty.SPLIT), _doing(Duty.DEAL, Duty.STAND)),
    Skill.DEALER_DRAWS: (_doing(Duty.DEAL, Duty.STAND), _doing(Duty.DEAL, Duty.DEAL, Duty.STAND)),
    Skill.TOSS: (_doing(Duty.TOSS),),
    Skill.ORDER: (_three_turns,),
}


def _at(*spots: str) -> Case:
    return lambda asked: any(step.place.spot in spots for step in asked)


def _past_its_limit(*spots: str) -> Case:
    return lambda asked: _at(*spots)(asked) and asked[0].past_limit


def _cases(variant: Variant, skill: str) -> Sequence[Case]:
    """A dealer who knows one bet's limit may take it for every bet's."""
    if skill in (Skill.WITHIN_LIMIT, Skill.BREAK_LIMIT):
        return [_at(wager.key) for wager in break_bets(variant, limited=True)]
    posted = [wager.key for wager, _ in own_limits(variant) if bookable(variant, wager)]
    if skill == Skill.BAD_BETS and posted:
        return (bool, _past_its_limit(*posted))
    return _CASES.get(skill, (bool,))


def question(
    variant: Variant,
    proof: Proof,
    rng: Random,
    side: int = 0,
    seen: Collection[Decimal] = (),
    amounts: Amounts | None = None,
) -> tuple[Script, Drill]:
    """On a bet that is not among the amounts `seen`, if the limits leave one."""
    drill = Drill.NAMING if proof.naming else Drill.QUESTION
    cases = _cases(variant, proof.skill)
    fitting: list[Script] = []
    for _ in range(_TRIES):
        dealing = OneSkill(_staged(variant, proof.skill, side, rng, amounts), drill)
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
    """Few seats, since a question is read cold and must have one answer."""
    seats = rng.sample(variant.rules.seat_numbers, _SEATS.get(skill, 1))
    if skill in PROCEDURE:
        plain = replace(variant, game=variant.game.without(frozenset(variant.game.wagers)))
        script = stage(plain, rng.choice((Skill.WIN, Skill.LOSS)), rng, seats, False, amounts)
        shoe = ShoeNote(shuffle=True) if skill == Skill.SHOE else script.shoe
        return replace(script, variant=variant, skill=skill, focus=DEALER, shoe=shoe)
    stax = drill_for(skill) is Drill.KEYPAD
    sides = SIDES.get(skill) or (None,)
    script = stage(variant, skill, rng, seats, stax, amounts, sides[side % len(sides)])
    if not any(STAX in seat.bets for seat in script.seats):
        return script
    grown = {m: CENT * rng.randrange(int(_MOST_OVER_RESEED[m] / CENT)) for m in METER_HANDS}
    return replace(script, meters=reseeds(variant.rules) + Meters(**grown))
