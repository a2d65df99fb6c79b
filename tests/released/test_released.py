"""Every released version's database opens whole in this one."""

import gzip
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

HERE = Path(__file__).parent


def rows(path):
    with closing(sqlite3.connect(path)) as database:
        tables = [
            name
            for (name,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
        ]
        return {
            name: database.execute(f'SELECT COUNT(*) FROM "{name}"').fetchone()[0]
            for name in tables
        }


@pytest.mark.parametrize("version", ["0.1.0"])
def test_it_migrates_replays_shows_and_deals_on(version, tmp_path):
    path = tmp_path / "trainer.sqlite3"
    path.write_bytes(gzip.decompress((HERE / f"{version}.sqlite3.gz").read_bytes()))
    before = rows(path)
    assert before["tables_mark"] > 500
    assert before["jackpots_hold"] == 1
    environment = {
        **os.environ,
        "TRAINER_DATA_DIR": str(tmp_path),
        "DJANGO_SETTINGS_MODULE": "trainer.settings",
    }
    subprocess.run(
        [sys.executable, "-m", "tests.released.check"],
        env=environment,
        cwd=HERE.parents[1],
        check=True,
    )
    after = rows(path)
    assert [name for name, count in before.items() if after[name] < count] == ["jackpots_hold"]
