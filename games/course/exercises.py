"""What a lesson puts on the felt, and how long each is given."""

from collections.abc import Collection
from random import Random

from games.assessing import Proof
from games.assessing.length import question_ms, round_ms
from games.assessing.pace import par_ms
from games.assessing.questions import question
from games.course.lesson import PACE, ROUND
from games.course.outline import Course, course_for
from games.drills import Drill, dealing_for
from games.drills.kinds import drill_for
from games.drills.part_round import PartRound
from games.drills.questions import ASKED_BEFORE
from games.drills.rounds import drill_round
from games.game import STAX
from games.players import LiveTable
from games.plays import Move, Play
from games.rounds.steps import Step
from games.scoring import Dealing
from games.scripts import Script
from games.skills import Skill
from games.staging import Amounts, stage
from games.variant import Variant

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
    """A round, and the drill that it is put as. It asks for no skill beyond those `met`."""
    for _ in range(_TRIES):
        script, drill = _staged(variant, proof, rng, amounts, side)
        dealing = dealing_for(script, drill)
        if _is_typical(dealing) if proof == PACE else met is None or asks_only(dealing, met):
            break
    return script, drill


def _is_typical(dealing: Dealing) -> bool:
    """A dealer's blackjack would show no pace, and three splits would make a long lesson."""
    usual = round_ms(course_for(dealing.variant).data, PLAYERS)
    return abs(par_ms(dealing) - usual) <= usual // 6


def asks_only(dealing: Dealing, met: Collection[str]) -> bool:
    asked = dealing.asked if isinstance(dealing, PartRound) else dealing.steps
    return all(step.skill in met or _is_plain(step) for step in asked)


def _is_plain(step: Step) -> bool:
    """A tap and a wave are part of any round, though the other signals come later."""
    return step.skill == Skill.SIGNALS and step.signal in (Play(Move.HIT), Play(Move.STAND))


def _staged(
    variant: Variant, proof: str, rng: Random, amounts: Amounts, side: int
) -> tuple[Script, str]:
    seats = rng.sample(variant.rules.seat_numbers, PLAYERS)
    if proof == PACE:
        table = LiveTable(variant, PLAYERS, str(rng.random()), STAX in variant.game.wagers)
        return table.deal(table.new_shoe(), 1), ""
    if proof == ROUND:
        # Either has a player take a card, where the game has hits.
        skill = Skill.TOTALS if variant.rules.totals_called == "all" else Skill.BUST
        return stage(variant, skill, rng, seats, False, amounts), ""
    if (drill := drill_for(proof)) in ASKED_BEFORE:
        return drill_round(variant, Drill(drill), proof, rng, seats[:1], amounts), str(drill)
    script, drill = question(variant, Proof.read(proof), rng, side, amounts=amounts)
    return script, str(drill)


def usual_ms(course: Course, proof: str, side: int = 0) -> int:
    """At par, from a sample. An assessment has sampled most of them already."""
    if proof in course.assessed:
        return question_ms(course.data, proof, side % 2)
    if proof == PACE:
        return round_ms(course.data, PLAYERS)
    table, rng = course.table_for([proof]), Random(f"{proof}:{side % 2}")
    return par_ms(dealing_for(*exercise(table, proof, rng, side=side)))
