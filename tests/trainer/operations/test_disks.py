"""Full disks, read-only folders and damaged backups."""

import ctypes
import os
import resource
import shutil
import sqlite3
import subprocess
import sys

import pytest
from django.core.management import CommandError

from benchmarks.server import MANAGE
from tests.trainer.operations.test_backup import ask, run
from tests.trainer.processes import fetch, serving, sqlite_in, succeed
from trainer.accounts.models import Person
from trainer.operations.locks import lock


def test_health_is_down_while_the_disk_is_nearly_full(client, db, monkeypatch, caplog):
    usage = shutil.disk_usage(".")
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage._replace(free=4096))
    answer = client.get("/health/")
    assert (answer.status_code, answer.json()) == (503, {"database": "down", "channels": "ok"})
    assert "is full" in caplog.text


def test_health_is_down_while_writes_fail_and_recovers(tmp_path):
    with serving(**sqlite_in(tmp_path)) as server:
        statuses = []
        for most in (resource.RLIM_INFINITY, 0, resource.RLIM_INFINITY):
            limits = (most, resource.RLIM_INFINITY)
            resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, limits)
            statuses.append(fetch(f"{server.url}/health/")[0])
    assert statuses == [200, 503, 200]


def test_a_backup_that_has_changed_is_refused_before_anything_is_touched(
    transactional_db, trainee, tmp_path, settings
):
    good, flipped, edited, cut = (tmp_path / each for each in ("good", "flipped", "edited", "cut"))
    Person.objects.update(last_name="Intact")
    run("backup", good)
    flipped.write_bytes(good.read_bytes().replace(b"Intact", b"Intabt"))
    edited.write_bytes(good.read_bytes())
    ask(edited, "UPDATE accounts_person SET is_manager = 1")
    cut.write_bytes(good.read_bytes()[:-1])
    Person.objects.update(last_name="Since")
    kept = set(settings.DATA_DIR.glob("backups/*"))
    for file in (flipped, edited, cut):
        assert ask(file, "PRAGMA integrity_check") == [("ok",)]
        with pytest.raises(CommandError, match="does not match its checksum"):
            run("restore", file, "--replace")
    assert Person.objects.get().last_name == "Since"
    assert set(settings.DATA_DIR.glob("backups/*")) == kept

    assert "no checksum" not in run("restore", good, "--replace")
    run("restore", flipped, "--replace", "--ignore-checksum")
    assert Person.objects.get().last_name == "Intabt"


def test_a_backup_from_before_checksums_restores_and_says_so(transactional_db, trainee, tmp_path):
    run("backup", old := tmp_path / "old")
    ask(old, "PRAGMA application_id = 0")
    ask(old, "VACUUM")
    assert "has no checksum" in run("restore", old, "--replace")
    assert Person.objects.get() == trainee


def obey_permissions():
    if os.geteuid() == 0:
        pr_capbset_drop, cap_dac_override = 24, 1
        assert ctypes.CDLL(None).prctl(pr_capbset_drop, cap_dac_override, 0, 0, 0) == 0


def test_a_read_only_folder_is_named_and_is_fine_to_restore_from(tmp_path):
    site, stick, fresh = tmp_path / "site", tmp_path / "stick", tmp_path / "fresh"
    stick.mkdir()
    succeed("migrate", **sqlite_in(site))
    succeed("backup", stick / "kept", **sqlite_in(site))
    succeed("check", **sqlite_in(fresh))

    def manage(data, *words):
        return subprocess.run(
            [sys.executable, MANAGE, *words],
            env=os.environ | sqlite_in(data),
            preexec_fn=obey_permissions,
            capture_output=True,
            text=True,
        )

    def refuses(data, folder, *words):
        done = manage(data, *words)
        assert done.returncode == 1
        assert done.stderr.startswith(f"CommandError: Cannot write to {folder}"), done.stderr

    for folder in (stick, fresh):
        folder.chmod(0o500)
    assert manage(site, "restore", stick / "kept").returncode == 0
    refuses(site, stick, "backup", stick)
    refuses(fresh, fresh, "restore", stick / "kept")
    site.chmod(0o500)  # it has its lock files, so it gets further
    refuses(site, site, "restore", stick / "kept")


def test_sqlite_is_given_its_timeout_by_name_as_python_315_requires(monkeypatch):
    def connect(database, *, timeout):
        return real(database, timeout=timeout)

    real = sqlite3.connect
    monkeypatch.setattr(sqlite3, "connect", connect)
    monkeypatch.setattr(
        "trainer.operations.locks.connection", type("SQLite", (), {"vendor": "sqlite"})
    )
    with (
        lock("test", "Taken."),
        pytest.raises(CommandError, match="Taken"),
        lock("test", "Taken.", wait=0),
    ):
        pass
