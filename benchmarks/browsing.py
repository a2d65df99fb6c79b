"""A throwaway site, served, with Chromium to look at it."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from playwright.sync_api import Browser, sync_playwright

from benchmarks.scratch import scratch_site, serving
from benchmarks.server import Server


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        path = shutil.which(os.environ.get("TRAINER_CHROMIUM", "chromium"))
        yield playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])


@contextmanager
def browsing() -> Iterator[tuple[Browser, Server]]:
    # Playwright runs an event loop in this thread, which Django mistakes for async code.
    with (
        scratch_site(DJANGO_ALLOW_ASYNC_UNSAFE="1"),
        serving() as server,
        chromium() as browser,
    ):
        settings.CHANNEL_LAYERS = {}  # the sockets are in the server's process, not this one
        yield browser, server
