"""From a key press to the paint that shows its result, in Chromium.

Run as: .venv/bin/python -m benchmarks.paint
"""

import json
from itertools import islice

from benchmarks.browsing import chromium
from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server
from benchmarks.trainees import Trainee, actions, percentile

MOVES = 300
# A task queued from an animation frame runs once that frame is painted.
PRESS = """([place, verb, entry]) => new Promise(async (resolve) => {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  document.getElementById(`at-${place}`)?.click();
  document.getElementById("entry").value = entry;
  await new Promise((done) => setTimeout(done, 350));
  const key = document.querySelector(`button[data-do="${verb}"]`).dataset.key;
  const start = performance.now();
  const shown = () => painted().then(() => resolve(performance.now() - start));
  document.getElementById("table").addEventListener("htmx:wsAfterMessage", shown, { once: true });
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
})"""


def measure(server: Server) -> dict[str, float]:
    trainee = Trainee.seated("paint", 7, 0)
    name, _, value = trainee.cookie.partition("=")
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.context.add_cookies([{"name": name, "value": value, "url": server.url}])
        page.goto(f"{server.url}/tables/{trainee.sitting}/")
        page.wait_for_selector("#table[data-connected]")
        moves = islice(actions("paint", 7), MOVES)
        times = [page.evaluate(PRESS, [str(a.place), a.verb.value, a.entry]) for a in moves]
    trainee.answered = MOVES
    return {
        "key_to_paint_p50_ms": percentile(times, 50),
        "key_to_paint_p95_ms": percentile(times, 95),
        "lost": trainee.lost_or_wrong(),
    }


if __name__ == "__main__":
    with scratch_site(), serving() as running:
        print(json.dumps(measure(running)))
