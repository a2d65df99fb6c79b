"""Two Daphne processes on one PostgreSQL and one Redis."""

import json
from decimal import Decimal

import pytest

from games.rules.house_rules import HouseRules
from tests.services.stopping import stopped
from tests.staged import staged
from tests.trainer.crowd import KINGS, TABLES, Crowd, Trainee
from tests.trainer.processes import cookie_of, fetch, serving, socket_to, wait_until
from trainer.jackpots import ledger


@pytest.fixture
def servers(transactional_db):
    with serving() as first, serving() as second:
        yield first, second


def read_until(socket, words):
    while words not in socket.recv(timeout=30):
        pass


def test_they_share_one_meter_bank(servers, instructor):
    bank = ledger.open_bank("Floor", HouseRules())
    with socket_to(servers[0], f"/ws/meters/{bank.pk}/", cookie_of(instructor)) as wall:
        read_until(wall, 'data-version="1"')
        Trainee(1, bank, servers[1]).deal()
        read_until(wall, 'data-version="7"')
        # From a process that serves nothing, as a command is.
        for key in "ab":
            ledger.adjust(bank.pk, "heart", Decimal(1), instructor, "Test", key)
        read_until(wall, 'data-version="9"')


def test_they_share_one_live_floor(servers, manager, trainee):
    sitting = staged(trainee, KINGS)
    with socket_to(servers[1], f"/ws/tables/{sitting.pk}/", cookie_of(trainee)) as table:
        read_until(table, 'data-turn="0"')
        with socket_to(servers[0], "/ws/floor/", cookie_of(manager)) as floor:
            read_until(floor, "floor-changed")
            table.send(json.dumps({"turn": 0, "verb": "close"}))
            read_until(floor, "floor-changed")


def test_stopping_redis_and_postgresql_in_turn_loses_and_doubles_nothing(servers, services):
    def health():
        answers = [fetch(f"{server.url}/health/") for server in servers]
        assert answers[0] == answers[1]
        return answers[0][0], json.loads(answers[0][1])

    crowd = Crowd(servers)
    with crowd.dealing():
        for name, part in (("redis", "channels"), ("postgres", "database")):
            crowd.wait_for(TABLES * 12)
            enough = crowd.drops + TABLES
            with stopped(services[name]):
                wait_until(lambda enough=enough: crowd.drops >= enough)
                assert health() == (503, {"database": "ok", "channels": "ok", part: "down"})
    crowd.assert_everything_counted_once()
    assert health()[0] == 200
    assert [server.output for server in servers if "Traceback" in server.output] == []


def test_pages_give_their_connections_back(servers):
    # More than PostgreSQL's hundred.
    assert {fetch(f"{servers[0].url}/health/")[0] for _ in range(120)} == {200}
