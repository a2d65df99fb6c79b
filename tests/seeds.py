"""Tests deal the same shoes on every run. TRAINER_TEST_SEED gives them others."""

import os
import random
from types import SimpleNamespace

from trainer.tables import sittings


def repeat_shoes(name):
    source = random.Random(f"{os.environ.get('TRAINER_TEST_SEED', '')} {name}")
    sittings.secrets = SimpleNamespace(token_hex=lambda size: source.randbytes(size).hex())
