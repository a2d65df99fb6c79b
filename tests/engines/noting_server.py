"""The browser tests' server, with faults.js ahead of everything else on each page."""

import os
import runpy
import sys
from pathlib import Path

from django.conf import settings
from django.http import HttpResponse

from tests.browser.shared_server import SharedServer

SCRIPT = Path(__file__).with_name("faults.js")
WRONG = "/wrong.js"  # serves its query, for a test that needs a script of the site to go wrong
SIGN_IN = "/with-cookie"  # swaps the browser's cookies for the one in its query
SIGNED_OUT = "A dead cookie was sent to"
HEAD = f'<head><script src="/{SCRIPT.name}"></script>'.encode()


class NotingServer(SharedServer):
    program = [sys.executable, "-m", "tests.engines.noting_server"]


def with_cookie(request):
    """In one reply: Firefox asks for an icon next, and a dead cookie sent with that is deleted.

    If that answer came late, it would delete the new cookie instead.
    """
    response = HttpResponse("Signed in.", "text/plain")
    for name in request.COOKIES:
        response.delete_cookie(name)
    for name, value in request.GET.items():
        response.cookies.pop(name, None)
        response.set_cookie(name, value)
    return response


def note_faults(get_response):
    def middleware(request):
        if request.path == f"/{SCRIPT.name}":
            return HttpResponse(SCRIPT.read_bytes(), "text/javascript")
        if request.path == SIGN_IN:
            return with_cookie(request)
        if request.path == WRONG:
            return HttpResponse(request.GET["source"], "text/javascript")
        request.META.pop("HTTP_ACCEPT_ENCODING", None)  # a compressed page could not be edited
        response = get_response(request)
        if "sessionid" in response.cookies and not response.cookies["sessionid"].value:
            print(SIGNED_OUT, request.path, flush=True)
        if not response.streaming:
            response.content = response.content.replace(b"<head>", HEAD, 1)
            del response["Content-Length"]
        return response

    return middleware


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "trainer.settings"
    settings.MIDDLEWARE.insert(0, "tests.engines.noting_server.note_faults")
    del sys.modules[SharedServer.__module__]  # or runpy warns that it is loaded twice
    runpy.run_module(SharedServer.__module__, run_name="__main__")
