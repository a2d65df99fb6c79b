"""An upgrade that is killed leaves the old database, and one backup to go back to."""

import gzip
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

from tests.trainer.processes import sqlite_in, succeed
from trainer.operations import checksums

ROOT = Path(__file__).parents[3]
# Dies without tidying up, as a killed process does, at the given call of a function.
KILLED = """
import os, pkgutil, sys
import django
from django.core.management import call_command

django.setup()
place, name, calls = pkgutil.resolve_name(sys.argv[1]), sys.argv[2], [None] * int(sys.argv[3])
real = getattr(place, name)
setattr(place, name, lambda *given: calls.pop() or (real(*given) if calls else os._exit(9)))
call_command("migrate", skip_checks=True)
"""


def contents(file):
    with closing(sqlite3.connect(file)) as opened:
        return sorted(line for line in opened.iterdump() if "django_session" not in line)


def test_a_killed_upgrade_changes_nothing_and_leaves_one_backup_to_go_back_to(tmp_path):
    database, classroom = tmp_path / "trainer.sqlite3", sqlite_in(tmp_path)
    database.write_bytes(gzip.decompress((ROOT / "tests/released/0.2.0.sqlite3.gz").read_bytes()))
    old = contents(database)
    environment = {**os.environ, **classroom, "DJANGO_SETTINGS_MODULE": "trainer.settings"}
    during_the_backup = ("trainer.operations.checksums", "seal", "1")
    part_way = ("django.db.migrations.executor:MigrationExecutor", "record_migration", "2")
    for moment in (during_the_backup, part_way):
        command = [sys.executable, "-c", KILLED, *moment]
        assert subprocess.run(command, env=environment, cwd=ROOT).returncode == 9
        assert contents(database) == old

    said = succeed("migrate", "--skip-checks", **classroom)
    [kept] = (tmp_path / "backups").iterdir()
    assert f"To go back to the earlier version, restore {kept}" in said
    assert checksums.matches(kept)
    assert contents(kept) == old != contents(database)
