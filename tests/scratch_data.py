"""Loaded before Django's settings, so that no test touches a real data folder."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("TRAINER_")]:
    if name not in ("TRAINER_CHROMIUM", "TRAINER_SCREENSHOTS"):
        del os.environ[name]
os.environ["TRAINER_DATA_DIR"] = tempfile.mkdtemp(prefix="dealer-trainer-tests-")
atexit.register(shutil.rmtree, os.environ["TRAINER_DATA_DIR"], ignore_errors=True)
