"""How often simulated dealers pass an assessment's table work.

Run as: .venv/bin/python -m benchmarks.work_dealers
"""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from random import Random

from games.core.errors import RefusedError
from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import TASKS, Work
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.judge.marks import Mark
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.table_work.cases import Case, cases_at
from games.table_work.staging import stage_job
from games.training.drills import expected, judge_for
from games.training.exams import Exam
from games.training.exams.length import work_length

TABLE = Variant.approved(GAMES["lucky-lucky"])
CASES = cases_at(TABLE, Customs())
ATTEMPTS = 200
_MOST_MARKS = 20
# Whether the dealer gets the next action of this case wrong.
Slips = Callable[[Case, Random], bool]


def _wrong(dealing: RoundJudge) -> list[Action]:
    """A dollar out, going on too soon, or a needless alarm."""
    right = expected(dealing)
    if right.entry:
        return [replace(right, amount=right.figure + 1, total=None, chips=(), by_color=False)]
    return [Action(Verb.REFUSE)] if right.verb is Verb.SWEEP else [Action(Verb.SWEEP)]


def passes(slips: Slips, seed: str) -> bool:
    paper, rng = Exam.once_each(seed, [str(case) for case in CASES]), Random(seed)
    while not paper.finished:
        case = Case.read(paper.asks[paper.answered].proof)
        dealing = judge_for(stage_job(TABLE, Customs(), case, rng), "", assessed=True)
        marks: list[Mark] = []
        while not dealing.finished:
            # A needless alarm moves nothing on, so it is not raised again and again.
            is_wrong = slips(case, rng) and len(marks) < _MOST_MARKS
            for action in [*(_wrong(dealing) if is_wrong else ()), expected(dealing)]:
                with suppress(RefusedError):
                    marks += dealing.act(action).marks
                    break
        paper.note(dealing, marks)
    return not paper.missed


def one_in(actions: int) -> Slips:
    return lambda case, rng: rng.randrange(actions) == 0


def blind_to(spot: Case) -> Slips:
    return lambda case, rng: case == spot


def guessing(case: Case, rng: Random) -> bool:
    """Right at all else, and tosses a coin over each player's move."""
    return TASKS[case.task].work is Work.PROTECTION and rng.random() < 0.5


def main() -> None:
    dealers = {f"one_slip_in_{n}": one_in(n) for n in (100, 50, 10)} | {"guessing": guessing}
    figures: dict[str, object] = {
        name: sum(passes(slips, f"{name}{n}") for n in range(ATTEMPTS)) / ATTEMPTS
        for name, slips in dealers.items()
    }
    figures["cases"] = len(CASES)
    figures["blind_spots_that_pass"] = sum(passes(blind_to(case), str(case)) for case in CASES)
    figures["minutes_at_par"] = {
        key: work_length(json.dumps(Variant.approved(game).to_data()), Customs())[1]
        for key, game in GAMES.items()
    }
    print(json.dumps(figures, indent=2))


if __name__ == "__main__":
    main()
