"""Making backups, and checking them before a restore.

A backup is one SQLite file, whichever database it came from or goes to. So an old one is brought up
to date by the ordinary migrations, and moving to another database is a restore.
"""

import filecmp
import os
import sqlite3
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.conf import settings
from django.core.management.base import CommandError
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.utils import ConnectionHandler
from django.utils import timezone

from trainer.common import database
from trainer.operations import checksums
from trainer.operations.disk import remove_scratch_folders, scratch_folder, sync_folder, writing
from trainer.operations.rows import left_behind, replace_rows

# Database aliases. A restore has both open, while it backs up what it will replace.
READING, _WRITING = "backup-read", "backup-written"
_BEFORE_UPGRADE = "before-upgrade"


def back_up(path: Path | None = None, label: str = "backup") -> Path:
    """Write a backup, and return its path.

    It holds one moment's data, taken without holding up a table. The file appears whole or not at
    all.
    """
    if not path:
        path = settings.DATA_DIR / "backups"
        with writing(settings.DATA_DIR):
            path.mkdir(exist_ok=True)
    if path.is_dir():
        path /= f"{label}-{timezone.localtime():%Y-%m-%d-%H%M%S-%f}.sqlite3"
    if path.exists():
        raise CommandError(f"{path} is already there. Name a new file.")
    with _scratch_file(path.parent, label) as draft, writing(path.parent):
        if connection.vendor == "sqlite":
            _snapshot(Path(connection.settings_dict["NAME"]), draft)
        else:
            _from_postgresql(draft)
        with closing(sqlite3.connect(draft, isolation_level=None)) as file:
            file.execute("PRAGMA journal_mode=DELETE")
            file.execute("PRAGMA secure_delete=ON")
            for table in (model._meta.db_table for model in left_behind()):
                if _has_table(file, table):
                    file.execute(f"DELETE FROM {table}")
        checksums.seal(draft)
        draft.chmod(0o600)
        draft.replace(path)
        sync_folder(path.parent)
    return path


def back_up_before_upgrading() -> Path:
    """Make the backup that comes before an upgrade, and return its path.

    Identical earlier ones are removed, so an upgrade leaves one file however often it is tried. The
    caller holds the migrating lock.
    """
    made = back_up(label=_BEFORE_UPGRADE)
    with writing(made.parent):
        remove_scratch_folders(made.parent, _BEFORE_UPGRADE)
        for earlier in made.parent.glob(f"{_BEFORE_UPGRADE}-*.sqlite3"):
            if earlier != made and filecmp.cmp(earlier, made, shallow=False):
                earlier.unlink()
    return made


def _from_postgresql(draft: Path) -> None:
    if database.is_behind() or database.is_ahead():
        raise CommandError("Another version made this database. Back it up with that version.")
    _migrate(draft)
    with _opened(draft, _WRITING), transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        replace_rows(DEFAULT_DB_ALIAS, _WRITING)


@contextmanager
def checked_copy(path: Path, *, ignore_checksum: bool = False) -> Iterator[None]:
    """Opens a sound, up-to-date copy of a backup under the alias READING."""
    try:
        if not path.is_file():
            raise CommandError(f"There is no file {path}.")
        altered = not ignore_checksum and checksums.is_sealed(path) and not checksums.matches(path)
    except OSError as error:
        raise CommandError(f"Cannot read {path}: {error.strerror}.") from None
    with _scratch_file(settings.DATA_DIR, "restore") as copy:
        _copy_if_whole(path, copy)
        with _opened(copy, READING):
            # Asked first, since a later version may write its checksum in another way.
            if database.is_ahead(READING):
                raise CommandError(f"A later version made {path}. Upgrade, then restore it.")
            if altered:
                raise CommandError(
                    f"{path} does not match its checksum: it was damaged or changed after it was "
                    "made. Nothing was restored. Use another backup, or add --ignore-checksum."
                )
            if database.is_behind(READING):
                connections[READING].close()
                _migrate(copy)
            yield


def _copy_if_whole(path: Path, copy: Path) -> None:
    with writing(settings.DATA_DIR):
        try:
            _snapshot(path, copy)
            with closing(sqlite3.connect(copy)) as file:
                sound = file.execute("PRAGMA integrity_check").fetchone() == ("ok",)
                if not (sound and _has_table(file, "accounts_person")):
                    raise sqlite3.DatabaseError("its accounts table is missing or damaged")
        # SQLite's message quotes the damaged bytes, which need not be text.
        except (sqlite3.DatabaseError, UnicodeDecodeError) as error:
            if getattr(error, "sqlite_errorname", "") in ("SQLITE_FULL", "SQLITE_IOERR_WRITE"):
                raise
            raise CommandError(f"{path} is not a whole Dealer Trainer backup: {error}.") from None


def _has_table(file: sqlite3.Connection, name: str) -> bool:
    return bool(file.execute("SELECT 1 FROM sqlite_master WHERE name = ?", [name]).fetchall())


def _snapshot(source: Path, copy: Path) -> None:
    with closing(sqlite3.connect(source, timeout=20)) as live:
        live.execute("VACUUM INTO ?", [str(copy)])


@contextmanager
def _scratch_file(parent: Path, label: str) -> Iterator[Path]:
    with scratch_folder(parent, label) as folder:
        yield folder / settings.SQLITE_FILE


def _migrate(file: Path) -> None:
    """Bring a backup's SQLite file up to this version.

    It is migrated as the only database of another process, so that no migration can touch the real
    one.
    """
    done = subprocess.run(
        [sys.executable, "-m", "trainer", "migrate", "--skip-checks"],
        env={**os.environ, "TRAINER_DATA_DIR": str(file.parent), "DATABASE_URL": ""},
        cwd=settings.BASE_DIR,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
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
