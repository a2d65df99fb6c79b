"""Twenty tables on one bank, over real sockets, with the servers killed part-way."""

import json
import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

from django.test import Client
from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

from benchmarks.server import MANAGE, Server
from games.house_rules import HouseRules
from tests.staged import script, seat, staged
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
    def __init__(self, number, bank, server, acted):
        person = Person.objects.create(username=f"trainee-{number}")
        self.sittings = [staged(person, KINGS, linked_to=bank).pk for _ in range(ROUNDS)]
        client = Client()
        client.force_login(person)
        self.cookie = f"sessionid={client.cookies['sessionid'].value}"
        self.server, self.acted, self.paid, self.drops = server, acted, {}, 0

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
        address = f"ws://127.0.0.1:{self.server.port}/ws/tables/{sitting}/"
        headers = {"Cookie": self.cookie}
        with connect(
            address, origin=self.server.url, additional_headers=headers, proxy=None
        ) as socket:
            while True:
                page = socket.recv(timeout=60)
                if shown := re.search(r'id="sum">([^<]+)', page):
                    self.paid[sitting] = shown[1]
                if not (reply := re.search(r'data-turn="(\d+)" data-answer="(\w+)"', page)):
                    continue
                assert reply[2] in ("whole", "done")
                if (turn := int(reply[1])) == len(KEYS):
                    return
                verb, at, entry = [*KEYS[turn].split(), "0", ""][:3]
                place = f"{at}-main-0"
                if verb == "pay":
                    place, entry = "1-stax-0", self.paid[sitting]
                socket.send(
                    json.dumps({"turn": turn, "verb": verb, "place": place, "entry": entry})
                )
                self.acted.release()


def test_twenty_tables_and_a_crash_reconcile_to_the_last_fraction_of_a_cent(transactional_db):
    bank = ledger.open_bank("Floor", HouseRules(star_rate=Decimal("2.25")))
    # Two processes on one database, so that tables really do act at the same moment.
    servers, acted = [Server().start(), Server().start()], threading.Semaphore(0)
    trainees = [Trainee(n, bank, servers[n % 2], acted) for n in range(TABLES)]
    try:
        with ThreadPoolExecutor(TABLES) as pool:
            dealing = [pool.submit(trainee.deal) for trainee in trainees]
            # Once when most tables are in the middle of a jackpot, and again a round later.
            for actions in (TABLES * 13, TABLES * len(KEYS)):
                assert all(acted.acquire(timeout=60) for _ in range(actions))
                for server in servers:
                    server.kill()
                for server in servers:
                    server.start()
            for each in dealing:
                each.result()
    finally:
        for server in servers:
            server.kill()

    hits, wagers = TABLES * ROUNDS, TABLES * ROUNDS * 2
    assert all(trainee.drops for trainee in trainees)
    assert Action.objects.count() == hits * len(KEYS)
    assert not Mark.objects.exclude(mistake="").exists()
    assert not Hold.objects.exists()
    paid = [Decimal(re.sub("[$,]", "", each)) for t in trainees for each in t.paid.values()]
    assert sorted(paid) == sorted(-entry.diamond for entry in Entry.objects.filter(kind="award"))
    bank.refresh_from_db()
    assert sum(paid) + bank.diamond == 300 + 300 * hits + Decimal("0.20") * wagers
    assert min(*paid, bank.diamond) >= 300
    assert (bank.star, bank.reserve) == (
        50000 + Decimal("0.1125") * wagers,
        Decimal("0.1875") * wagers,
    )
    printed = subprocess.check_output([sys.executable, MANAGE, "reconcile", "--json"])
    assert json.loads(printed) == {
        "banks": 1,
        "entries": 1 + 3 * hits,
        "mismatches": 0,
        "details": [],
    }
