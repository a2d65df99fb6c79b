"""What an action costs in each drill of table work and in a shift, against one in a round.

Run as: .venv/bin/python -m benchmarks.table_work
"""

import json
from statistics import mean, median
from typing import Any

from benchmarks.four_bets import Seated, in_turn, seated
from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server
from benchmarks.trainees import VARIANT, sign_in
from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import Work
from games.table_work.shift import PLAYERS, Shift
from games.training.drills import expected

ACTIONS = 400
SEED = "table-work"


def _working(server: Server, name: str, actions: int, **purpose: Any) -> Seated:
    """The actions are worked out at a twin of the table, off the clock."""
    from trainer.accounts.models import Person
    from trainer.tables.sittings import sit_down
    from trainer.tables.table import Table

    pk, cookie = sign_in(name)
    person = Person.objects.get(pk=pk)
    twin, timed = (
        sit_down(person, VARIANT, "unaided", PLAYERS, seed=SEED, **purpose) for _ in range(2)
    )
    table, messages = Table(twin), []
    for turn in range(actions):
        table.act(turn, action := expected(table.dealing))
        said = {"verb": action.verb, "place": str(action.place), "entry": action.entry}
        messages.append(json.dumps({"turn": turn, **said}))
    return Seated(server.port, cookie, timed.pk, messages)


def table_work(server: Server, actions: int = ACTIONS) -> dict[str, dict[str, float]]:
    from trainer.practice.work_kinds import ShiftPlan, WorkPlan

    purposes: dict[str, dict[str, Any]] = {
        **{work.value: {"mode": "drill", "plan": WorkPlan(drill=work.value)} for work in Work},
        "shift": {"mode": "shift", "plan": ShiftPlan(shift=Shift(SEED, Customs()))},
    }
    tables = {name: _working(server, name, actions, **each) for name, each in purposes.items()}
    tables["round"] = seated(server, "round", VARIANT, actions)
    times = in_turn(tables, actions)
    # The last action of a round or job stores it and stages the next, so it is compared apart.
    split = {name: _by_ending(tables[name], each) for name, each in times.items()}
    within, last = split.pop("round")
    figures = {"round": {"action_ms": median(within) * 1000, "last_ms": mean(last) * 1000}}
    for name, (its_within, its_last) in split.items():
        figures[name] = {"last_over_round": mean(its_last) / mean(last)}
        if its_within:
            figures[name]["action_over_round"] = median(its_within) / median(within)
    return {name: {k: round(v, 2) for k, v in each.items()} for name, each in figures.items()}


def _by_ending(table: Seated, times: list[float]) -> tuple[list[float], list[float]]:
    from trainer.tables.models import Action

    rounds = Action.objects.filter(round__sitting=table.sitting, round__finished__isnull=False)
    endings = set(dict(rounds.order_by("turn").values_list("round", "turn")).values())
    first = min(rounds.values_list("turn", flat=True))
    within = [each for turn, each in enumerate(times, first) if turn not in endings]
    return within, [each for turn, each in enumerate(times, first) if turn in endings]


def main() -> None:
    with scratch_site(), serving() as server:
        print(json.dumps(table_work(server), indent=2))


if __name__ == "__main__":
    main()
