"""How fast the variant editor's house edge is, against a plain page, on a real Daphne.

Run as: .venv/bin/python -m benchmarks.edge [--starters | GAME ...]

With games, it times only the first edges of each kind of their tables, at each number of decks.
With --starters, it times only the first edge of each of the designer's starters.
"""

import json
import re
import sys
import threading
import time
from collections.abc import Iterator, Mapping
from http.client import HTTPConnection
from itertools import count, product
from statistics import median
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from websockets.sync.client import connect
from websockets.typing import Origin

from benchmarks.four_bets import four_bet_table, four_bets
from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server
from benchmarks.trainees import sign_in
from games.files.variants.cells import cells_of
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.variant import Variant, kinds_of_table

if TYPE_CHECKING:
    from trainer.accounts.models import Person

REPEATS = 40
TOKEN = "t" * 32
# Edits to the four-bet table that each need one new count.
NEW_COUNTS = {
    "new_bet_on_two_cards": {"bet.2.3.when": "total 19-20"},
    "new_bet_on_three_cards": {"bet.1.3.when": "colored, dealer blackjack"},
    "new_bet_on_the_dealer": {"bet.1.cards": "dealer", "bet.1.3.when": "bust, suited, last 10"},
    "main_bet": {"rule.soft17": "stand", "bet.1.cards": "player and up card"},
}


class Editor:
    """What an instructor's browser sends as they type."""

    def __init__(
        self, server: Server, cookie: str, game: Game, draft: int, variant: Variant | None = None
    ) -> None:
        self.connection = HTTPConnection("127.0.0.1", server.port, timeout=30)
        self.headers = {
            "Cookie": f"{cookie}; csrftoken={TOKEN}",
            "X-CSRFToken": TOKEN,
            "Content-Type": "application/x-www-form-urlencoded",
        }
        self.path = f"/variants/{draft}/figures/"
        self.form = cells_of(variant or Variant.approved(game)) | {
            f"offer.{w}": "on" for w in game.wagers
        }

    def ask(self, path: str, form: Mapping[str, str] | None = None) -> tuple[float, str]:
        start = time.perf_counter()
        self.connection.request(
            "POST" if form else "GET", path, (form and urlencode(form)) or None, self.headers
        )
        response = self.connection.getresponse()
        page = response.read().decode()
        if response.status != 200:
            raise RuntimeError(f"{path} answered {response.status}")
        return time.perf_counter() - start, page

    def type(self, **cells: str) -> tuple[float, str]:
        self.form |= cells
        seconds, page = self.ask(self.path, self.form)
        self.form |= dict(re.findall(r'name="(stamp\.[^"]+)" value="(\w+)"', page))
        return seconds, page

    def every_part(self) -> str:
        """The figures as a page that has none yet would get them."""
        return self.ask(self.path, {k: v for k, v in self.form.items() if "stamp" not in k})[1]

    def first_calculation(self, **cells: str) -> float:
        """Until every wager of the game shows its figures."""
        start = time.perf_counter()
        self.form |= cells
        while "hx-trigger" in self.type()[1] and time.perf_counter() - start < 60:
            time.sleep(0.3)
        return time.perf_counter() - start


def an_instructor() -> tuple["Person", str]:
    """A signed-in instructor, with their cookie."""
    from trainer.accounts.models import Person

    pk, cookie = sign_in("benchmark")
    Person.objects.filter(pk=pk).update(is_instructor=True)
    return Person.objects.get(pk=pk), cookie


def table_actions(server: Server, cookie: str, sitting: int) -> Iterator[float]:
    """Calls for the floor when there is no need: each is judged, stored and answered."""
    address = f"ws://127.0.0.1:{server.port}/ws/tables/{sitting}/"
    headers = {"Cookie": cookie}
    with connect(
        address, origin=Origin(server.url), additional_headers=headers, proxy=None
    ) as socket:
        socket.recv(30)
        for turn in count():
            start = time.perf_counter()
            socket.send(json.dumps({"turn": turn, "verb": "floor"}))
            socket.recv(30)
            yield time.perf_counter() - start
            time.sleep(0.02)


def first_edges(server: Server, keys: list[str]) -> dict[str, float]:
    """The seconds until a table shows every edge, from when its editor first asks."""
    from trainer.variants import drafts

    person, cookie = an_instructor()
    seconds = {}
    for game in (GAMES[key] for key in keys):
        for decks, kind in product(game.decks[::-1], kinds_of_table(game)):
            variant = kind.with_options({"decks": decks})
            editor = Editor(
                server, cookie, game, drafts.start(game.key, variant, person).pk, variant
            )
            taken = editor.first_calculation()
            priced = editor.every_part().count('data-figure="edge"')
            if priced < len(game.main_bets) + len({bet.rule for bet in variant.game.side_bets}):
                raise RuntimeError(f"{game.key}: only {priced} edges were shown")
            seconds[f"{game.key}, {decks} decks, {' '.join(variant.game.wagers)}"] = round(taken, 2)
    return seconds


def starter_edges(server: Server) -> dict[str, float]:
    """The seconds until each of the designer's starters is priced, once its table's bets are."""
    from trainer.variants import drafts
    from trainer.variants.designer import starters

    person, cookie = an_instructor()
    seconds = {}
    for game in (each for each in GAMES.values() if each.jackpot_cards):
        draft = drafts.start(game.key, Variant.approved(game), person).pk
        for starter in starters(game):
            editor = Editor(server, cookie, game, draft)
            editor.first_calculation()
            taken = editor.first_calculation(**starter.cells, **{f"{starter.cell}.offer": "on"})
            if 'data-figure="chance"' not in editor.every_part():
                raise RuntimeError(f"{starter.parts['name']} was not priced")
            seconds[f"{game.key}, {starter.parts['name']}"] = round(taken, 2)
    return seconds


def measure(server: Server) -> dict[str, object]:
    from trainer.tables.sittings import sit_down
    from trainer.variants import drafts

    person, cookie = an_instructor()
    sitting = sit_down(person, Variant.approved(GAMES["lucky-lucky"]), "unaided", 7)
    actions = table_actions(server, cookie, sitting.pk)
    idle = [next(actions) for _ in range(100)]
    variants = {key: Variant.approved(game) for key, game in GAMES.items() if game.wagers}
    own = four_bet_table()
    variants[own.game.key] = own
    editors = {
        key: Editor(server, cookie, each.game, drafts.start(key, each, person).pk, each)
        for key, each in variants.items()
    }
    first: dict[str, float] = {}
    designed: dict[str, float] = {}

    def calculate() -> None:
        first.update({key: each.first_calculation() for key, each in editors.items()})
        for name, cells in NEW_COUNTS.items():
            designed[name] = round(editors[own.game.key].first_calculation(**cells), 2)

    counting = threading.Thread(target=calculate)
    counting.start()
    busy = []
    while counting.is_alive():
        busy.append(next(actions))
    games = {}
    for key, editor in editors.items():
        wager = next(iter(variants[key].game.wagers.values()))
        line = next(iter(variants[key].paytables[wager.rule].lines))
        cell = "bet.1.1.pay" if variants[key] is own else f"pay.{wager.rule}.{line}"
        plain, edits = [], []
        for pay in range(300, 300 + REPEATS):
            plain.append(editor.ask("/rules/")[0])
            seconds, page = editor.type(**{cell: str(pay)})
            if 'data-figure="edge"' not in page:
                raise RuntimeError(f"{key}: the edit brought no new edge")
            edits.append(seconds)
        games[key] = {
            "first_calculation_s": round(first[key], 2),
            "plain_page_ms": round(median(plain) * 1000, 1),
            "edit_ms": round(median(edits) * 1000, 1),
            "edit_over_plain": round(median(edits) / median(plain), 2),
        }
    return {
        "games": games,
        "first_edge_s": designed,
        "table_action_ms": round(median(idle) * 1000, 1),
        "table_action_while_calculating_ms": round(median(busy) * 1000, 1),
        "slowest_table_action_while_calculating_ms": round(max(busy) * 1000, 1),
        "action_at_four_bets": four_bets(server),
    }


if __name__ == "__main__":
    with scratch_site(), serving() as running:
        if sys.argv[1:] == ["--starters"]:
            figures: object = starter_edges(running)
        else:
            figures = first_edges(running, sys.argv[1:]) if sys.argv[1:] else measure(running)
        print(json.dumps(figures, indent=2))
