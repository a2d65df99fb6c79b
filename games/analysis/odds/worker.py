"""Working out chances in a separate process, so that the work does not hold up any table."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

from games.analysis.odds.methods import work_out
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.registry import register_family
from games.rules.family_folders import PACKAGES

LONGEST_SECONDS = 120


def work_out_apart(key: ChancesKey) -> Chances:
    """Work out the chances for a key in a child process, and wait for the result.

    The process ends after this one job, so a server that is killed leaves nothing behind.
    """
    done = subprocess.run(
        [sys.executable, "-m", __name__],
        input=pickle.dumps(([*PACKAGES.values()], key)),
        stdout=subprocess.PIPE,
        cwd=Path(__file__).parents[3],
        timeout=LONGEST_SECONDS,
        check=True,
    )
    chances: Chances = pickle.loads(done.stdout)
    return chances


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(5)
    packages, key = pickle.load(sys.stdin.buffer)
    for package in packages:
        if package not in PACKAGES.values():
            register_family(package)
    pickle.dump(work_out(key), sys.stdout.buffer)
