"""The real site, for one test after another: it can also say what it has not finished."""

import json
import os
import sys
from urllib.parse import quote

import django
from django.core.management import execute_from_command_line

from benchmarks.server import MANAGE, Server
from games import register_family, unregister_family
from tests.trainer.processes import fetch

FAMILY_CHANGES = {"/tests/register": register_family, "/tests/unregister": unregister_family}


class SharedServer(Server):
    program = [sys.executable, "-m", "tests.browser.shared_server"]

    def __init__(self):
        super().__init__(PYTHONPATH=str(MANAGE.parent))

    def repeat_shoes(self, name):
        self.ask(f"repeat-shoes?{quote(name)}")

    def unfinished(self):
        """The path of each request and socket that is still open, or still closing."""
        return self.ask("unfinished")

    def ask(self, question):
        return json.loads(fetch(f"{self.url}/tests/{question}")[1])


def watched(site):
    from tests.seeds import repeat_shoes  # needs Django set up

    unfinished = []

    async def application(scope, receive, send):
        path = scope["path"]
        if path == "/tests/repeat-shoes":
            repeat_shoes(f"served {scope['query_string'].decode()}")
        if change := FAMILY_CHANGES.get(path):
            change(scope["query_string"].decode())
        if path.startswith("/tests/"):
            await send({"type": "http.response.start", "status": 200, "headers": []})
            await send({"type": "http.response.body", "body": json.dumps(unfinished).encode()})
            return
        unfinished.append(path)
        try:
            await site(scope, receive, send)
        finally:
            unfinished.remove(path)

    return application


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "trainer.settings"
    django.setup()
    from trainer import asgi

    asgi.application = watched(asgi.application)
    execute_from_command_line()
