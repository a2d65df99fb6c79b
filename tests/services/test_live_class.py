"""The benchmark's class loses no answer, in one process or in two. Its times are not tested."""

import json
import subprocess
import sys

import pytest

from benchmarks.server import MANAGE


@pytest.mark.parametrize(("flags", "processes"), [([], 1), (["--services"], 2)])
def test_every_answer_is_stored_once(flags, processes):
    command = [sys.executable, "-m", "benchmarks.live_class", "--quick", "--json", "--phones=10"]
    run = subprocess.run([*command, *flags], cwd=MANAGE.parent, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    figures = json.loads(run.stdout)
    assert figures["send_over_bare"] > 0
    counts = [figures[name] for name in ("processes", "answers", "rejoined", "lost")]
    assert counts == [processes, 50, 5, 0]
