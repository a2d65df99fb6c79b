"""Twenty tables hitting jackpots on one bank, over real sockets, reconnecting as a page does."""

import json
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from decimal import Decimal

from websockets.exceptions import WebSocketException

from games.rules.house_rules import HouseRules
from tests.staged import script, seat, staged
from tests.trainer.processes import cookie_of, socket_to, succeed
from trainer.accounts.models import Person
from trainer.jackpots import ledger
from trainer.jackpots.models import Entry, Hold
from trainer.tables.models import Action, Mark

TABLES, ROUNDS = 20, 2
KINGS = script(
    "sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5), seat(2, "9S 8H", "stand", stax=5)
)
KEYS = [
    "close", "start_round", *["deal 1", "deal 2", "deal 0"] * 2, "peek", "seat 1",
    "hand 0 diamond", "pending", "pay_jackpot", "agree", "floor", "pay", "ok", "end_round",
]  # fmt: skip


class Trainee:
    def __init__(self, number, bank, server, acted=None):
        person = Person.objects.create(username=f"trainee-{number}")
        self.sittings = [staged(person, KINGS, linked_to=bank).pk for _ in range(ROUNDS)]
        self.cookie, self.acknowledged = cookie_of(person), dict.fromkeys(self.sittings, 0)
        self.server, self.acted, self.paid, self.drops = (
            server,
            acted or threading.Semaphore(0),
            {},
            0,
        )

    def deal(self):
        deadline = time.monotonic() + 150
        for sitting in self.sittings:
            while True:
                try:
                    self.deal_from_where_it_stands(sitting)
                    break
                except (OSError, WebSocketException):
                    self.drops += 1
                    assert time.monotonic() < deadline
                    time.sleep(0.3)

    def deal_from_where_it_stands(self, sitting):
        with socket_to(self.server, f"/ws/tables/{sitting}/", self.cookie) as socket:
            while True:
                page = socket.recv(timeout=60)
                if shown := re.search(r'id="sum">([^<]+)', page):
                    self.paid[sitting] = shown[1]
                if not (reply := re.search(r'data-turn="(\d+)" data-answer="(\w+)"', page)):
                    continue
                if reply[2] == "news":
                    continue
                assert reply[2] in ("whole", "done")
                turn = int(reply[1])
                assert turn >= self.acknowledged[sitting], "an acknowledged action was lost"
                self.acknowledged[sitting] = turn
                if turn == len(KEYS):
                    return
                verb, at, entry = [*KEYS[turn].split(), "0", ""][:3]
                place = f"{at}-main-0"
                if verb == "pay":
                    place, entry = "1-stax-0", self.paid[sitting]
                socket.send(
                    json.dumps({"turn": turn, "verb": verb, "place": place, "entry": entry})
                )
                self.acted.release()


class Crowd:
    def __init__(self, servers):
        self.bank = ledger.open_bank("Floor", HouseRules(star_rate=Decimal("2.25")))
        self.acted = threading.Semaphore(0)
        self.trainees = [
            Trainee(n, self.bank, servers[n % len(servers)], self.acted) for n in range(TABLES)
        ]

    @contextmanager
    def dealing(self):
        with ThreadPoolExecutor(TABLES) as pool:
            dealing = [pool.submit(trainee.deal) for trainee in self.trainees]
            yield
            for each in dealing:
                each.result()

    def wait_for(self, actions):
        assert all(self.acted.acquire(timeout=60) for _ in range(actions))

    @property
    def drops(self):
        return sum(trainee.drops for trainee in self.trainees)

    def assert_everything_counted_once(self):
        hits, wagers = TABLES * ROUNDS, TABLES * ROUNDS * 2
        assert Action.objects.count() == hits * len(KEYS)
        assert not Mark.objects.exclude(mistake="").exists()
        assert not Hold.objects.exists()
        paid = [
            Decimal(re.sub("[$,]", "", each)) for t in self.trainees for each in t.paid.values()
        ]
        assert sorted(paid) == sorted(
            -entry.diamond for entry in Entry.objects.filter(kind="award")
        )
        bank = self.bank
        bank.refresh_from_db()
        assert sum(paid) + bank.diamond == 300 + 300 * hits + Decimal("0.20") * wagers
        assert min(*paid, bank.diamond) >= 300
        assert (bank.star, bank.reserve) == (
            50000 + Decimal("0.1125") * wagers,
            Decimal("0.1875") * wagers,
        )
        printed = succeed("reconcile", "--json")
        assert json.loads(printed) == {
            "banks": 1,
            "entries": 1 + 3 * hits,
            "mismatches": 0,
            "details": [],
        }
