"""A socket to the real ASGI application, as a signed-in browser would open it."""

import re

from channels.db import database_sync_to_async
from channels.testing import WebsocketCommunicator
from django.test import Client

from tests.reading import as_read
from trainer.asgi import application


class Socket(WebsocketCommunicator):
    async def receive(self):
        self.page = as_read(await self.receive_from(timeout=10))
        return self.page

    def turn(self, name):
        return re.search(rf'id="turn"[^>]* data-{name}="([^"]*)"', self.page)[1]

    async def act(self, verb, place="0-main-0", entry="", turn=None):
        turn = int(self.turn("turn")) if turn is None else turn
        await self.send_json_to({"turn": turn, "verb": verb, "place": place, "entry": entry})
        await self.receive()
        while self.turn("answer") == "news":
            await self.receive()
        return self.turn("answer")

    async def close_code(self):
        message = await self.receive_output(timeout=10)
        assert message["type"] == "websocket.close"
        return message["code"]


async def open_socket(path, person=None, origin="http://localhost"):
    client = Client()
    if person:
        await database_sync_to_async(client.force_login)(person)
    cookies = "; ".join(f"{name}={morsel.value}" for name, morsel in client.cookies.items())
    headers = {"host": "localhost", "origin": origin, "cookie": cookies}
    socket = Socket(application, path, [(k.encode(), v.encode()) for k, v in headers.items() if v])
    socket.client = client
    socket.accepted, _ = await socket.connect(timeout=10)
    return socket
