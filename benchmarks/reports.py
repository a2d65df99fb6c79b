"""The grid and a person's page with 500 trainees and a million marks, against a tenth of that.

Every other sitting is also a graded attempt: failed, waiting to be signed, or signed.

Run as: .venv/bin/python -m benchmarks.reports
"""

import json
import time
import tracemalloc
from datetime import timedelta
from random import Random
from statistics import median
from typing import TYPE_CHECKING, Any

from asgiref.sync import async_to_sync
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.scratch import scratch_site
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.simulated_trainee import SimulatedTrainee

if TYPE_CHECKING:
    from trainer.accounts.models import Person
    from trainer.tables.models import Sitting

TRAINEES, MARKS, REPEATS = 500, 1_000_000, 50
DAYS = 30  # how long ago the history begins
PLAIN_PAGE = "/people/"


def dealt_for_real(person: "Person") -> list["Sitting"]:
    """A sitting of each game, with mistakes, for the history to be copied from."""
    from trainer.tables.sittings import sit_down
    from trainer.tables.table import Table

    sittings = []
    for key, game in GAMES.items():
        sitting = sit_down(
            person, Variant.approved(game), "unaided", 4, plan={"last_round": 5}, seed=key
        )
        table, trainee = Table(sitting), SimulatedTrainee(0.2, 1, Random(key))
        while not sitting.ended:
            table.act(sitting.turn, trainee.act(table.dealing))
        sittings.append(sitting)
    return sittings


@transaction.atomic
def grow(people: list["Person"], originals: list["Sitting"], marks: int) -> None:
    """Copy whole sittings round the class, a day apart, until there are this many marks."""
    from trainer.tables.models import Mark, Round, Sitting

    rounds = {each.pk: list(each.rounds.all()) for each in originals}
    columns = "turn, kind, skill, mistake, correction, winner, overpaid, underpaid"
    copy = (
        f"INSERT INTO tables_mark (round_id, {columns}) "
        f"SELECT %s, {columns} FROM tables_mark WHERE round_id = %s"
    )
    have, number = Mark.objects.count(), Sitting.objects.count() - len(originals)
    while have < marks:
        day, place = divmod(number, len(people))
        original = originals[(day + place) % len(originals)]
        sitting = Sitting.objects.get(pk=original.pk)
        sitting.pk, sitting.trainee = None, people[place]
        sitting.started += timedelta(days=day - DAYS)
        sitting.ended = sitting.started
        sitting.save(force_insert=True)
        for each in rounds[original.pk]:
            made = Round.objects.create(
                sitting=sitting,
                number=each.number,
                script_data=each.script_data,
                finished=each.finished,
            )
            with connection.cursor() as cursor:
                cursor.execute(copy, [made.pk, each.pk])
                have += cursor.rowcount
        number += 1


@transaction.atomic
def assess(manager: "Person") -> None:
    from trainer.accounts.models import TrainingClass
    from trainer.assessments.models import Assignment, Attempt
    from trainer.tables.models import Sitting

    group, _ = TrainingClass.objects.get_or_create(name="Simulated")
    terms = {"rounds": 3, "players": 4, "most_attempts": 3, "due": timezone.localdate()}
    marks = {"pass_payout": 95, "pass_procedure": 95, "pass_pace": 150}
    assignments = {
        key: Assignment.objects.create(
            training_class=group,
            kind=Assignment.Kind.ASSESSMENT,
            game_key=key,
            variant_data=Variant.approved(game).to_data(),
            author=manager,
            **terms | marks,
        )
        for key, game in GAMES.items()
    }
    for sitting in Sitting.objects.filter(attempt=None).order_by("pk"):
        rng = Random(sitting.pk)
        if rng.random() < 0.5:
            passed = rng.random() < 0.7
            signed = passed and rng.random() < 0.9
            Attempt.objects.create(
                assignment=assignments[sitting.game_key],
                sitting=sitting,
                passed=passed,
                reasons=[] if passed else ["1 skill was not passed."],
                signed=sitting.ended if signed else None,
                signed_by=manager if signed else None,
            )


def _seconds(client: Client, path: str) -> float:
    start = time.perf_counter()
    if client.get(path).status_code != 200:
        raise RuntimeError(f"{path} failed")
    return time.perf_counter() - start


def page_times(client: Client, paths: dict[str, str]) -> dict[str, dict[str, float]]:
    """Each beside a page that reads no history, since the machine's speed drifts."""
    figures = {}
    for name, path in paths.items():
        times = [(_seconds(client, path), _seconds(client, PLAIN_PAGE)) for _ in range(REPEATS)]
        with CaptureQueriesContext(connection) as queries:
            client.get(path)
        figures[name] = {
            "ms": round(median(page for page, _ in times) * 1000, 1),
            "over_plain_page": round(median(page / plain for page, plain in times), 2),
            "queries": len(queries),
        }
    return figures


def export_size(client: Client) -> dict[str, float]:
    response: Any = client.get("/reports/export/mistakes.csv")

    async def size() -> int:
        return sum([len(piece) async for piece in response.streaming_content])

    tracemalloc.start()
    sent = async_to_sync(size)()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return {"sent_mb": round(sent / 1e6, 1), "peak_memory_mb": round(peak / 1e6, 1)}


def measure() -> dict[str, object]:
    from trainer.accounts.models import Person
    from trainer.common import database

    database.migrate()
    manager = Person.objects.create(username="manager", is_manager=True, is_trainee=False)
    people = Person.objects.bulk_create(
        Person(username=f"simulated-{n:03}") for n in range(TRAINEES)
    )
    originals, client = dealt_for_real(manager), Client(SERVER_NAME="localhost")
    client.force_login(manager, "django.contrib.auth.backends.ModelBackend")
    paths = {"grid": "/reports/", "person": f"/reports/people/{people[0].pk}/"}
    runs, exports = {}, {}
    for name, marks in (("tenth", MARKS // 10), ("whole", MARKS)):
        grow(people, originals, marks)
        assess(manager)
        runs[name], exports[name] = page_times(client, paths), export_size(client)
    pace = "over_plain_page"
    ratios = {
        name: round(runs["whole"][name][pace] / runs["tenth"][name][pace], 2) for name in paths
    }
    return {**runs, "whole_over_tenth": ratios, "export": exports}


if __name__ == "__main__":
    with scratch_site():
        print(json.dumps(measure(), indent=2))
