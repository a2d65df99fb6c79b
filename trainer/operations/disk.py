"""Helpers for writing files: scratch folders, and a clear error for a full or read-only disk."""

import os
import secrets
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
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
def scratch_folder(parent: Path, label: str = "work") -> Iterator[Path]:
    # Not tempfile, which on Windows tries name after name in a folder that it may not write to.
    folder = parent.absolute() / f"unfinished-{label}-{secrets.token_hex(8)}"
    with writing(parent):
        folder.mkdir(mode=0o700)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def remove_scratch_folders(parent: Path, label: str) -> None:
    """Remove the scratch folders that a killed process has left."""
    for folder in parent.glob(f"unfinished-{label}-*"):
        shutil.rmtree(folder, ignore_errors=True)


def sync_folder(folder: Path) -> None:
    """Flush a folder to disk, so that a new file's name outlasts a power cut.

    It does nothing on Windows and on some drives, which do not support that.
    """
    with suppress(OSError):
        opened = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(opened)
        finally:
            os.close(opened)
