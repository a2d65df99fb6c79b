"""Reloads a page that was left open during an upgrade, when its socket reconnects."""

from typing import Any
from urllib.parse import parse_qs

from channels.generic.websocket import AsyncWebsocketConsumer

from trainer.accounts.sockets import GO_ELSEWHERE
from trainer.operations.static_files import edition

# htmx adds this to the page, and the browser then reloads it.
RELOAD = '<div hx-swap-oob="beforeend:body"><meta http-equiv="refresh" content="0"></div>'


class ReloadStalePages:
    """ASGI middleware that compares the edition of a page's scripts with the server's.

    A page names its edition in its socket's address. If that differs, the socket is closed before
    it reaches a table, with the code that makes the page reload.

    A browser that names none has a page from before there were editions. It might also be a
    program that calls itself a browser, so it is served as usual, and its first message ends with
    markup that only a page will act on. Any other program is left alone.
    """

    def __init__(self, inner: Any) -> None:
        self.inner = inner

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        named = parse_qs(scope.get("query_string", b"").decode("latin-1")).get("edition")
        is_a_browser = dict(scope["headers"]).get(b"user-agent", b"").startswith(b"Mozilla/")
        if named and named != [edition()]:
            await _SendAway.as_asgi()(scope, receive, send)
        elif is_a_browser and not named:
            await self.inner(scope, receive, _asking_to_reload(send))
        else:
            await self.inner(scope, receive, send)


class _SendAway(AsyncWebsocketConsumer):
    channel_layer_alias = "none"  # so it works while Redis is down

    async def connect(self) -> None:
        # A refused handshake looks like a lost network, so accept, and close with a reason.
        await self.accept()
        await self.close(GO_ELSEWHERE)


def _asking_to_reload(send: Any) -> Any:
    has_asked = False

    async def sending(message: dict[str, Any]) -> None:
        nonlocal has_asked
        if message.get("text") and not has_asked:
            has_asked, message = True, {**message, "text": message["text"] + RELOAD}
        await send(message)

    return sending
