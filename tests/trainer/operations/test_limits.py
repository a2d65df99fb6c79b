"""Limits, error pages, and faults that one part must not pass on to another."""

import asyncio
import threading

import pytest
from channels.layers import get_channel_layer
from channels.testing import HttpCommunicator
from django.db import OperationalError
from django.test import Client
from websockets.exceptions import ConnectionClosed

from games.rules.house_rules import HouseRules
from tests.staged import script, seat, staged
from tests.trainer.processes import cookie_of, fetch, serving, socket_to
from tests.trainer.sockets import open_socket
from trainer.accounts.models import People
from trainer.asgi import application
from trainer.common.broadcast import LayerDownError
from trainer.common.rate import Allowance
from trainer.jackpots import ledger
from trainer.tables.models import Action
from trainer.tables.table import Table


@pytest.fixture
def path(transactional_db, trainee):
    return f"/ws/tables/{staged(trainee, script('lucky-lucky', '9C 8D', seat(1, 'AS KD'))).pk}/"


@pytest.fixture
def bank(transactional_db):
    return ledger.open_bank("Floor", HouseRules())


async def open_table(path, trainee):
    table = await open_socket(path, trainee)
    await table.receive()
    return table


def failing(error):
    def fail(*args, **kwargs):
        raise error

    return fail


def test_an_allowance_holds_ten_seconds_worth_and_no_more():
    now = 0
    allowance = Allowance(50, lambda: now)
    taken = []
    for now in (0, 1, 3600):  # noqa: B007 (the clock reads it)
        taken.append(sum(allowance.take() for _ in range(1000)))
    assert taken == [500, 50, 500]


async def test_a_flood_closes_the_socket_and_the_next_one_carries_on(path, trainee, settings):
    settings.MESSAGES_A_SECOND = 1
    table = await open_table(path, trainee)
    for _ in range(200):
        await table.send_json_to({"turn": 0, "verb": "close"})
    while (reply := await table.receive_output(10))["type"] == "websocket.send":
        pass
    assert reply["code"] == 4429
    await table.disconnect(timeout=10)
    table = await open_table(path, trainee)
    assert await table.act("deal", "1-main-0", turn=1) == "done"
    await table.disconnect()


def test_a_real_server_drops_a_huge_message(path, trainee):
    with serving() as server:
        with socket_to(server, path, cookie_of(trainee)) as socket:
            socket.recv(30)

            def send_too_much():
                socket.send("a" * 1_100_000)
                socket.recv(30)

            with pytest.raises(ConnectionClosed):
                send_too_much()
        assert fetch(f"{server.url}/health/")[0] == 200


async def test_a_failed_broadcast_neither_loses_nor_refuses_an_action(path, trainee, monkeypatch):
    table = await open_table(path, trainee)
    monkeypatch.setattr(get_channel_layer(), "group_send", failing(LayerDownError()))
    assert await table.act("close") == "done"
    assert await Action.objects.acount() == 1
    await table.disconnect()


async def test_a_lost_database_closes_the_socket_for_a_retry(path, trainee, monkeypatch):
    table = await open_table(path, trainee)
    monkeypatch.setattr(Table, "act", failing(OperationalError()))
    await table.send_json_to({"turn": 0, "verb": "close"})
    assert await table.close_code() == 4503


async def test_a_slow_page_holds_up_no_table(path, trainee, monkeypatch):
    started, release = threading.Event(), threading.Event()
    monkeypatch.setattr(People, "exists", lambda _: started.set() or release.wait(60))
    table = await open_table(path, trainee)
    page = HttpCommunicator(application, "GET", "/health/", headers=[(b"host", b"localhost")])
    loading = asyncio.create_task(page.get_response(60))
    try:
        assert await asyncio.to_thread(started.wait, 30)
        assert await table.act("close") == "done"
    finally:
        release.set()
    assert (await loading)["status"] == 200
    await page.wait(10)
    await table.disconnect()


async def test_a_sign_that_missed_messages_is_put_right_by_the_next(bank, trainee):
    wall = await open_table(f"/ws/meters/{bank.pk}/", trainee)
    for version in (500, 499, 501):
        news = {"type": "meters.changed", "version": version, "html": str(version)}
        await get_channel_layer().group_send(bank.group, news)
    assert [await wall.receive(), await wall.receive()] == ["500", "501"]
    await wall.disconnect()


def test_health_needs_no_sign_in_and_names_what_is_down(client, db, monkeypatch):
    assert client.get("/health/").json() == {"database": "ok", "channels": "ok"}
    monkeypatch.setattr(People, "exists", failing(OperationalError("secret")))
    answer = client.get("/health/")
    assert (answer.status_code, answer.json()) == (503, {"database": "down", "channels": "ok"})


def test_each_error_has_a_page_of_ours_under_the_strict_policy(trainee, monkeypatch):
    client = Client(raise_request_exception=False, enforce_csrf_checks=True)
    client.force_login(trainee)
    monkeypatch.setattr(People, "nobody_yet", failing(ValueError("secret")))
    answers = {
        "TRAINER_HOSTS": (400, client.get("/", headers={"Host": "other.example"})),
        "Your account cannot open this page": (403, client.get("/people/")),
        "That form has expired": (403, client.post("/")),
        "We could not find this page": (404, client.get("/no/such/page/")),
        "Something went wrong": (500, client.get("/sign-in/")),
    }
    for words, (status, answer) in answers.items():
        assert answer.status_code == status
        assert words in answer.text
        assert "secret" not in answer.text
        assert answer["Content-Security-Policy"].startswith("default-src 'self';")
        assert "unsafe" not in answer["Content-Security-Policy"]
