"""The checks on every WebSocket: its origin, its message rate and its sign-in."""

import asyncio
import logging
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

from asgiref.sync import async_to_sync
from autobahn.exception import Disconnected
from channels.generic.websocket import WebsocketConsumer
from channels.layers import get_channel_layer
from channels.security.websocket import WebsocketDenier
from django.conf import settings
from django.contrib.sessions.models import Session
from django.db import connection, transaction
from django.http.request import split_domain_port, validate_host
from django.utils import timezone

from games.core.slow_work import PutOffError, putting_off
from trainer.accounts.models import Person
from trainer.common import prepared
from trainer.common.broadcast import broadcast
from trainer.common.rate import Allowance

logger = logging.getLogger(__name__)

# The page reloads on this code, and the server then sends it wherever it belongs.
GO_ELSEWHERE = 4401
# On these it reconnects.
TOO_FAST = 4429
TRY_AGAIN = 4503

PULSE_SECONDS = 60.0

_for_slow_work = ThreadPoolExecutor(1, "slow-work")

_SIGNED_IN = (
    f"SELECT 1 FROM {Person._meta.db_table}, {Session._meta.db_table} "
    "WHERE id = %s AND password = %s AND is_active AND session_key = %s AND expire_date > %s"
)


class SameOrigin:
    """ASGI middleware that refuses a socket opened by another site's page.

    A browser sends our cookies with a socket from any page, so only our own pages may open one.
    """

    def __init__(self, inner: Any) -> None:
        self.inner = inner

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        headers = dict(scope["headers"])
        origin, host = (headers.get(name, b"").decode("latin-1") for name in (b"origin", b"host"))
        if _is_ours(origin, host):
            await self.inner(scope, receive, send)
        else:
            logger.warning("Refused a socket: Origin %r is not this site, %r.", origin, host)
            await WebsocketDenier.as_asgi()(scope, receive, send)


def _is_ours(origin: str, host: str) -> bool:
    try:
        same = urlsplit(origin).netloc.lower() == host.lower()
    except ValueError:
        return False
    return same and validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)


def tell(group: str, event: dict[str, Any]) -> None:
    """Send an event to a channel group after the current transaction commits.

    A listener then finds the change already stored.
    """
    if get_channel_layer():
        transaction.on_commit(lambda: async_to_sync(broadcast)(group, event), robust=True)


def recheck_sockets(person: Person) -> None:
    tell(f"person-{person.pk}", {"type": "recheck"})


class SignedInConsumer(WebsocketConsumer):
    """The base class for a socket that lasts only as long as its sign-in."""

    person: Person
    # For a display that nobody touches: being open counts as activity.
    keeps_awake = False
    closed = False

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        async def receive_or_pulse() -> Any:
            with suppress(TimeoutError):
                async with asyncio.timeout(PULSE_SECONDS):
                    return await receive()
            return {"type": "pulse"}

        self.allowance, self._to_page = Allowance(settings.MESSAGES_A_SECOND), send
        try:
            await super().__call__(scope, receive_or_pulse, send)
        except Exception:
            # Channels leaves its groups only after a clean close.
            for group in self.groups:
                await self.channel_layer.group_discard(group, self.channel_name)
            raise

    async def dispatch(self, message: Any) -> None:
        """Handle one message, then send whatever its handler queued for the page.

        Every socket's handlers share one thread, which would otherwise wait for each send.
        """
        if message["type"] == "websocket.connect":  # a handshake has a time limit
            await self._handle(message, again=[{"type": "prepare.and.open"}])
            return
        outbox: list[Any] = []
        self.base_send = outbox.append  # type: ignore[assignment]
        try:
            await self._handle(message, again=[{"type": "rolled.back"}, message])
        finally:
            with suppress(Disconnected):
                for each in outbox:
                    await self._to_page(each)

    async def _handle(self, message: Any, again: list[Any]) -> None:
        """Run a message's handler, and retry with `again` if it needed slow work first.

        A transaction that needs slow work is rolled back, and only this socket waits for it.
        """
        messages, done = [message], []  # results are held, so none is dropped before the next try
        while True:
            try:
                with putting_off(when=lambda: connection.in_atomic_block):
                    for each in messages:
                        await super().dispatch(each)
                return
            except PutOffError as put_off:
                messages, work = again, put_off.work
            done.append(await asyncio.wrap_future(_for_slow_work.submit(work)))

    def rolled_back(self, event: dict[str, Any]) -> None:
        """Forget whatever the last message changed in memory, before it is handled again."""

    def websocket_receive(self, message: Any) -> None:
        if self.closed:
            return
        if self.allowance.take():
            self.scope["session"].note_activity()
            super().websocket_receive(message)
        else:
            logger.warning("Closed a socket of %s: too many messages.", self.person.username)
            self.close(TOO_FAST)

    def close(self, code: int | bool | None = None, reason: str | None = None) -> None:
        if not self.closed:
            self.closed = True
            super().close(code, reason)

    def connect(self) -> None:
        # A refused handshake looks like a lost network, so accept, and close with a reason.
        self.accept()
        self.groups = []
        user = self.scope["user"]
        if not isinstance(user, Person):
            self.close(GO_ELSEWHERE)
            return
        self.person = user
        self.join(f"person-{user.pk}")
        self.prepare_and_open({})

    def prepare_and_open(self, event: dict[str, Any]) -> None:
        with putting_off():
            self._prepared = self.prepare()
        self.opened()

    def send(  # type: ignore[override]
        self, text_data: str | None = None, bytes_data: bytes | None = None, close: Any = False
    ) -> None:
        # A page can be left while its reply is being made.
        with suppress(Disconnected):
            super().send(text_data, bytes_data, close)

    def prepare(self) -> object:
        """Ask for any slow work that the socket will need, and return what to hold while it lasts.

        It may be called several times, so it changes nothing.
        """
        return None

    def opened(self) -> None:
        """Set up the socket for a subclass, once its person is known to be signed in."""

    def join(self, group: str) -> None:
        async_to_sync(self.channel_layer.group_add)(group, self.channel_name)
        self.groups = [*self.groups, group]

    def still_signed_in(self) -> bool:
        """Whether the sign-in is still valid. If it is not, this closes the socket.

        A sign-out, idleness, a deactivation or a new password ends a sign-in.
        """
        now = connection.ops.adapt_datetimefield_value(timezone.now())
        who = [self.person.pk, self.person.password, self.scope["session"].session_key, now]
        signed_in = prepared.run(_SIGNED_IN, who)
        if not signed_in:
            self.close(GO_ELSEWHERE)
        return signed_in

    def recheck(self, event: dict[str, Any]) -> None:
        self.still_signed_in()

    def pulse(self, event: dict[str, Any]) -> None:
        """Recheck the sign-in after the page has sent nothing for a minute.

        With `keeps_awake`, this also counts as activity.
        """
        if not self.closed and self.still_signed_in() and self.keeps_awake:
            self.scope["session"].note_activity()

    def layer_lost(self, event: dict[str, Any]) -> None:
        """Close the socket after the channel layer drops, so that the page reconnects.

        News may have been missed, and a page that reconnects is sent everything.
        """
        self.close(TRY_AGAIN)
