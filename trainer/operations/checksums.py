"""Writes and checks a backup's SHA-256 checksum.

The checksum follows the last page, where SQLite does not look, so a backup is still one file.
"""

import hashlib
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import BinaryIO

# The header says so too, since a program that edits the file drops what follows the pages.
_APPLICATION_ID, _APPLICATION_ID_AT = b"DTb1", 68
_LABEL = b"\nDealer Trainer backup, SHA-256 "
_LENGTH = len(_LABEL) + 64


def seal(path: Path) -> None:
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.execute(f"PRAGMA application_id = {int.from_bytes(_APPLICATION_ID)}")
    with path.open("rb+") as file:
        checksum = _checksum(file, path.stat().st_size)
        file.seek(0, os.SEEK_END)
        file.write(checksum)
        file.flush()
        os.fsync(file.fileno())


def is_sealed(path: Path) -> bool:
    with path.open("rb") as file:
        file.seek(_APPLICATION_ID_AT)
        marked = file.read(len(_APPLICATION_ID)) == _APPLICATION_ID
        file.seek(_end_of_pages(path))
        return marked or file.read().startswith(_LABEL)


def matches(path: Path) -> bool:
    with path.open("rb") as file:
        return _checksum(file, _end_of_pages(path)) == file.read()


def _end_of_pages(path: Path) -> int:
    return max(0, path.stat().st_size - _LENGTH)


def _checksum(file: BinaryIO, size: int) -> bytes:
    digest = hashlib.sha256()
    while chunk := file.read(min(2**20, size - file.tell())):
        digest.update(chunk)
    return _LABEL + digest.hexdigest().encode()
