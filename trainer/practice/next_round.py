"""The next round of a sitting that is not dealt from an honest shoe."""

from datetime import datetime
from random import Random
from typing import Any, NamedTuple

from games.drills import Drill
from games.drills.kinds import drill_for
from games.drills.rounds import drill_round, skills_in, topics
from games.drills.schedule import pick
from games.players import LiveTable
from games.scripts import write_script
from games.staging import rich_skill, skills_of, stage
from games.staging.assessment import assessed_round
from trainer.practice.records import memories
from trainer.tables.models import Mode, Sitting

_QUICK_DRILLS = (Drill.PAY, Drill.TOTAL, Drill.DRAW, Drill.STACK, Drill.INSURANCE)


class Planned(NamedTuple):
    script: dict[str, Any]
    drill: str = ""
    again_of: int | None = None


def next_round(sitting: Sitting, number: int, now: datetime) -> Planned | None:
    """None once a set of hands has run out."""
    if sitting.mode == Mode.HANDS:
        rounds = sitting.plan["rounds"]
        return Planned(**rounds[number - 1]) if number <= len(rounds) else None
    variant, rng = sitting.variant, Random(f"{sitting.seed}:{number}")
    stax = sitting.bank_id is not None
    table = LiveTable(variant, sitting.players, sitting.seed, stax)
    if sitting.mode == Mode.ASSESSMENT:
        skill = sitting.plan["skills"][number - 1]
        return Planned(write_script(assessed_round(table, skill, number)))
    seats = tuple(table.habits)
    if sitting.mode == Mode.RICH:
        skill = rich_skill(variant, number, sitting.seed, stax)
    else:
        skill = _pick(sitting, number, now, rng)
    if sitting.mode in (Mode.RICH, Mode.WEAK):
        return Planned(write_script(stage(variant, skill, rng, seats, stax)))
    drill = Drill(sitting.plan.get("drill") or drill_for(skill) or Drill.PAY)
    return Planned(write_script(drill_round(variant, drill, skill, rng, seats)), drill.value)


def _pick(sitting: Sitting, number: int, now: datetime, rng: Random) -> str:
    variant, plan = sitting.variant, sitting.plan
    if sitting.mode == Mode.SPRINT:
        # The same odds for everyone, so that a personal best means something.
        return rng.choice(skills_in(variant, *_QUICK_DRILLS))
    if "skill" in plan:
        skills = _with_near_misses(sitting, plan["skill"], rng)
    elif "drill" in plan:
        skills = skills_in(variant, Drill(plan["drill"]))
    elif sitting.mode == Mode.WEAK:
        skills = [str(topic.key) for topic in skills_of(variant, sitting.bank_id is not None)]
    else:
        skills = [str(topic.key) for topic in topics(variant)]
    last = sitting.rounds.filter(number=number - 1).values_list("script_data", flat=True).first()
    known = memories(sitting.trainee_id, sitting.game_key)
    return pick(skills, known, now, rng, last.get("skill", "") if last else "")


def _with_near_misses(sitting: Sitting, skill: str, rng: Random) -> list[str]:
    """One round in four of a line's drill is a near miss, so that paying is no safe guess."""
    paytable, _, line = skill.partition(".")
    miss = f"{paytable}.loses"
    listed = any(topic.key == miss for topic in topics(sitting.variant))
    return [miss] if line and listed and rng.random() < 0.25 else [skill]
