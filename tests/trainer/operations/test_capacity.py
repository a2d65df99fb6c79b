"""A whole class on one process, and what happens past that."""

import json
import resource
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from pathlib import Path

import pytest

from benchmarks.server import MANAGE, Server
from tests.staged import script, seat, staged
from tests.trainer.processes import cookie_of, socket_to, wait_until
from trainer.accounts.models import Person

HAND = script("lucky-lucky", "9C 8D", seat(1, "AS KD"))
FEW_FILES = "import resource as r; r.setrlimit(r.RLIMIT_NOFILE, (256, 1024)); import trainer.cli as c; c.main()"
PROGRAMS = {
    "512 sockets to a select, as on Windows": [Path(__file__).with_name("narrow_select.py")],
    "256 open files, which may be raised to 1,024": ["-c", FEW_FILES],
}


@pytest.fixture
def closing_all():
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, 2048), hard))
    with ExitStack() as stack:
        yield stack


def answers(connection, path="/static/site/icon.svg"):
    try:
        connection.request("GET", path)
        answer = connection.getresponse()
    except ConnectionError:
        return False
    return bool(answer.read()) and answer.status == 200


def acts(table, turn, verb, place="0-main-0"):
    table.send(json.dumps({"turn": turn, "verb": verb, "place": place}))
    return 'data-answer="done"' in table.recv(60)


@pytest.mark.parametrize("system", PROGRAMS)
def test_a_hundred_trainees_are_held_and_past_the_limit_only_newcomers_are_refused(
    system, transactional_db, closing_all
):
    server = Server(PYTHONPATH=str(MANAGE.parent))
    server.program = [sys.executable, *PROGRAMS[system]]
    closing_all.callback(server.start().kill)

    def browser():
        opened = HTTPConnection("127.0.0.1", server.port, timeout=60)
        return closing_all.enter_context(closing(opened))

    tables = []
    for number in range(100):
        person = Person.objects.create(username=f"trainee-{number}")
        path = f"/ws/tables/{staged(person, HAND).pk}/"
        tables.append(closing_all.enter_context(socket_to(server, path, cookie_of(person))))
        tables[-1].recv(60)
    # A browser opens six connections to load a page, and keeps them.
    loading = [browser() for _ in range(600)]
    for each in loading:
        each.connect()
    assert all(map(answers, loading))
    assert all(acts(table, 0, "close") for table in tables)

    newcomers = [browser() for _ in range(400)]
    assert [answers(each) for each in newcomers] == [True] * 200 + [False] * 200
    assert all(acts(table, 1, "deal", "1-main-0") for table in tables)
    assert answers(loading[-1], "/health/")
    assert server.output.count("Refusing new connections") == 1

    for each in newcomers:
        each.close()
    wait_until(lambda: answers(browser(), "/health/"))
    assert "Traceback" not in server.output
