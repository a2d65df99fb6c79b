"""Test processes that drew the same port would share one database."""

import socket
import subprocess
import sys

from benchmarks.server import MANAGE, free_port


def test_a_port_can_be_listened_on_but_not_drawn_again():
    port = free_port()
    draw = f"from benchmarks.server import free_port; free_port([{port}])"
    other = subprocess.run(
        [sys.executable, "-c", draw], cwd=MANAGE.parent, capture_output=True, text=True
    )
    assert "Found no free port" in other.stderr
    socket.create_server(("127.0.0.1", port)).close()
