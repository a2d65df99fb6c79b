"""A real Daphne on loopback, started as `scripts/run` starts it, for benchmarks and tests."""

import atexit
import os
import random
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"

# Below those that the system hands out, so that a port is still free after a restart.
PORTS = range(15_000, 32_000)
_claims = ExitStack()
atexit.register(_claims.close)


def free_port(among: Sequence[int] = PORTS) -> int:
    """Holding its UDP twin keeps other test processes off the port while nothing listens on it."""
    for port in random.Random().sample(among, len(among)):
        with suppress(OSError), ExitStack() as claim:
            claim.enter_context(socket.socket(type=socket.SOCK_DGRAM)).bind(("127.0.0.1", port))
            socket.create_server(("127.0.0.1", port)).close()
            _claims.push(claim.pop_all())
            return port
    raise RuntimeError("Found no free port.")


class Server:
    program = [sys.executable, str(MANAGE)]

    def __init__(self, **environment: str) -> None:
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = {**os.environ, **environment}
        self.log = Path(tempfile.mkdtemp(dir=os.environ["TRAINER_DATA_DIR"])) / "server.log"

    def start(self) -> Self:
        command = [*self.program, "serve", "--port", str(self.port)]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, stdout=log, stderr=log, env=self.environment)
        deadline = time.monotonic() + 60
        while self.process.poll() is None and time.monotonic() < deadline:
            if "Dealer Trainer is at" in self.output:
                return self
            time.sleep(0.05)
        self.kill()
        raise RuntimeError(f"The server did not start:\n{self.output}")

    @property
    def output(self) -> str:
        return self.log.read_text()

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
