"""The rounds that a lesson deals as exercises, and the par time for each."""

from collections.abc import Collection
from random import Random

from games.engine.judge import RoundJudge
from games.engine.judge.part_round import PartRoundJudge
from games.engine.players import LiveTable
from games.engine.plays import Move, Play
from games.engine.registry import family_of
from games.engine.scripts import Script
from games.engine.skills import Skill
from games.engine.steps import Step
from games.rules.game import STAX
from games.rules.variant import Variant
from games.training.course.lesson import PACE, ROUND
from games.training.course.outline import Course, course_for
from games.training.drills import Drill, judge_for
from games.training.drills.kinds import drill_for
from games.training.drills.questions import ASKED_BEFORE
from games.training.drills.rounds import drill_round
from games.training.exams import AssessedSkill
from games.training.exams.length import question_ms, round_ms
from games.training.exams.pace import par_ms
from games.training.exams.questions import question
from games.training.staging import Amounts, stage

PLAYERS = 2
_TRIES = 60


def exercise(
    variant: Variant,
    proof: str,
    rng: Random,
    amounts: Amounts = Amounts.MIXED,
    side: int = 0,
    met: Collection[str] | None = None,
) -> tuple[Script, str]:
    """A round that exercises one skill, and the drill that presents it.

    It avoids asking for any skill that is not in `met`.
    """
    for _ in range(_TRIES):
        script, drill = _staged(variant, proof, rng, amounts, side)
        dealing = judge_for(script, drill)
        if _is_typical(dealing) if proof == PACE else met is None or asks_only(dealing, met):
            break
    return script, drill


def _is_typical(dealing: RoundJudge) -> bool:
    """Whether a round's par time is close to the average, so that it can measure pace.

    A dealer's blackjack would show no pace, and three splits would make a long lesson.
    """
    usual = round_ms(course_for(dealing.variant).data, PLAYERS)
    return abs(par_ms(dealing) - usual) <= usual // 6


def asks_only(dealing: RoundJudge, met: Collection[str]) -> bool:
    asked = dealing.asked if isinstance(dealing, PartRoundJudge) else dealing.steps
    return all(step.skill in met or _is_plain(step) for step in asked)


def _is_plain(step: Step) -> bool:
    """Whether a step answers a hit or a stand signal.

    A tap and a wave are part of any round, although the other signals are taught later.
    """
    return step.skill == Skill.SIGNALS and step.signal in (Play(Move.HIT), Play(Move.STAND))


def _staged(
    variant: Variant, proof: str, rng: Random, amounts: Amounts, side: int
) -> tuple[Script, str]:
    seats = rng.sample(variant.rules.seat_numbers, PLAYERS)
    if proof == PACE:
        table = LiveTable(variant, PLAYERS, str(rng.random()), STAX in variant.game.wagers)
        return table.deal(table.new_shoe(), 1), ""
    if proof == ROUND:
        skill = family_of(variant.game).first_round_skill(variant)
        return stage(variant, skill, rng, seats, False, amounts), ""
    if (drill := drill_for(proof)) in ASKED_BEFORE:
        return drill_round(variant, Drill(drill), proof, rng, seats[:1], amounts), str(drill)
    script, drill = question(variant, AssessedSkill.read(proof), rng, side, amounts=amounts)
    return script, str(drill)


def usual_ms(course: Course, proof: str, side: int = 0) -> int:
    """The par time for one exercise on a skill, taken from a sample.

    Most skills reuse the sample that is cached for the exam.
    """
    if proof in course.assessed:
        return question_ms(course.data, proof, side % 2)
    if proof == PACE:
        return round_ms(course.data, PLAYERS)
    table, rng = course.table_for([proof]), Random(f"{proof}:{side % 2}")
    return par_ms(judge_for(*exercise(table, proof, rng, side=side)))
