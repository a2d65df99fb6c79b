"""Daphne, with our limits. Importing it installs Twisted's reactor, which only `serve` wants."""

import gc
from collections.abc import Callable

from daphne import http_protocol, server
from daphne.endpoints import build_endpoint_description_strings
from django.conf import settings

from trainer.asgi import application

# Daphne drops a socket that sends more. A table refuses much less, and politely.
LARGEST_SOCKET_MESSAGE = 1024 * 1024


class _BoundedRequest(http_protocol.WebRequest):  # type: ignore[misc]
    def handleContentChunk(self, data: bytes) -> None:
        # Daphne would store a body of any size before the site could refuse it. The rest is
        # read and dropped, since a browser that is cut off shows no answer.
        if self.content.tell() <= settings.LARGEST_REQUEST:
            super().handleContentChunk(data)


def _collect_garbage_seldom() -> None:
    """A full collection walks every open table's round, and all tables wait while it does."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000, 10, 50)


def run(host: str, port: int, ready: Callable[[], None]) -> None:
    http_protocol.WebRequest = _BoundedRequest
    _collect_garbage_seldom()
    server.Server(
        application,
        endpoints=build_endpoint_description_strings(host=host, port=port),
        websocket_max_message_size=LARGEST_SOCKET_MESSAGE,
        ready_callable=ready,
    ).run()
