"""The managers' pages in a company of 300 people, and in one with ten times as many.

"Ten times the history" has two readings, so there are three sites:

- small: 300 people, with 8 sittings each
- large: 3,000 people, with 8 sittings each, which is ten times the site's history
- long: the large site, where the first 300 people have 80 sittings each. They include the person
  whose page is timed, and everyone on the grid's first page.

Each site has a database of its own, and they are timed in turn, since the machine's speed drifts.

Run as: .venv/bin/python -m benchmarks.reports
"""

import json
import time
import tracemalloc
from random import Random
from statistics import median
from typing import TYPE_CHECKING, Any

from asgiref.sync import async_to_sync
from django.db import connection, connections
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.scratch import scratch_site
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.simulated_trainee import SimulatedTrainee

if TYPE_CHECKING:
    from trainer.accounts.models import Person
    from trainer.tables.models import Sitting

PEOPLE, SITTINGS, TIMES, REPEATS = 300, 8, 10, 15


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


def set_aside(name: str) -> Any:
    """Copy the database as it is now, and return a connection to the copy."""
    copy: Any = connection.copy()
    copy.settings_dict["NAME"] = f"{connection.settings_dict['NAME']}.{name}"
    copy.ensure_connection()
    connection.connection.backup(copy.connection)
    return copy


def _seconds(client: Client, path: str) -> float:
    start = time.perf_counter()
    if client.get(path).status_code != 200:
        raise RuntimeError(f"{path} failed")
    return time.perf_counter() - start


def page_times(client: Client, sites: dict[str, Any], path: str) -> dict[str, dict[str, float]]:
    times: dict[str, list[float]] = {name: [] for name in sites}
    figures = {}
    for _ in range(REPEATS):
        for name, site in sites.items():
            connections["default"] = site
            times[name].append(_seconds(client, path))
    for name, site in sites.items():
        connections["default"] = site
        with CaptureQueriesContext(site) as queries:
            client.get(path)
        ratios = (each / small for each, small in zip(times[name], times["small"], strict=True))
        figures[name] = {
            "ms": round(median(times[name]) * 1000, 1),
            "over_small": round(median(ratios), 2),
            "queries": len(queries),
        }
    return figures


def after_a_change(client: Client) -> int:
    """The milliseconds that the first page takes, once everyone's stored rows are out of date."""
    from trainer.assessments.models import Standard

    standard = Standard.ours()
    standard.notice_days += 1
    standard.save()
    return round(_seconds(client, "/reports/") * 1000)


def export_size(client: Client) -> dict[str, float]:
    response: Any = client.get("/reports/export/mistakes.csv?shift=Day&game=lucky-lucky")

    async def size() -> int:
        return sum([len(piece) async for piece in response.streaming_content])

    tracemalloc.start()
    sent = async_to_sync(size)()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return {"sent_mb": round(sent / 1e6, 1), "peak_memory_mb": round(peak / 1e6, 1)}


def build(client: Client) -> tuple[dict[str, Any], "Person"]:
    """A connection to each site, and the person whose page is timed. The client is signed in."""
    from benchmarks.reports_company import Company
    from trainer.accounts.models import Person
    from trainer.common import database

    database.migrate()
    manager = Person.objects.create(username="manager", is_manager=True, is_trainee=False)
    client.force_login(manager, "django.contrib.auth.backends.ModelBackend")
    company, sites = Company(manager, dealt_for_real(manager)), {}
    for name, people in (("small", PEOPLE), ("large", PEOPLE * TIMES)):
        company.add_history(company.hire(people), 0, SITTINGS)
        sites[name] = set_aside(name)
    company.add_history(company.people[:PEOPLE], SITTINGS, SITTINGS * TIMES)
    return sites | {"long": connections["default"]}, company.people[0]


def measure() -> dict[str, object]:
    from trainer.tables.models import Mark

    client, sizes = Client(SERVER_NAME="localhost"), {}
    sites, person = build(client)
    for name, site in sites.items():
        connections["default"] = site
        client.get("/reports/")  # so that the figure below leaves out what is done only once
        sizes[name] = {"marks": Mark.objects.count(), "after_a_change_ms": after_a_change(client)}
    paths = {
        "grid": "/reports/",
        "grid_not_yet": "/reports/?state=not_yet",
        "person": f"/reports/people/{person.pk}/",
        "assignments": "/assignments/",
        "today": "/today/",
    }
    pages = {name: page_times(client, sites, path) for name, path in paths.items()}
    exports = {}
    for name in ("small", "large"):
        connections["default"] = sites[name]
        exports[name] = export_size(client)
    return {"sites": sizes, **pages, "export": exports}


if __name__ == "__main__":
    with scratch_site():
        print(json.dumps(measure(), indent=2))
