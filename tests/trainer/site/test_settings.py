import socket

import pytest

from benchmarks.server import free_port
from tests.trainer.processes import manage, serving, succeed

pytestmark = pytest.mark.on_services


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("TRAINER_WAGER_CAP", "lots"),
        ("TRAINER_DEBUG", "maybe"),
        ("TRAINER_TIME_ZONE", "Lacey"),
        ("TRAINER_IDLE_MINUTES", "0"),
        ("DATABASE_URL", "mysql://me:hush@127.0.0.1/trainer"),
        ("REDIS_URL", "redis://:hush@127.0.0.1:port"),
    ],
)
def test_a_bad_setting_is_named(name, value):
    done = manage("check", **{name: value})
    assert done.returncode == 1
    assert done.stderr.startswith(name)
    assert "hush" not in done.stderr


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


def test_the_https_set_up_passes_djangos_deployment_check():
    assert "no issues (0 silenced)" in succeed("check", "--deploy", TRAINER_HTTPS="1")


def test_a_second_server_without_redis_is_refused_and_so_is_a_restore(transactional_db):
    with serving(REDIS_URL=""):
        second = manage("serve", "--port", str(free_port()), REDIS_URL="")
        restore = manage("restore", "any.sqlite3")
    assert (second.returncode, restore.returncode) == (1, 1)
    assert "set REDIS_URL" in second.stderr
    assert "Stop it, then restore" in restore.stderr


def test_a_setting_may_keep_the_quotes_and_space_that_windows_leaves_on_it(tmp_path):
    succeed("check", TRAINER_DATA_DIR=f'"{tmp_path}/my data" ', TRAINER_TIME_ZONE='"UTC"')
    assert (tmp_path / "my data" / "secret-key").exists()
