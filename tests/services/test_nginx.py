"""The configuration in docs/operations.md, with only its ports and paths changed."""

import asyncio
import json
import re
import ssl
import subprocess
from http.cookiejar import CookieJar
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, HTTPSHandler, Request

from django.core.files.base import ContentFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from websockets.asyncio.client import connect

from benchmarks.server import MANAGE, free_port
from benchmarks.services import Service, need
from tests.staged import staged
from tests.trainer.crowd import KINGS
from tests.trainer.processes import fetch, serving

PASSWORD = "felt and chips 21"


class Nginx(Service):
    def __init__(self, first, second):
        super().__init__()
        self.changes = {
            "listen 443": f"listen 127.0.0.1:{self.port}",
            "listen 80": f"listen 127.0.0.1:{free_port()}",
            ":8001": f":{first.port}",
            ":8002": f":{second.port}",
            "/etc/ssl/trainer/": "",
        }

    def prepare(self):
        manual = (MANAGE.parent / "docs" / "operations.md").read_text()
        site = re.search(r"```nginx\n(.*?)```", manual, re.DOTALL)[1]
        for old, new in self.changes.items():
            assert old in site
            site = site.replace(old, new)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        folders = "".join(f"{kind}_temp_path {kind};" for kind in kinds)
        (self.folder / "nginx.conf").write_text(
            "daemon off; master_process off; pid pid; error_log stderr; events {}"
            f"http {{ access_log off; {folders} {site} }}"
        )
        request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out certificate.pem"
        name = "-subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1"
        command = [need("openssl"), *request.split(), *name.split()]
        subprocess.run(command, cwd=self.folder, check=True, capture_output=True)

    def command(self):
        return [need("nginx"), "-p", str(self.folder), "-c", "nginx.conf"]


def test_a_trainee_signs_in_and_deals_over_https(transactional_db, trainee):
    trainee.set_password(PASSWORD)
    trainee.save()
    sitting = staged(trainee, KINGS)
    with (
        serving(TRAINER_HTTPS="1") as first,
        serving(TRAINER_HTTPS="1") as second,
        Nginx(first, second) as nginx,
    ):
        site, jar = f"https://127.0.0.1:{nginx.port}", CookieJar()
        trust = ssl.create_default_context(cafile=nginx.folder / "certificate.pem")

        def visit(path, body=None, kind="application/x-www-form-urlencoded"):
            request = Request(site + path, body, {"Origin": site, "Content-Type": kind})
            return fetch(request, HTTPSHandler(context=trust), HTTPCookieProcessor(jar))

        token = re.search(r'csrfmiddlewaretoken" value="(\w+)', visit("/sign-in/")[1])[1]
        form = {"username": "trainee", "password": PASSWORD, "csrfmiddlewaretoken": token}
        assert "Sign out" in visit("/sign-in/", urlencode(form).encode())[1]
        assert {cookie.name: cookie.secure for cookie in jar} == {
            "csrftoken": True,
            "sessionid": True,
        }
        assert visit("/static/site/base.css")[0] == 200
        assert fetch(f"{first.url}/health/")[0] == 200
        # The largest roster gets past nginx, to be refused for its missing CSRF token.
        roster = encode_multipart(BOUNDARY, {"file": ContentFile(b"a" * 11_000_000, "staff.csv")})
        assert visit("/people/import/", roster, MULTIPART_CONTENT)[0] == 403

        # The threaded client reads and writes one TLS socket at once, which can break it.
        async def act(turn, verb):
            async with connect(
                f"wss://127.0.0.1:{nginx.port}/ws/tables/{sitting.pk}/",
                ssl=trust,
                origin=site,
                additional_headers={"Cookie": "; ".join(f"{c.name}={c.value}" for c in jar)},
                proxy=None,
            ) as table:
                await table.send(json.dumps({"turn": turn, "verb": verb}))
                while f'data-turn="{turn + 1}" data-answer="done"' not in await table.recv():
                    pass

        for turn, verb in enumerate(["close", "start_round"]):
            asyncio.run(asyncio.wait_for(act(turn, verb), 30))
            first.kill()  # and the other carries on
