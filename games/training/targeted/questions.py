"""Staging a question on a chosen skill, or on a near miss that needs a different answer."""

from collections.abc import Sequence
from random import Random

from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import TASKS
from games.engine.judge import RoundJudge
from games.engine.registry import family_of
from games.engine.scripts import Script
from games.engine.skills import LOSES, Skill, is_jackpot_line, line_skill
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.table_work.staging import stage_job
from games.training.course.exercises import exercise
from games.training.drills.kinds import Drill, drill_for
from games.training.exams import AssessedSkill
from games.training.exams.asks import RIGHT_TO_SHOW
from games.training.staging import Amounts
from games.training.targeted.streaks import Asking
from games.training.targeted.targets import skill_groups

_NOT_PAID = (
    *(Skill.LOSS, Skill.PUSH, Skill.BUST, Skill.DEALER_BLACKJACK, Skill.LOSING_TIE),
    *(Skill.SURRENDER, Skill.RESCUE, Skill.CAPPED_RESCUE),
)
_OPPOSITES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(_NOT_PAID, (Skill.WIN,)),
    **dict.fromkeys(
        (Skill.SOFT_17, Skill.STAND_SOFT_17, Skill.NOTHING_IN_ACTION), (Skill.DEALER_DRAWS,)
    ),
    Skill.FINISH_FOR_BREAK: (Skill.NOTHING_IN_ACTION,),
    Skill.WITHIN_LIMIT: (Skill.BREAK_LIMIT,),
    Skill.BREAK_LIMIT: (Skill.WITHIN_LIMIT,),
    # Their own questions go both ways.
    Skill.INSURANCE: (),
    Skill.KICKER: (),
    # Its question asks only how much.
    Skill.JACKPOT_ENVY: (),
}


def near_misses(variant: Variant, key: str) -> list[str]:
    """The skills at this table that are asked like this one, but need a different action."""
    known, (skill, naming) = skill_groups(variant), AssessedSkill.read(key)
    paytable, _, line = skill.partition(".")
    siblings = [each for each in known if each.startswith(f"{paytable}.") and each != key]
    if is_jackpot_line(skill, variant.game):
        # Once a hand is named, the terminal says what to pay, and there is nothing to guess.
        named = [each for each in siblings if AssessedSkill.read(each).naming]
        return named if naming or line == LOSES else []
    if line == LOSES:
        return siblings
    loses = line and line_skill(variant.game.paytables[paytable].with_wager or paytable, None)
    if loses in known:
        return [loses]
    if own := family_of(variant.game).data("skills").get("near_misses", {}).get(skill):
        return [each for each in own if each in known]
    is_a_pay = drill_for(skill) is Drill.PAY and skill not in TASKS
    opposites = _OPPOSITES.get(skill, (Skill.LOSS, Skill.PUSH) if is_a_pay else ())
    return [str(each) for each in opposites if each in known]


def needing_near_misses(variant: Variant, keys: Sequence[str]) -> list[str]:
    """The skills that need a near miss, because none of theirs is in the set already."""
    near = {key: near_misses(variant, key) for key in keys}
    return [key for key in keys if near[key] and set(near[key]).isdisjoint(keys)]


def skill_question(
    variant: Variant, asking: Asking, customs: Customs, rng: Random, after: RoundJudge | None
) -> tuple[Script, str]:
    """The next question and its drill. Its cards and amount differ from the question `after`."""
    key, side, is_a_near_miss = asking
    if key in TASKS:
        return _task(variant, Skill(key), side, customs, rng)
    if is_a_near_miss:
        key = rng.choice(near_misses(variant, key))
    if (sides := family_of(variant.game).sides(key)) > RIGHT_TO_SHOW:
        # Any three in a row have both of the most telling sides, and one of the others.
        side = (0, 1, rng.randrange(RIGHT_TO_SHOW, sides))[side % 3]
    amounts = rng.choice((Amounts.MIXED, Amounts.AWKWARD))
    return exercise(variant, key, rng, amounts, side, after=after)


def _task(
    variant: Variant, task: Skill, side: int, customs: Customs, rng: Random
) -> tuple[Script, str]:
    """A task of table work. Any three in a row have one with something wrong, and one without."""
    if not any(case.task is task for case in cases_at(variant, customs)):
        customs = Customs()  # the trainee's own room does not do this task
    cases = [case for case in cases_at(variant, customs) if case.task is task]
    awry = (True, False, rng.random() < 0.5)[side % 3]
    case = rng.choice([each for each in cases if each.is_awry == awry] or cases)
    return stage_job(variant, customs, case, rng), TASKS[task].work.value
