"""How long the first lesson's table takes to open on a phone, at 150 ms and 1.6 Mbit/s.

Run as: .venv/bin/python -m benchmarks.opening
"""

import json
from argparse import ArgumentParser
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Browser, Page

from benchmarks.browsing import browsing
from benchmarks.relay import Relay
from benchmarks.trainees import sign_in

ADDED_SECONDS, BYTES_A_SECOND = 0.150, 1_600_000 / 8
TARGETS = {"cold": 12, "after_the_lessons_page": 12, "warm": 5}
GAME = "lucky-lucky"
READING_MS = 4000

# The page's own clock starts when the browser sets out for it.
NOTE_THE_MOMENT = """new MutationObserver(() => (window.connectedAt ??= performance.now()))
  .observe(document, { subtree: true, attributeFilter: ["data-connected"] })"""
# A small file that the server does not have to work for, on a connection that is already open.
ROUND_TRIPS = """async () => {
  const times = [];
  while (times.length < 5) {
    const start = performance.now();
    await (await fetch("/static/site/icon.svg", { cache: "no-store" })).text();
    times.push(performance.now() - start);
  }
  return times;
}"""


class Opening(NamedTuple):
    """One opening of the table. The bytes are all that came down the link, with their headers."""

    ms: float
    requests: int
    bytes: int


def _first_lesson(name: str) -> tuple[str, str, str]:
    """Start a new trainee's first lesson. Return their session, its page and its table."""
    from django.test import Client

    from trainer.course.tables import find_table

    session = sign_in(name)[1].partition("=")[2]
    lesson = f"/course/{GAME}/lessons/{find_table(GAME).course.lessons[0].key}/"
    client = Client(SERVER_NAME="127.0.0.1")
    client.cookies["sessionid"] = session
    return session, lesson, client.post(lesson)["Location"]


def _open(page: Page, relay: Relay, table: str) -> Opening:
    requests, received = relay.requests, relay.received
    page.goto(relay.url + table, wait_until="commit")
    page.wait_for_selector("#table[data-connected]")
    return Opening(
        page.evaluate("connectedAt"), relay.requests - requests, relay.received - received
    )


def _visit(
    browser: Browser, relay: Relay, name: str, reads_first: bool
) -> tuple[dict[str, Opening], list[float]]:
    """Open a table in a browser that has never seen the site, and time some round trips."""
    session, lesson, table = _first_lesson(name)
    with browser.new_context(viewport={"width": 390, "height": 844}, has_touch=True) as context:
        context.add_cookies([{"name": "sessionid", "value": session, "url": relay.url}])
        context.add_init_script(NOTE_THE_MOMENT)
        page = context.new_page()
        if reads_first:
            page.goto(relay.url + lesson)
            page.wait_for_timeout(READING_MS)
            openings = {"after_the_lessons_page": _open(page, relay, table)}
        else:
            openings = {"cold": _open(page, relay, table)}
            page.goto(relay.url + lesson)
            page.wait_for_timeout(READING_MS)
            openings["warm"] = _open(page, relay, table)
        page.wait_for_timeout(500)
        return openings, page.evaluate(ROUND_TRIPS)


def measure(browser: Browser, relay: Relay, runs: int) -> dict[str, object]:
    _visit(browser, relay, "first", reads_first=True)  # the server does its slow work only once
    openings: dict[str, list[Opening]] = {kind: [] for kind in TARGETS}
    trips: list[float] = []
    for run in range(2 * runs):
        opened, timed = _visit(browser, relay, f"trainee-{run}", reads_first=bool(run % 2))
        trips += timed
        for kind, opening in opened.items():
            openings[kind].append(opening)
    trip = median(trips)
    return {
        "round_trip_ms": round(trip),
        **{kind: _summed_up(openings[kind], trip) | {"target": TARGETS[kind]} for kind in TARGETS},
    }


def _summed_up(openings: list[Opening], trip: float) -> dict[str, float]:
    times = [each.ms for each in openings]
    return {
        "requests": median(each.requests for each in openings),
        "kilobytes": round(median(each.bytes for each in openings) / 1000),
        "ms": round(median(times)),
        "round_trips": round(median(times) / trip, 1),
        "fewest": round(min(times) / trip, 1),
        "most": round(max(times) / trip, 1),
    }


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="default: 5")
    parser.add_argument(
        "--handshakes", action="store_true", help="charge a round trip for each new connection"
    )
    asked = parser.parse_args()
    with browsing() as (chromium, server):
        link = Relay(server, ADDED_SECONDS, BYTES_A_SECOND, handshakes=asked.handshakes)
        print(json.dumps(measure(chromium, link, asked.runs), indent=2))
