import os

import pytest
from django.test import Client
from playwright.sync_api import expect, sync_playwright

from tests.browser import chromium
from tests.browser.screens import skip_painting
from tests.browser.shared_server import SharedServer
from tests.trainer.processes import wait_until

# Playwright runs an event loop in this thread, which Django mistakes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        path = chromium.find(playwright) or pytest.fail(chromium.ADVICE)
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@pytest.fixture(scope="session")
def daphne(django_db_setup):
    running = SharedServer().start()
    yield running
    running.kill()


@pytest.fixture
def server(daphne, transactional_db, settings, request):
    settings.CHANNEL_LAYERS = {}  # the sockets are in the server's process, not this one
    daphne.repeat_shoes(request.node.name)
    seen = len(daphne.output)
    yield daphne
    # A closing socket still writes to the database, which is about to be emptied.
    wait_until(lambda: not daphne.unfinished())
    assert "Traceback" not in daphne.output[seen:]


@pytest.fixture
def open_page(browser, server, request):
    """Opens a browser signed in as a person. A script error or a blocked file fails the test."""
    contexts, faults = [], []

    def opened(person=None, width=1366, height=768, **options):
        if request.node.get_closest_marker("reduced_motion"):
            options.setdefault("reduced_motion", "reduce")
        context = browser.new_context(
            base_url=server.url, viewport={"width": width, "height": height}, **options
        )
        contexts.append(context)
        skip_painting(context)
        context.set_default_timeout(20_000)
        context.on("weberror", lambda failure: faults.append(str(failure.error)))
        context.on(
            "console", lambda said: "Security Policy" in said.text and faults.append(said.text)
        )
        if person:
            client = Client()
            client.force_login(person)
            cookie = client.cookies["sessionid"].value
            context.add_cookies([{"name": "sessionid", "value": cookie, "url": server.url}])
        return context.new_page()

    yield opened
    for context in contexts:
        context.close()
    assert faults == []
