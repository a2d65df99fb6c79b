"""Every released version's database opens whole in this one."""

import gzip
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest

from games.mistakes import Mistake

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


def unpacked(version, folder):
    path = folder / "trainer.sqlite3"
    path.write_bytes(gzip.decompress((HERE / f"{version}.sqlite3.gz").read_bytes()))
    return path


@pytest.mark.parametrize(
    ("version", "dealt_afresh"),
    [
        ("0.1.0", []),
        ("0.1.0-clumsy", ["habit", "jackpot paid", "jackpot pending", "assessed"]),
    ],
)
def test_it_migrates_replays_shows_and_deals_on(version, dealt_afresh, tmp_path):
    path = unpacked(version, tmp_path)
    before = rows(path)
    assert before["tables_mark"] > 500
    assert before["jackpots_hold"] == 1
    environment = {
        **os.environ,
        "TRAINER_DATA_DIR": str(tmp_path),
        "DJANGO_SETTINGS_MODULE": "trainer.settings",
    }
    printed = subprocess.check_output(
        [sys.executable, "-m", "tests.released.check", version],
        env=environment,
        cwd=HERE.parents[1],
    )
    assert json.loads(printed.splitlines()[-1]) == dealt_afresh
    after = rows(path)
    assert [name for name, count in before.items() if after[name] < count] == ["jackpots_hold"]


def test_the_clumsy_database_holds_every_mistake_that_its_release_could_name(tmp_path):
    with closing(sqlite3.connect(unpacked("0.1.0-clumsy", tmp_path))) as database:
        named = database.execute("SELECT DISTINCT mistake FROM tables_mark WHERE mistake != ''")
        # Of its 70, no action could earn skipped_step.
        assert len({Mistake(key) for (key,) in named}) == 69
