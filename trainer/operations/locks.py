"""Locks between processes, which the death of their holder releases."""

import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.conf import settings
from django.core.management.base import CommandError
from django.db import DEFAULT_DB_ALIAS, OperationalError, connection, connections


@contextmanager
def lock(name: str, refusal: str, *, shared: bool = False, wait: int = 2) -> Iterator[None]:
    take = _in_postgresql if connection.vendor == "postgresql" else _in_a_file
    with take(name, shared, wait) as taken:
        if not taken:
            raise CommandError(refusal)
        yield


@contextmanager
def _in_a_file(name: str, shared: bool, wait: int) -> Iterator[bool]:
    # SQLite knows how to lock a file on every system.
    with closing(sqlite3.connect(settings.DATA_DIR / f"{name}.lock", wait)) as file:
        try:
            file.execute("BEGIN" if shared else "BEGIN EXCLUSIVE")
            file.execute("SELECT * FROM sqlite_master").fetchall()
            taken = True
        except sqlite3.OperationalError:
            taken = False
        yield taken


@contextmanager
def _in_postgresql(name: str, shared: bool, wait: int) -> Iterator[bool]:
    function = "pg_advisory_lock_shared" if shared else "pg_advisory_lock"
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as own, own.cursor() as cursor:
        cursor.execute("SELECT set_config('lock_timeout', %s, false)", [f"{wait}s"])
        try:
            cursor.execute(f"SELECT {function}(%s)", [zlib.crc32(name.encode())])
            taken = True
        except OperationalError:
            taken = False
        yield taken
