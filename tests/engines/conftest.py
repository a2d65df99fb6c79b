import os

import pytest

from tests.browser.conftest import server  # noqa: F401
from tests.engines import browsers
from tests.engines.noting_server import SIGN_IN, SIGNED_OUT, NotingServer
from tests.trainer.processes import cookie_of

# With `--dist loadgroup`, each browser starts once, in a test process of its own.
ENGINES = [
    pytest.param(each, marks=pytest.mark.xdist_group(each.__name__))
    for each in (browsers.firefox, browsers.webkit)
]


@pytest.fixture(scope="session", params=ENGINES)
def engine(request, tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    with browsers.dead_end() as proxy, request.param(home, proxy) as page:
        yield page


@pytest.fixture(scope="session")
def daphne(django_db_setup):
    running = NotingServer().start()
    yield running
    running.kill()


@pytest.fixture
def open_page(engine, server, request):  # noqa: F811
    """The engine's one page, signed in as a person. A script error or a blocked file fails the test."""

    def opened(person, width=1366, height=768):
        engine.base_url = server.url
        engine.driver.get(f"{server.url}{SIGN_IN}?{cookie_of(person)}")
        engine.driver.execute_script("localStorage.clear()")
        engine.resize(width, height)
        return engine

    seen = len(server.output)
    yield opened
    try:
        if folder := os.environ.get("TRAINER_SCREENSHOTS"):
            engine.screenshot(f"{folder}/{request.node.name}.png")
        assert engine.take_faults() == []
        assert SIGNED_OUT not in server.output[seen:]
    finally:
        engine.driver.get("about:blank")  # closes the socket
