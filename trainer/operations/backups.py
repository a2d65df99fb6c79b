"""A backup is one SQLite file, whichever database it came from or goes to.

So an old one is brought up to date by the ordinary migrations, and a move is a restore.
"""

import os
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management.base import CommandError
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.utils import ConnectionHandler
from django.utils import timezone

from trainer import database
from trainer.operations.rows import replace_rows

# Database aliases. A restore has both open, while it backs up what it will replace.
READING, _WRITING = "backup-read", "backup-written"


def back_up(path: Path | None = None, label: str = "backup") -> Path:
    """One moment's data, taken without holding up a table. The file appears whole or not at all."""
    if not path:
        path = settings.DATA_DIR / "backups"
        path.mkdir(exist_ok=True)
    if path.is_dir():
        path /= f"{label}-{timezone.localtime():%Y-%m-%d-%H%M%S-%f}.sqlite3"
    if path.exists():
        raise CommandError(f"{path} is already there. Name a new file.")
    with _scratch_file(path.parent) as draft:
        if connection.vendor == "sqlite":
            _snapshot(Path(connection.settings_dict["NAME"]), draft)
        else:
            _from_postgresql(draft)
        with closing(sqlite3.connect(draft, isolation_level=None)) as file:
            file.execute("PRAGMA journal_mode=DELETE")
            file.execute("PRAGMA secure_delete=ON")
            if _has_table(file, "django_session"):
                file.execute("DELETE FROM django_session")
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        draft.chmod(0o600)
        draft.replace(path)
    return path


def _from_postgresql(draft: Path) -> None:
    if database.is_behind() or database.is_ahead():
        raise CommandError("Another version made this database. Back it up with that version.")
    _migrate(draft)
    with _opened(draft, _WRITING), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        replace_rows(DEFAULT_DB_ALIAS, _WRITING)


@contextmanager
def checked_copy(path: Path) -> Iterator[None]:
    """Opens a sound, up-to-date copy of a backup under the alias READING."""
    if not path.is_file():
        raise CommandError(f"There is no file {path}.")
    with _scratch_file(settings.DATA_DIR) as copy:
        try:
            _snapshot(path, copy)
            with closing(sqlite3.connect(copy)) as file:
                sound = file.execute("PRAGMA integrity_check").fetchone() == ("ok",)
                if not (sound and _has_table(file, "accounts_person")):
                    raise sqlite3.DatabaseError("it holds no sound accounts table")
        except sqlite3.DatabaseError as error:
            raise CommandError(f"{path} is not a whole Dealer Trainer backup: {error}.") from None
        with _opened(copy, READING):
            if database.is_ahead(READING):
                raise CommandError(f"A later version made {path}. Upgrade, then restore it.")
            if database.is_behind(READING):
                connections[READING].close()
                _migrate(copy)
            yield


def _has_table(file: sqlite3.Connection, name: str) -> bool:
    return bool(file.execute("SELECT 1 FROM sqlite_master WHERE name = ?", [name]).fetchall())


def _snapshot(source: Path, copy: Path) -> None:
    with closing(sqlite3.connect(source, timeout=20)) as live:
        live.execute("VACUUM INTO ?", [str(copy)])


@contextmanager
def _scratch_file(parent: Path) -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="unfinished-", dir=parent) as folder:
        yield Path(folder).absolute() / settings.SQLITE_FILE


def _migrate(file: Path) -> None:
    """As the only database of another process, so that no migration can touch the real one."""
    done = subprocess.run(
        [sys.executable, "-m", "trainer", "migrate", "--skip-checks"],
        env={**os.environ, "TRAINER_DATA_DIR": str(file.parent), "DATABASE_URL": ""},
        cwd=settings.BASE_DIR,
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise CommandError(f"Could not bring the backup's tables up to date:\n{done.stderr}")


@contextmanager
def _opened(file: Path, alias: str) -> Iterator[None]:
    described = {"ENGINE": "django.db.backends.sqlite3", "NAME": file}
    handler = ConnectionHandler({DEFAULT_DB_ALIAS: {}, alias: described})
    connections[alias] = handler.create_connection(alias)
    try:
        yield
    finally:
        connections[alias].close()
        del connections[alias]
