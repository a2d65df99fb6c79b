"""Commands and servers in processes of their own, on the test's database unless told otherwise."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

from django.test import Client
from websockets.sync.client import connect

from benchmarks.server import MANAGE, Server


def manage(*arguments, **environment):
    return subprocess.run(
        [sys.executable, MANAGE, *arguments],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        timeout=180,
    )


def succeed(*arguments, **environment):
    done = manage(*arguments, **environment)
    assert done.returncode == 0, done.stderr
    return done.stdout


def sqlite_in(folder):
    """The environment of a separate classroom PC."""
    return {"TRAINER_DATA_DIR": str(folder), "DATABASE_URL": "", "REDIS_URL": ""}


@contextmanager
def serving(**environment):
    server = Server(**environment).start()
    try:
        yield server
    finally:
        server.kill()
        print(server.output)  # shown when the test fails


def cookie_of(person):
    client = Client()
    client.force_login(person)
    return f"sessionid={client.cookies['sessionid'].value}"


def socket_to(server, path, cookie):
    return connect(
        f"ws://127.0.0.1:{server.port}{path}",
        origin=server.url,
        additional_headers={"Cookie": cookie},
        proxy=None,
    )


def fetch(request, *handlers):
    """The status and text of an answer, whatever the status."""
    try:
        answer = build_opener(ProxyHandler({}), *handlers).open(request, timeout=60)
    except HTTPError as refusal:
        answer = refusal
    with answer:
        return answer.status, answer.read().decode(errors="replace")  # icons are not text


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)
