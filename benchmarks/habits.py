"""What the benchmarks of bad habits share: a dealer who pays by habit, and the tally of passes."""

import argparse
import json
from collections.abc import Callable, Iterable
from decimal import ROUND_UP, Decimal

from benchmarks.assessment import Room
from benchmarks.candidates import Candidate
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.layout import Layout
from games.engine.settlement import Settlement
from games.engine.steps import Place, Step
from games.training.drills import expected

# What the dealer pays on a bet. Less than nothing is a take, and None is the right amount.
Paying = Callable[[Layout, Place, Settlement], Decimal | None]
_QUARTER = Decimal("0.25")


def less_commission(stake: Decimal, rounding: str = ROUND_UP) -> Decimal:
    return stake - (stake / 20 / _QUARTER).quantize(Decimal(1), rounding) * _QUARTER


def payer(pays: Paying) -> Candidate:
    begun: list[tuple[RoundJudge, Step]] = []

    def candidate(dealing: RoundJudge) -> list[Action]:
        step = dealing.due[0]
        if not (due := step.settlement):
            return [expected(dealing)]
        if any(judge is dealing and each is step for judge, each in begun):
            # They believe that this bet is settled.
            return [Action(Verb.SWEEP), expected(dealing)] if len(dealing.due) < 2 else _on(dealing)
        if (net := pays(dealing.layout, step.place, due)) is None:
            return [expected(dealing)]
        begun.append((dealing, step))
        verb = Verb.PAY if net > 0 else Verb.TAKE if net else Verb.PUSH
        return [Action(verb, step.place, net if net > 0 else None), expected(dealing)]

    return candidate


def _on(dealing: RoundJudge) -> list[Action]:
    return [expected(dealing, dealing.due[1])]


def print_passes(
    description: str | None,
    tables: Iterable[str],
    room_at: Callable[[str, int], Room],
    dealers_at: Callable[[str], dict[str, Candidate]],
) -> None:
    """Have each table's dealers take its test, and print the name of each one who passes."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--attempts", type=int, default=5, help="for each habit at each table")
    attempts, found = parser.parse_args().attempts, {}
    for table in tables:
        rooms, dealers = [room_at(table, seed) for seed in range(attempts)], dealers_at(table)
        passed = [name for room in rooms for name, it in dealers.items() if room.sit(it).passed]
        found[table] = {"dealers": len(dealers), "tests": len(dealers) * attempts, "passed": passed}
    print(json.dumps(found, indent=2, ensure_ascii=False))
