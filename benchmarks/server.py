"""A real Daphne on loopback, started as `scripts/run` starts it, for benchmarks and tests."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Self

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"


class Server:
    def __init__(self, **environment: str) -> None:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port: int = probe.getsockname()[1]
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = {**os.environ, **environment}
        self.log = Path(tempfile.mkdtemp(dir=os.environ["TRAINER_DATA_DIR"])) / "server.log"

    def start(self) -> Self:
        command = [sys.executable, str(MANAGE), "serve", "--port", str(self.port)]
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
