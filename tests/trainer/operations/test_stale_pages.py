"""What each kind of client gets from a socket, by the edition of the scripts that it names."""

import pytest
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.testing import WebsocketCommunicator

from trainer.accounts.sockets import GO_ELSEWHERE
from trainer.operations.stale_pages import RELOAD, ReloadStalePages
from trainer.operations.static_files import edition

BROWSER, PROGRAM = [(b"user-agent", b"Mozilla/5.0")], [(b"user-agent", b"Python/3.11")]
# Channels closes old database connections before each message.
pytestmark = [pytest.mark.django_db, pytest.mark.sqlite_only]


class Talker(AsyncWebsocketConsumer):
    async def connect(self):
        await self.accept()
        await self.send("first")
        await self.send("second")


async def opened(query, headers):
    socket = WebsocketCommunicator(ReloadStalePages(Talker.as_asgi()), f"/ws/{query}", headers)
    assert (await socket.connect(10))[0]
    return socket


@pytest.mark.parametrize(
    ("query", "headers", "first"),
    [
        ("?edition={ours}", BROWSER, "first"),
        ("", PROGRAM, "first"),
        ("", [], "first"),
        ("", BROWSER, "first" + RELOAD),
    ],
)
async def test_a_socket_with_our_edition_or_with_none_is_served(query, headers, first):
    socket = await opened(query.format(ours=edition()), headers)
    assert [await socket.receive_from(10) for _ in range(2)] == [first, "second"]
    await socket.disconnect()


async def test_a_socket_with_another_edition_is_closed_before_it_hears_anything():
    socket = await opened("?edition=0123456789ab", BROWSER)
    assert await socket.receive_output(10) == {"type": "websocket.close", "code": GO_ELSEWHERE}
    await socket.disconnect()
