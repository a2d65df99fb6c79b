"""PostgreSQL forgets its locks when it restarts. The server must not."""

import signal

import pytest
from django.db import connection

from tests.services.stopping import stopped
from tests.trainer.processes import fetch, manage, serving, succeed
from trainer.accounts.models import Person
from trainer.operations.locks import lock

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_restore_is_refused_after_postgresql_restarts_under_an_idle_server(services, tmp_path):
    succeed("migrate")
    succeed("backup", tmp_path / "kept")
    Person.objects.create(username="since")
    with serving() as server:
        for _ in range(2):
            with stopped(services["postgres"]):
                pass
            restore = manage("restore", tmp_path / "kept", "--replace")
            assert "Stop it, then restore" in restore.stderr
        assert fetch(f"{server.url}/health/")[0] == 200
    assert Person.objects.get().username == "since"


def test_a_server_that_comes_back_to_a_restore_under_way_stops():
    with serving() as server:
        server.process.send_signal(signal.SIGSTOP)
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'"
            )
        with lock("serving", "It was still held.", wait=30):
            server.process.send_signal(signal.SIGCONT)
            assert server.process.wait(60) == 1
    assert "Another process is serving or restoring" in server.output
