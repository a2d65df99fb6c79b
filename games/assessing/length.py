"""How long an assessment will take at par, from a sample of its own rounds and questions."""

import json
from collections.abc import Sequence
from random import Random

from games.assessing.pace import par_ms
from games.assessing.paper import Paper
from games.assessing.proofs import Proof
from games.assessing.questions import question
from games.drills import dealing_for
from games.game import STAX
from games.players import LiveTable
from games.slow_work import slow
from games.variant import Variant
from games.work.cases import cases_at
from games.work.customs import Customs
from games.work.staging import stage_job

_ROUNDS_SAMPLED = 10


@slow(keep=64)
def round_ms(variant_data: str, players: int) -> int:
    variant = Variant.from_data(json.loads(variant_data))
    table = LiveTable(variant, players, "sample", STAX in variant.game.wagers)
    scripts = (table.deal(table.new_shoe(), number) for number in range(_ROUNDS_SAMPLED))
    return sum(par_ms(dealing_for(script, "")) for script in scripts) // _ROUNDS_SAMPLED


@slow(keep=4096)
def question_ms(variant_data: str, proof: str, side: int) -> int:
    variant = Variant.from_data(json.loads(variant_data))
    # One seed for all would give every question the same kind of bet, and skew the sum.
    rng = Random(f"{proof}:{side}")
    return par_ms(dealing_for(*question(variant, Proof.read(proof), rng, side)))


@slow(keep=64)
def work_length(variant_data: str, customs: Customs) -> tuple[int, int]:
    """The jobs and the minutes of an assessment's table work, if nothing is missed."""
    variant = Variant.from_data(json.loads(variant_data))
    cases = cases_at(variant, customs)
    scripts = (stage_job(variant, customs, case, Random(str(case))) for case in cases)
    ms = sum(par_ms(dealing_for(script, "")) for script in scripts)
    return 5 * round(len(cases) / 5), -(-ms // 60_000)


def likely_length(
    variant: Variant,
    players: int,
    rounds: int,
    only: Sequence[Proof] | None = None,
    missed_before: Sequence[str] = (),
) -> tuple[int, int]:
    """The questions and the minutes, if nothing is missed."""
    data = json.dumps(variant.to_data())
    paper = Paper.set(variant, "sample", rounds, only, missed_before)
    ms = rounds * round_ms(data, players) + sum(question_ms(data, *ask) for ask in paper.asks)
    return paper.about, max(round(ms / 60_000), 1)
