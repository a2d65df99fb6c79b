"""Loaded before Django's settings, so that no test touches a real data folder or database."""

import atexit
import os
import shutil
import tempfile

from benchmarks.services import Postgres, Redis

FOR_TESTS = ("TRAINER_CHROMIUM", "TRAINER_SCREENSHOTS", "TRAINER_TEST_ON", "TRAINER_TEST_SEED")
for name in [name for name in os.environ if name.startswith("TRAINER_")]:
    if name not in FOR_TESTS:
        del os.environ[name]
os.environ["TRAINER_DATA_DIR"] = tempfile.mkdtemp(prefix="dealer-trainer-tests-")
atexit.register(shutil.rmtree, os.environ["TRAINER_DATA_DIR"], ignore_errors=True)

# Each test process has servers of its own, which it may stop. conftest.py starts them.
KINDS = {"postgres": Postgres, "redis": Redis}
OPTIONS = {"postgres": {"fsync": False}, "redis": {}}
WANTED = os.environ.get("TRAINER_TEST_ON", "").split()
SERVICES = {name: KINDS[name](**OPTIONS[name]) for name in WANTED}
for kind in KINDS.values():
    os.environ.pop(kind.variable, None)
os.environ.update({service.variable: service.url for service in SERVICES.values()})
