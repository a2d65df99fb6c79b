"""A disk that is full or read-only, said in words."""

import secrets
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management.base import CommandError


@contextmanager
def writing(place: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.OperationalError) as error:
        cause = getattr(error, "strerror", None) or error
        raise CommandError(
            f"Cannot write to {place}: {cause}. "
            "Check that the folder is there, is not read-only, and has room."
        ) from None


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    # Not tempfile, which on Windows tries name after name in a folder that it may not write to.
    folder = parent.absolute() / f"unfinished-{secrets.token_hex(8)}"
    with writing(parent):
        folder.mkdir(mode=0o700)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
