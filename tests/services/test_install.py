"""The installed command, away from the checkout."""

import os
import re
import subprocess
import sys
import venv
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from benchmarks.server import MANAGE, Server
from tests.trainer.processes import fetch, sqlite_in

ROOT = MANAGE.parent
PINS = ["--quiet", "--constraint", ROOT / "constraints.txt"]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def wheel(folder):
    run(
        sys.executable,
        "-m",
        "pip",
        "wheel",
        "--no-deps",
        "--no-build-isolation",
        "-w",
        folder,
        ROOT,
    )
    return next(folder.glob("*.whl"))


def git_url(folder):
    return f"git+{ROOT.as_uri()}"


def files_in(folder):
    return {each for each in folder.rglob("*") if "__pycache__" not in each.parts}


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_install_serves_and_runs_commands(source, tmp_path, monkeypatch):
    programs = tmp_path / "venv" / "bin"
    venv.create(programs.parent, with_pip=True)
    run(programs / "pip", "install", "--no-compile", *PINS, source(tmp_path))
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    site = sqlite_in(tmp_path / "data")

    def trainer(*words):
        return run(programs / "dealer-trainer", *words, env={**os.environ, **site})

    assert "sp21" in trainer("stage", "sp21")
    assert not (tmp_path / "data").exists()

    package = next(programs.parent.glob("lib/*/site-packages/trainer"))
    installed = files_in(package)
    server = Server(**site)
    server.program = [str(programs / "dealer-trainer")]
    server.start()
    try:
        status, page = fetch(re.search(r"http://\S+/set-up/\S+", server.output)[0])
        assert status == 200
        linked = re.findall(r'(?:src|href)="([^"]+)"', page)
        assert any("htmx" in each for each in linked)
        for each in [*linked, "/static/tables/table.js"]:
            assert each.startswith("/")
            assert fetch(server.url + each)[0] == 200
        script = next(each for each in linked if "htmx" in each)
        assert re.search(r"\.[0-9a-f]{12}\.js$", script)
        asked = Request(server.url + script, headers={"Accept-Encoding": "gzip"})
        with build_opener(ProxyHandler({})).open(asked, timeout=60) as answer:
            assert answer.headers["Content-Encoding"] == "gzip"
            assert "immutable" in answer.headers["Cache-Control"]
        assert files_in(package) == installed
        trainer("backup", "kept")
    finally:
        server.kill()
    assert "Mismatches: 0" in trainer("restore", "kept")
    listed = trainer("help", "--commands").split()
    commands = [
        *ROOT.glob("games/**/commands/[a-z]*.py"),
        *ROOT.glob("trainer/**/commands/[a-z]*.py"),
    ]
    assert {command.stem for command in commands} <= set(listed)

    without_extra = subprocess.run(
        [programs / "dealer-trainer", "check"], capture_output=True, text=True
    )
    assert "[services]" in without_extra.stderr
