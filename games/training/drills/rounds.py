"""What can be practiced at a table, and a round for each drill."""

from collections.abc import Sequence
from random import Random

from games.engine.jackpot_skills import needs_a_sensor
from games.engine.rounds import settle
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.engine.steps import Stage
from games.rules.variant import Variant
from games.training.drills.kinds import Drill, drill_for
from games.training.staging import Amounts, Topic, skills_of, stage

_STACKS = Topic(
    Skill.STACKS,
    Skill.STACKS.label,
    "Chips",
    "Count the chips of each color, starting with the biggest. Then add the colors together.",
)
_MOST_INSURANCE = Topic(
    Skill.MOST_INSURANCE,
    Skill.MOST_INSURANCE.label,
    "Chips",
    "Insurance can be up to half of the main bet. A player who bet $37.50 may add up to $18.75.",
)
_STAGED_AS = {Skill.STACKS.value: Skill.WIN, Skill.MOST_INSURANCE.value: Skill.INSURANCE}
_TRIES_FOR_A_FULL_TABLE = 8


def topics(variant: Variant) -> list[Topic]:
    """The variant's skills, with the two that only a drill asks for."""
    listed = skills_of(variant)
    insures = any(topic.key == Skill.INSURANCE for topic in listed)
    return [*listed, _STACKS, *([_MOST_INSURANCE] if insures else [])]


def skills_in(variant: Variant, *drills: Drill) -> list[str]:
    """The table's skills that these drills can practice.

    The drills for settling a table and for spotting an error take any skill that is a pay.
    """
    wanted = {Drill.PAY if each in (Drill.TABLE, Drill.SPOT) else each for each in drills}
    keys = (str(topic.key) for topic in topics(variant))
    return [key for key in keys if drill_for(key, variant.game) in wanted]


def drills_at(variant: Variant) -> list[Drill]:
    return [drill for drill in Drill if drill is not Drill.SPOT and skills_in(variant, drill)]


def drill_round(
    variant: Variant,
    drill: Drill,
    skill: str,
    rng: Random,
    seats: Sequence[int],
    amounts: Amounts | None = None,
) -> Script:
    sensors = drill is Drill.KEYPAD or needs_a_sensor(variant, skill)
    script = stage(variant, _STAGED_AS.get(skill, skill), rng, tuple(seats), sensors, amounts)
    for _ in range(_TRIES_FOR_A_FULL_TABLE if drill is Drill.TABLE else 0):
        if any(s.settlement and s.stage is Stage.PAYOFF for s in settle(script).steps):
            break
        script = stage(variant, Skill.WIN, rng, tuple(seats), sensors, amounts)
    return script
