import json

import pytest
from channels.db import database_sync_to_async as sync

from tests.staged import script, seat, staged
from tests.trainer.sockets import open_socket
from trainer.tables.models import Action, Mark

pytestmark = pytest.mark.django_db(transaction=True)
ROUND = script("lucky-lucky", "9C 8D", seat(1, "AS KD"))


@pytest.fixture
def path(trainee):
    return f"/ws/tables/{staged(trainee, ROUND).pk}/"


@pytest.fixture
async def table(path, trainee):
    socket = await open_socket(path, trainee)
    await socket.receive()
    yield socket
    await socket.disconnect()


async def test_connecting_sends_the_whole_table_and_an_action_only_what_changed(table):
    assert table.page.count('class="seat ') == 7
    await table.act("close")
    await table.act("deal", "1-main-0")
    assert table.page.count('class="seat ') == 1
    assert 'id="dealer"' not in table.page


async def test_a_resent_action_counts_once(table):
    assert await table.act("close", turn=0) == "done"
    assert await table.act("deal", "1-main-0", turn=1) == "done"
    assert await table.act("deal", "1-main-0", turn=1) == "stale"
    assert await table.act("deal", "0-main-0", turn=7) == "stale"
    assert (await Action.objects.acount(), await Mark.objects.acount()) == (2, 2)


async def test_two_tabs_acting_on_one_turn_count_once(table, path, trainee):
    second = await open_socket(path, trainee)
    await second.receive()
    for socket in (table, second):
        await socket.send_json_to({"turn": 0, "verb": "close"})
    answers = []
    for socket in (table, second):
        await socket.receive()
        while socket.turn("answer") == "news":
            await socket.receive()
        answers.append(socket.turn("answer"))
    assert sorted(answers) == ["done", "stale"]
    assert await Action.objects.acount() == 1
    await second.disconnect()


def message(**fields):
    return json.dumps({"turn": 0, "verb": "close", **fields})


JUNK = [
    "", "{", "null", "[]", "7", '"close"', "{}", "[" * 4000, message(entry="9" * 5000),
    message(turn="0"), message(turn=False), message(verb="fold"), message(verb=["close"]),
    message(place="10-main-0"), message(place=None), message(verb="pay", entry="<b>"),
    message(verb="pay", entry=5), message(verb="pay", chips="red"), message(verb="pay", chips=[{}]),
    message(verb="pay", chips=["blue"]), message(verb="pay", entry="\ud800"),
    message(verb="hand", entry="\0"),
]  # fmt: skip


async def test_junk_is_refused_and_the_round_is_unharmed(table):
    for junk in [*JUNK, b"\x00\xff"]:
        kind = "bytes" if isinstance(junk, bytes) else "text"
        await table.send_input({"type": "websocket.receive", kind: junk})
        assert "<b>" not in await table.receive()
        assert table.turn("answer") == "refused", junk
        assert table.turn("notice")
    assert await Mark.objects.acount() == 0
    assert await table.act("close") == "done"


@pytest.mark.parametrize("who", [None, "outsider", "instructor", "manager"])
async def test_nobody_else_gets_the_table(path, who, outsider, instructor, manager):
    people = {"outsider": outsider, "instructor": instructor, "manager": manager}
    socket = await open_socket(path, people.get(who))
    assert await socket.close_code() == 4401
    await socket.send_json_to({"turn": 0, "verb": "close"})
    await socket.disconnect()
    assert await Action.objects.acount() == 0


@pytest.mark.parametrize("origin", ["http://other.example", "http://localhost:9", "null", ""])
async def test_a_socket_from_another_origin_is_refused_and_logged(path, trainee, origin, caplog):
    assert not (await open_socket(path, trainee, origin)).accepted
    assert "Refused a socket" in caplog.text


async def test_signing_out_closes_the_socket(table):
    await sync(table.client.post)("/sign-out/")
    assert await table.close_code() == 4401


@pytest.mark.parametrize("change", [{"is_active": False}, {"password": "another"}])
async def test_losing_access_closes_the_socket_even_when_nobody_says_so(table, trainee, change):
    await type(trainee).objects.filter(pk=trainee.pk).aupdate(**change)
    await table.send_json_to({"turn": 0, "verb": "close"})
    assert await table.close_code() == 4401
    assert await Action.objects.acount() == 0
