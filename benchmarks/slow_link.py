"""The table over a link that adds 150 ms to each round trip, in Chromium.

Run as: .venv/bin/python -m benchmarks.slow_link
"""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median
from typing import TYPE_CHECKING, Any

from playwright.sync_api import Browser, Page

from benchmarks.browsing import browsing
from benchmarks.relay import Relay
from benchmarks.shortcuts import ByKeys, ByTaps
from benchmarks.trainees import percentile, sign_in
from games.rules.catalog import GAMES
from games.rules.variant import Variant

if TYPE_CHECKING:
    from trainer.tables.models import Sitting

Response = tuple[float, bool, float]  # ms to the paint, if anything changed, ms since a reply

ADDED_SECONDS = 0.150
ROUNDS, PLAYERS, AHEAD = 3, 5, 10
REACTION_MS = 150  # no one acts on a reply sooner, but one who types ahead does not wait
MOST_ROUND_TRIPS, MOST_RESPONSE_MS = 3, 50

# Notes each key with the turn that it met, and times each input to the paint of a change.
# A task queued from an animation frame runs once that frame is painted.
WATCH = """() => {
  Object.assign(window, { typed: [], responses: [], changed: false, replied: 0 });
  const table = document.getElementById("table"), box = document.getElementById("entry");
  const seen = new MutationObserver(() => (changed = true));
  seen.observe(table, { subtree: true, childList: true, attributeFilter: ["class", "hidden"] });
  const time = ({ timeStamp, key }) => {
    if (key === "Shift") return;
    const [figure, moving] = [box.value, new Set(document.getAnimations())];
    const sinceReply = timeStamp - replied;
    changed = false;
    const look = () => {
      const stirred = document.getAnimations().some((each) => !moving.has(each));
      const shown = changed || stirred || box.value !== figure;
      if (!shown && performance.now() - timeStamp < 100) return requestAnimationFrame(look);
      setTimeout(() => responses.push([performance.now() - timeStamp, shown, sinceReply]));
    };
    requestAnimationFrame(look);
  };
  table.addEventListener("htmx:wsAfterMessage", () => {
    replied = performance.now();
    window.misread ||= document.getElementById("turn").dataset.answer === "misread";
  });
  for (const kind of ["keydown", "pointerup"]) addEventListener(kind, time, true);
  addEventListener("keydown", ({ key, code, shiftKey }) => {
    typed.push([Number(document.getElementById("turn").dataset.turn), { key, code, shiftKey }]);
  }, true);
}"""
TYPE_AHEAD = """async (keys) => {
  const start = performance.now();
  window.misread = false;
  for (const key of keys) {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true }));
  }
  await new Promise((done) => {
    const look = () => "busy" in document.body.dataset || done();
    new MutationObserver(look).observe(document.body, { attributes: true });
    look();
  });
  return [performance.now() - start, misread];
}"""


@contextmanager
def seated(
    browser: Browser, url: str, game: str, name: str, **screen: Any
) -> Iterator[tuple[Page, "Sitting"]]:
    from trainer.accounts.models import Person
    from trainer.jackpots.ledger import private_bank
    from trainer.tables.sittings import sit_down

    (person, cookie), variant = sign_in(f"{game}-{name}"), Variant.approved(GAMES[game])
    bank = private_bank(variant.rules, None) if game == "sp21" else None
    trainee = Person.objects.get(pk=person)
    sitting = sit_down(trainee, variant, "unaided", PLAYERS, seed=game, bank=bank)
    with browser.new_context(**{"viewport": {"width": 1366, "height": 768}, **screen}) as context:
        context.add_cookies([{"name": "sessionid", "value": cookie.partition("=")[2], "url": url}])
        page = context.new_page()
        page.goto(f"{url}/tables/{sitting.pk}/")
        page.wait_for_selector("#table[data-connected]")
        page.evaluate(WATCH)
        page.wait_for_timeout(500)
        yield page, sitting


class _Unhurried(ByKeys):
    """Waits for each key's reply. Every second key comes at once, while that is being drawn."""

    def type(self, *keys: str) -> None:
        for key in keys:
            self.page.wait_for_timeout(REACTION_MS * (self.inputs % 2))
            super().type(key)
            self.page.wait_for_timeout(60)
            self.look()


class _UnhurriedTaps(ByTaps):
    seconds_down = 0.06

    def touch(self, *points: list[float]) -> None:
        self.page.wait_for_timeout(REACTION_MS * (self.inputs % 2))
        super().touch(*points)
        self.page.wait_for_timeout(60)


def _taken(sitting: "Sitting") -> list[tuple[int, str, str, str]]:
    from trainer.tables.models import Action

    actions = Action.objects.filter(round__sitting=sitting).order_by("turn")
    return list(actions.values_list("turn", "verb", "place", "entry"))


def _in_tens(typed: list[Any], last_turn: int) -> Iterator[list[Any]]:
    """The keys for ten actions at a time, or for a few more where a lap runs over."""
    start = 0
    keys: list[Any] = []
    for turn, key in typed:
        if turn - start >= AHEAD:
            yield keys
            start, keys = turn, []
        keys.append(key)
    if last_turn > start:
        yield keys


def measure(browser: Browser, url: str) -> dict[str, object]:
    responses: dict[str, list[Response]] = {"keys": [], "taps": []}
    bursts, singles, differing = [], [], 0
    for game in GAMES:
        with seated(browser, url, game, "slowly") as (page, slowly):
            for _ in range(ROUNDS):
                _Unhurried(page).deal(slowly)
            typed = page.evaluate("typed")
            responses["keys"] += page.evaluate("responses")
        with seated(browser, url, game, "ahead") as (page, ahead):
            for keys in _in_tens(typed, len(_taken(slowly))):
                bursts.append(page.evaluate(TYPE_AHEAD, keys))
                page.wait_for_timeout(400)
            pause = [{"key": "m", "code": "KeyM"}]
            singles += [page.evaluate(TYPE_AHEAD, pause)[0] for _ in range(4)]
        differing += _taken(ahead) != _taken(slowly)
        phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True}
        with seated(browser, url, game, "phone", **phone) as (page, tapped):
            _UnhurriedTaps(page).deal(tapped)
            responses["taps"] += page.evaluate("responses")
    return {
        **{
            f"{kind}{when}": _summed_up([each for each in all_ if (each[2] < REACTION_MS) is soon])
            for kind, all_ in responses.items()
            for when, soon in (("", False), ("_just_after_a_reply", True))
        },
        "one_action_ms": round(median(singles)),
        "tens_guessed_right": _in_round_trips([ms for ms, misread in bursts if not misread]),
        "tens_sent_again": _in_round_trips([ms for ms, misread in bursts if misread]),
        "games_where_typing_ahead_differed": differing,
    }


def _in_round_trips(times: list[float]) -> dict[str, float]:
    trips = [ms / 1000 / ADDED_SECONDS for ms in times]
    return {
        "count": len(trips),
        "p50": round(median(trips or [0]), 2),
        "most": round(max(trips, default=0), 2),
        "over_target": sum(each > MOST_ROUND_TRIPS for each in trips),
    }


def _summed_up(responses: list[Response]) -> dict[str, float]:
    times = [ms for ms, _, _ in responses]
    return {
        "count": len(times),
        "p50_ms": percentile(times, 50),
        "p95_ms": percentile(times, 95),
        "most_ms": round(max(times), 1),
        "over_target": sum(ms > MOST_RESPONSE_MS for ms in times),
        "showed_nothing": sum(not shown for _, shown, _ in responses),
    }


if __name__ == "__main__":
    with browsing() as (chromium, running):
        figures = measure(chromium, Relay(running, ADDED_SECONDS).url)
    print(json.dumps(figures, indent=2))
    sys.exit(bool(figures["games_where_typing_ahead_differed"]))
