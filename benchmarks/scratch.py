"""A site that lasts for one benchmark, and never touches a real data folder or database."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

import django

from benchmarks.server import Server


@contextmanager
def scratch_site(**environment: str) -> Iterator[None]:
    for name in ("DATABASE_URL", "REDIS_URL", "TRAINER_HTTPS"):
        os.environ.pop(name, None)
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"TRAINER_DATA_DIR": folder, "DJANGO_SETTINGS_MODULE": "trainer.settings"}
        # A simulated trainee acts far faster than any hand could.
        os.environ |= {"TRAINER_MESSAGE_RATE": "100000", **environment}
        django.setup()
        yield


@contextmanager
def serving(kind: type[Server] = Server) -> Iterator[Server]:
    server = kind().start()
    try:
        yield server
    finally:
        server.kill()
