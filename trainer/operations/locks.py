"""Locks between processes. A lock is released when its holder dies."""

import logging
import secrets
import sqlite3
import threading
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress

from django.conf import settings
from django.core.management.base import CommandError
from django.db import DEFAULT_DB_ALIAS, Error, OperationalError, connection, connections

from trainer.operations.disk import writing

logger = logging.getLogger(__name__)

# PostgreSQL forgets every lock when it restarts, so a holder looks this often and takes it again.
_LOOK_SECONDS = 0.5
_RETURN_SECONDS = 6 * _LOOK_SECONDS
_LOCK_TIMEOUT = "55P03"


@contextmanager
def lock(
    name: str,
    refusal: str,
    *,
    shared: bool = False,
    wait: int = 2,
    lost: Callable[[], None] | None = None,
) -> Iterator[None]:
    """Hold a named lock, or raise CommandError with `refusal` if another process has it.

    With `lost`, the lock is taken again after PostgreSQL restarts. If another process took it
    first, `lost` is called to end the work.
    """
    if connection.vendor == "postgresql":
        held = _in_postgresql(name, refusal, shared, wait, lost)
    else:
        held = file_lock(name, refusal, shared=shared, wait=wait)
    with held:
        yield


def let_holders_return() -> None:
    """Wait for holders to take their locks again, in case PostgreSQL has just restarted.

    Call it before treating a free lock as proof that no other process is running.
    """
    if connection.vendor == "postgresql":
        connection.ensure_connection()
        time.sleep(_RETURN_SECONDS)


@contextmanager
def file_lock(name: str, refusal: str, *, shared: bool = False, wait: int) -> Iterator[None]:
    """Hold a named lock among the processes that share the data folder."""
    # SQLite knows how to lock a file on every system.
    with writing(settings.DATA_DIR):
        file = sqlite3.connect(settings.DATA_DIR / f"{name}.lock", timeout=wait)
    with closing(file):
        with writing(settings.DATA_DIR):
            try:
                file.execute("BEGIN" if shared else "BEGIN EXCLUSIVE")
                file.execute("SELECT * FROM sqlite_master").fetchall()
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                    raise
                raise CommandError(refusal) from None
        yield


@contextmanager
def _in_postgresql(
    name: str, refusal: str, shared: bool, wait: int, lost: Callable[[], None] | None
) -> Iterator[None]:
    with closing(_AdvisoryLock(name, shared, wait)) as advisory:
        if not advisory.take():
            raise CommandError(refusal)
        if lost:
            advisory.keep(lost)
        yield
    if advisory.is_lost:
        raise CommandError(refusal)


class _AdvisoryLock:
    def __init__(self, name: str, shared: bool, wait: int) -> None:
        self.name, self.wait, self.is_lost = name, wait, False
        self.function = "pg_advisory_lock_shared" if shared else "pg_advisory_lock"
        self.holder = f"trainer-{name}-{secrets.token_hex(8)}"
        self.own = connections.create_connection(DEFAULT_DB_ALIAS)
        self.own.inc_thread_sharing()
        self.closed = threading.Event()
        self.keeper: threading.Thread | None = None

    def take(self) -> bool:
        with self.own.cursor() as cursor:
            # After a break in the network, our own last connection may still hold it.
            cursor.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                "WHERE application_name = %s",
                [self.holder],
            )
            cursor.execute("SELECT set_config('application_name', %s, false)", [self.holder])
            cursor.execute("SELECT set_config('lock_timeout', %s, false)", [f"{self.wait}s"])
            try:
                cursor.execute(f"SELECT {self.function}(%s)", [zlib.crc32(self.name.encode())])
            except OperationalError as error:
                if getattr(error.__cause__, "sqlstate", "") != _LOCK_TIMEOUT:
                    raise
                return False
        return True

    def keep(self, lost: Callable[[], None]) -> None:
        def watch() -> None:
            while not self.is_lost and not self.closed.wait(_LOOK_SECONDS):
                if not self.own.is_usable():
                    self._take_again()
            if self.is_lost:
                logger.error("Another process took the %s lock after an outage.", self.name)
                lost()

        self.keeper = threading.Thread(target=watch, daemon=True)
        self.keeper.start()

    def _take_again(self) -> None:
        self._hang_up()
        try:
            self.is_lost = not self.take()
        except Error:  # PostgreSQL is still away
            self._hang_up()

    def _hang_up(self) -> None:
        with suppress(Error):
            self.own.close()

    def close(self) -> None:
        self.closed.set()
        if self.keeper:
            self.keeper.join()
        self._hang_up()
