"""Daphne, with our limits. Importing it installs Twisted's reactor, which only `serve` wants."""

import gc
import logging
import sys
import time
from collections.abc import Callable
from typing import Any

from daphne import http_protocol, server
from daphne.endpoints import build_endpoint_description_strings
from django.conf import settings
from django.http import parse_cookie
from twisted.internet import tcp

from trainer.asgi import application
from trainer.operations import capacity, sizes
from trainer.tables.felt.rendering import compile_every_part

logger = logging.getLogger(__name__)

# Daphne drops a socket that sends more. A table refuses much less, and politely.
LARGEST_SOCKET_MESSAGE = 1024 * 1024
TURN_SECONDS = 0.0002


class _BoundedRequest(http_protocol.WebRequest):  # type: ignore[misc]
    """A request that stops storing its body at our size limit.

    Daphne would store a body of any size before the site could refuse it.
    """

    size = 0

    def __init__(self, *args: Any) -> None:
        # Twisted would parse a form too, while every table waited. Only Django's reading is used.
        super().__init__(*args, parsePOSTFormSubmission=False)

    def gotLength(self, length: int | None) -> None:
        cookies = b";".join(self.requestHeaders.getRawHeaders(b"Cookie", [])).decode("latin-1")
        self.largest = sizes.largest(settings.SESSION_COOKIE_NAME in parse_cookie(cookies))
        super().gotLength(length)

    def handleContentChunk(self, data: bytes) -> None:
        # The rest is read and dropped, since a browser that is cut off shows no answer.
        self.size += len(data)
        if self.size <= self.largest:
            super().handleContentChunk(data)

    def requestReceived(self, *line: bytes) -> None:
        if self.size:  # a body sent in chunks states no length
            self.requestHeaders.setRawHeaders(b"Content-Length", [b"%d" % self.size])
        if self.size > self.largest:
            self.content.truncate(0)
        super().requestReceived(*line)


class _Doorman(http_protocol.HTTPFactory):  # type: ignore[misc]
    """An HTTP factory that refuses new connections at the limit, and still serves open ones."""

    most_connections = capacity.raise_connection_limit(server.twisted_loop)
    quiet_until = 0.0

    def buildProtocol(self, addr: object) -> Any:
        # Counted in the reactor, since the factory loses sight of one that becomes a socket.
        connections = sum(isinstance(each, tcp.Server) for each in server.reactor.getReaders())
        if connections < self.most_connections:
            channel = super().buildProtocol(addr)
            channel.requestFactory = _BoundedRequest
            return channel
        if time.monotonic() > self.quiet_until:
            self.quiet_until = time.monotonic() + 60
            logger.warning("Refusing new connections: %d are open.", self.most_connections)
        return None


def _collect_garbage_seldom() -> None:
    """Make garbage collection rare.

    A full collection walks every open table's round, and all tables wait while it does.
    """
    gc.collect()
    gc.freeze()
    gc.set_threshold(10_000, 10, 50)


def _take_short_turns() -> None:
    """Shorten the interval at which Python switches threads.

    An action lets go of the interpreter at every call to the database, dozens of times. Each time,
    a thread that is busy with a page or with slow work keeps it for a whole turn, and Python's
    usual turn is 5 ms.
    """
    sys.setswitchinterval(TURN_SECONDS)


def run(host: str, port: int, ready: Callable[[], None]) -> None:
    server.HTTPFactory = _Doorman
    compile_every_part()
    _collect_garbage_seldom()
    _take_short_turns()
    # Twisted lets only 50 wait to be accepted, and a class opens its pages all at once.
    queue = f":backlog={capacity.MOST_WITH_SELECT}"
    server.Server(
        application,
        endpoints=[each + queue for each in build_endpoint_description_strings(host, port)],
        websocket_max_message_size=LARGEST_SOCKET_MESSAGE,
        ready_callable=ready,
    ).run()


def stop() -> None:
    """Stop the server. It may be called from any thread."""
    server.reactor.callFromThread(server.reactor.stop)
