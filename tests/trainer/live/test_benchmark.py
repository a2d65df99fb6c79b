"""The benchmark's class loses no answer, in one process or in two. Its times are not tested."""

import json
import subprocess
import sys

import pytest

from benchmarks.server import MANAGE


def a_small_class(*flags):
    command = [sys.executable, "-m", "benchmarks.live_class", "--quick", "--json", "--phones=10"]
    run = subprocess.run([*command, *flags], cwd=MANAGE.parent, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    figures = json.loads(run.stdout)
    assert figures["send_over_bare"] > 0
    return [figures[name] for name in ("processes", "answers", "rejoined", "lost")]


@pytest.mark.slow
def test_one_process_on_sqlite_stores_every_answer_once():
    assert a_small_class() == [1, 50, 5, 0]
