"""ASGI middleware between Daphne and the site's pages and sockets."""

import asyncio
import logging
from contextlib import suppress
from typing import Any

from asgiref.sync import ThreadSensitiveContext, sync_to_async
from autobahn.exception import Disconnected
from django.db import InterfaceError, OperationalError, connections

from trainer.accounts.sockets import TRY_AGAIN
from trainer.common.broadcast import LayerDownError, serving_loops

logger = logging.getLogger(__name__)

PAGES_AT_ONCE = 20


class Pages:
    """ASGI middleware that limits how many pages are made at once, and closes their connections.

    Each request has a thread and a database connection of its own, so both are bounded and given
    back. A pool would do that too, but would let slow reports take the connection that tables need.
    """

    def __init__(self, inner: Any) -> None:
        self.inner, self.room = inner, asyncio.Semaphore(PAGES_AT_ONCE)

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        serving_loops.add(asyncio.get_running_loop())
        async with self.room, ThreadSensitiveContext():
            try:
                await self.inner(scope, receive, send)
            finally:
                await sync_to_async(connections.close_all)()


class Sockets:
    """ASGI middleware that closes a socket when the database or the channel layer is down.

    Its page reconnects, and resends whatever had no answer.
    """

    def __init__(self, inner: Any) -> None:
        self.inner = inner

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        serving_loops.add(asyncio.get_running_loop())
        try:
            await self.inner(scope, receive, send)
        except (OperationalError, InterfaceError, LayerDownError) as error:
            logger.warning("Closed %r for now: %s", scope["path"], " ".join(str(error).split()))
            with suppress(Disconnected):
                await send({"type": "websocket.close", "code": TRY_AGAIN})
