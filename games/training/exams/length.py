"""How long an exam will take at par, from a sample of its own rounds and questions."""

import json
from collections.abc import Sequence
from random import Random

from games.core.slow_work import slow
from games.engine.jobs.customs import Customs
from games.engine.players import LiveTable
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.table_work.staging import stage_job
from games.training.drills import judge_for
from games.training.exams.assessed_skills import AssessedSkill
from games.training.exams.exam import Exam
from games.training.exams.pace import par_ms
from games.training.exams.questions import question

_ROUNDS_SAMPLED = 10


@slow(keep=64)
def round_ms(variant_data: str, players: int) -> int:
    variant = Variant.from_data(json.loads(variant_data))
    table = LiveTable(variant, players, "sample", bool(variant.game.jackpot))
    scripts = (table.deal(table.new_shoe(), number) for number in range(_ROUNDS_SAMPLED))
    return sum(par_ms(judge_for(script, "")) for script in scripts) // _ROUNDS_SAMPLED


@slow(keep=4096)
def question_ms(variant_data: str, proof: str, side: int) -> int:
    variant = Variant.from_data(json.loads(variant_data))
    # One seed for all would give every question the same kind of bet, and skew the sum.
    rng = Random(f"{proof}:{side}")
    return par_ms(judge_for(*question(variant, AssessedSkill.read(proof), rng, side)))


@slow(keep=64)
def work_length(variant_data: str, customs: Customs) -> tuple[int, int]:
    """About how many jobs and minutes a table work exam takes, if nothing is missed."""
    variant = Variant.from_data(json.loads(variant_data))
    cases = cases_at(variant, customs)
    scripts = (stage_job(variant, customs, case, Random(str(case))) for case in cases)
    ms = sum(par_ms(judge_for(script, "")) for script in scripts)
    return 5 * round(len(cases) / 5), -(-ms // 60_000)


def likely_length(
    variant: Variant,
    players: int,
    rounds: int,
    only: Sequence[AssessedSkill] | None = None,
    missed_before: Sequence[str] = (),
) -> tuple[int, int]:
    """About how many questions and minutes an exam takes, if nothing is missed."""
    data = json.dumps(variant.to_data())
    paper = Exam.set(variant, "sample", rounds, only, missed_before)
    ms = rounds * round_ms(data, players) + sum(question_ms(data, *ask) for ask in paper.asks)
    return paper.about, max(round(ms / 60_000), 1)
