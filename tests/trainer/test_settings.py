import os
import socket
import subprocess
import sys

import pytest

from benchmarks.server import MANAGE


def manage(*arguments, **environment):
    return subprocess.run(
        [sys.executable, MANAGE, *arguments],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize(
    ("name", "value"),
    [("TRAINER_WAGER_CAP", "lots"), ("TRAINER_DEBUG", "maybe"), ("TRAINER_TIME_ZONE", "Lacey")],
)
def test_a_bad_setting_is_named(name, value):
    done = manage("check", **{name: value})
    assert done.returncode == 1
    assert done.stderr.startswith(name)


def test_each_data_folder_gets_its_own_key_and_keeps_it(tmp_path):
    def key(folder):
        assert manage("check", TRAINER_DATA_DIR=str(tmp_path / folder)).returncode == 0
        return (tmp_path / folder / "secret-key").read_text()

    assert key("one") == key("one") != key("two")


def test_a_port_in_use_is_explained(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        done = manage("serve", "--port", port, TRAINER_DATA_DIR=str(tmp_path))
    assert done.returncode == 1
    assert f"Cannot listen on 127.0.0.1:{port}" in done.stderr
