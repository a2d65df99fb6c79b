"""Throwaway PostgreSQL and Redis on loopback. Run as a module, it installs what is missing.

with Postgres() as postgres, Redis() as redis:
    server = Server(DATABASE_URL=postgres.url, REDIS_URL=redis.url).start()
"""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Self

from benchmarks.server import free_port

PACKAGES = {
    "initdb": "postgresql",
    "redis-server": "redis-server",
    "nginx": "nginx",
    "openssl": "openssl",
    "git": "git",
}


def find(program: str) -> str | None:
    # Debian keeps these off an ordinary user's PATH.
    folders = [*sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True), "/usr/sbin"]
    found = shutil.which(program, path=os.pathsep.join([*map(str, folders), os.environ["PATH"]]))
    return found and os.path.abspath(found)


def need(program: str) -> str:
    if found := find(program):
        return found
    raise SystemExit(
        f"{program} is missing. Install {PACKAGES[program]} with your system's package manager."
    )


def install() -> None:
    missing = [package for program, package in PACKAGES.items() if not find(program)]
    if missing and shutil.which("apt-get") and os.geteuid() == 0:
        for words in (["update"], ["install", "-y", "--no-install-recommends", *missing]):
            quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
            subprocess.run(["apt-get", "-qq", *words], env=quietly)
    for program in PACKAGES:
        need(program)


class Service:
    """Inside `with`, it may be stopped and started again, on the same port with the same data."""

    variable: str
    url: str
    stop_signal = signal.SIGTERM

    def __init__(self) -> None:
        self.port = free_port()
        self.account: dict[str, Any] = {}

    def __enter__(self) -> Self:
        self.folder = Path(tempfile.mkdtemp(prefix="dealer-trainer-service-"))
        self.prepare()
        self.start()
        return self

    def __exit__(self, *error: object) -> None:
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)

    def prepare(self) -> None:
        """Fill the folder, once."""

    def command(self) -> list[str]:
        raise NotImplementedError

    def answers(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def start(self) -> None:
        log = self.folder / "log"
        with log.open("a") as output:
            self.process = subprocess.Popen(
                self.command(), cwd=self.folder, stdout=output, stderr=output, **self.account
            )
        deadline = time.monotonic() + 60
        while self.process.poll() is None and time.monotonic() < deadline:
            if self.answers():
                return
            time.sleep(0.05)
        self.stop()
        raise RuntimeError(f"{type(self).__name__} did not start:\n{log.read_text()}")

    def stop(self) -> None:
        self.process.send_signal(self.stop_signal)
        self.process.wait(60)


class Redis(Service):
    variable = "REDIS_URL"

    def __init__(self) -> None:
        super().__init__()
        self.url = f"redis://127.0.0.1:{self.port}"

    def command(self) -> list[str]:
        return [need("redis-server"), "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]


class Postgres(Service):
    variable = "DATABASE_URL"

    def __init__(self, *, fsync: bool = True) -> None:
        """Without fsync, data survives a crash of the server but not one of the machine."""
        super().__init__()
        self.fsync = fsync
        self.url = f"postgres://trainer@127.0.0.1:{self.port}/trainer"
        self.stop_signal = signal.SIGQUIT  # as in a crash: the next start has to recover
        if os.geteuid() == 0:  # which PostgreSQL refuses to run as
            self.account = {"user": "nobody", "extra_groups": []}

    def program(self, name: str) -> str:
        return str(Path(need("initdb")).resolve().with_name(name))

    def prepare(self) -> None:
        if self.account:
            shutil.chown(self.folder, self.account["user"])
        options = ["--username=trainer", "--auth=trust", "--encoding=UTF8"]
        # As on a real site, Í is the capital of í.
        options += ["--locale=C", "--lc-ctype=C.UTF-8"]
        self.run([self.program("initdb"), *options, "--no-sync", "data"])
        single = [self.program("postgres"), "--single", "-D", "data", "postgres"]
        self.run(single, "CREATE DATABASE trainer\n")

    def run(self, command: list[str], text: str = "") -> None:
        done = subprocess.run(
            command, cwd=self.folder, input=text, text=True, capture_output=True, **self.account
        )
        if done.returncode:
            raise RuntimeError(f"{command[0]} failed:\n{done.stderr}")

    def command(self) -> list[str]:
        where = ["-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        return [self.program("postgres"), "-D", "data", *where, "-c", f"fsync={self.fsync}"]

    def answers(self) -> bool:
        ask = [self.program("pg_isready"), "-q", "-h", "127.0.0.1", "-p", str(self.port)]
        return subprocess.run([*ask, "-U", "trainer"]).returncode == 0


if __name__ == "__main__":
    install()
