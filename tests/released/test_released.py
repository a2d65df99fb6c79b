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

from games.engine.mistakes import Mistake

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


def run_on(folder, *program):
    environment = {
        **os.environ,
        "TRAINER_DATA_DIR": str(folder),
        "DJANGO_SETTINGS_MODULE": "trainer.settings",
    }
    command = [sys.executable, "-m", *program]
    return subprocess.check_output(command, env=environment, cwd=HERE.parents[1])


def test_ready_tries_and_course_progress_are_the_same_after_upgrading_0_2_0(tmp_path):
    before = rows(path := unpacked("0.2.0", tmp_path))
    run_on(tmp_path, "tests.released.check_standings")
    moved = before.pop("assessments_workattempt")
    after = rows(path)
    assert after["assessments_attempt"] == before["assessments_attempt"] + moved
    assert [name for name, count in before.items() if after[name] < count] == []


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
    printed = run_on(tmp_path, "tests.released.check", version)
    assert json.loads(printed.splitlines()[-1]) == dealt_afresh
    after = rows(path)
    assert [name for name, count in before.items() if after[name] < count] == ["jackpots_hold"]


def test_the_clumsy_database_holds_every_mistake_that_its_release_could_name(tmp_path):
    with closing(sqlite3.connect(unpacked("0.1.0-clumsy", tmp_path))) as database:
        named = database.execute("SELECT DISTINCT mistake FROM tables_mark WHERE mistake != ''")
        # Of its 70, no action could earn skipped_step.
        assert len({Mistake(key) for (key,) in named}) == 69
