"""Getting the site onto a phone: the address, the slip and the home screen."""

import re
import socket
import struct
import sys
from ipaddress import IPv4Address
from urllib.parse import urlsplit
from urllib.request import Request

import pytest

from benchmarks.server import MANAGE, Server
from tests.trainer.assessing import client_of
from tests.trainer.processes import cookie_of, fetch
from tests.trainer.qr_reader import read_qr
from trainer.accounts import slips
from trainer.accounts.models import Person
from trainer.common import network

ONLY_HERE = "A phone cannot use"
ADAPTERS = ["127.0.0.1", "172.17.0.1", "169.254.8.8", "10.0.0.7", "192.168.1.20"]
# `serve --host 0.0.0.0` on a PC with one adapter, though it really listens on loopback.
ON_A_NETWORK = """
import os, sys, django
from django.core.management import execute_from_command_line
os.environ["DJANGO_SETTINGS_MODULE"] = "trainer.settings"
django.setup()
from trainer import network
from trainer.operations import server
network.own_addresses = lambda: ["192.168.1.20"]
server.run = lambda host, *rest, run=server.run: run("127.0.0.1", *rest)
execute_from_command_line([*sys.argv, "--host", "0.0.0.0"])
"""


def slips_in(page):
    """Each slip's link as it is written, and as its code reads."""
    found = re.findall(r'<section class="slip">(.*?)</section>', page, re.S)
    return [
        (re.search('class="link">([^<]+)', slip)[1], read_qr(slip) if "<svg" in slip else None)
        for slip in found
    ]


@pytest.fixture
def class_slips(manager, group, settings):
    settings.ALLOWED_HOSTS = ["*"]
    for name in ("second", "third"):
        Person.objects.create(username=name, training_class=group)
    group.members.update(password="!")
    path = f"/classes/{group.pk}/slips/"
    return lambda host: client_of(manager).post(path, headers={"Host": host}).text


@pytest.mark.parametrize("host", ["192.168.1.20:8000", "trainer.north-card-room.example.com"])
def test_each_slips_code_is_its_own_link(class_slips, client, host):
    page = class_slips(host)
    links, codes = zip(*slips_in(page), strict=True)
    assert (codes, len(set(codes))) == (links, 3)
    assert {urlsplit(code).netloc for code in codes} == {host}
    assert client.get(urlsplit(codes[0]).path).status_code == 200
    assert ONLY_HERE not in page


@pytest.mark.parametrize("host", ["127.0.0.1:8000", "localhost", "[::1]:8000", "0.0.0.0:8000"])
def test_a_slip_made_at_the_server_has_the_address_for_phones_or_says_why_not(class_slips, settings, host):  # fmt: skip
    assert ONLY_HERE in class_slips(host)
    settings.SITE_FOR_PHONES = "http://10.0.0.7:8000"
    page = class_slips(host)
    assert {urlsplit(each).netloc for slip in slips_in(page) for each in slip} == {"10.0.0.7:8000"}
    assert ONLY_HERE not in page


def test_a_very_large_batch_keeps_every_link_and_says_which_have_codes(class_slips, monkeypatch):
    monkeypatch.setattr(slips, "MOST_CODES", 2)
    page = class_slips("trainer.local")
    assert [bool(code) for _, code in slips_in(page)] == [True, True, False]
    assert "Only the first 2 slips" in page


@pytest.mark.parametrize(
    ("listening_on", "named", "hosts"),
    [
        ("127.0.0.1", ["trainer.local"], []),
        ("localhost", [], []),
        ("::1", [], []),
        ("0.0.0.0", [], ["192.168.1.20", "10.0.0.7", "172.17.0.1"]),
        ("0.0.0.0", ["*", ".example.com", "pit-pc", "10.0.0.7"], ["10.0.0.7", "192.168.1.20", "172.17.0.1"]),
        ("10.0.0.7", ["trainer.local"], ["trainer.local", "10.0.0.7"]),
        ("fd00::7", [], ["[fd00::7]"]),
    ],
)  # fmt: skip
def test_the_likeliest_address_for_a_phone_comes_first(monkeypatch, listening_on, named, hosts):
    monkeypatch.setattr(network, "interface_addresses", lambda: [*map(IPv4Address, ADAPTERS)])
    assert network.hosts_for_phones(listening_on, named) == hosts


def test_the_interfaces_are_listed_with_nobody_asked(monkeypatch):
    with monkeypatch.context() as silent:
        for name in ("connect", "connect_ex", "send", "sendto"):
            silent.setattr(socket.socket, name, None)
        for name in ("getaddrinfo", "gethostbyname", "gethostbyname_ex"):
            silent.setattr(socket, name, None)
        found = network.interface_addresses()
    assert IPv4Address("127.0.0.1") in found


def test_windows_is_asked_for_its_adapters_and_not_for_a_name(monkeypatch):
    answers = {"": [(socket.AF_INET, socket.SOCK_STREAM, 0, "", (each, 0)) for each in ADAPTERS]}
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        windows.setitem(sys.modules, "fcntl", None)
        windows.setattr(socket, "getaddrinfo", lambda name, *rest: answers[name])
        found = [network.hosts_for_phones(host, []) for host in ("0.0.0.0", "::")]
    assert found == [["192.168.1.20", "10.0.0.7", "172.17.0.1"], []]


def test_serve_on_a_network_prints_an_address_that_it_answers_to(transactional_db, manager, trainee):  # fmt: skip
    server = Server(PYTHONPATH=str(MANAGE.parent), TRAINER_HOSTS="")
    server.program = [sys.executable, "-c", ON_A_NETWORK]
    server.start()
    try:
        address = f"192.168.1.20:{server.port}"
        assert f"On a phone on the same network, open http://{address}/" in server.output
        for host, status in ((address, 200), (f"192.168.1.21:{server.port}", 400)):
            assert fetch(Request(f"{server.url}/sign-in/", headers={"Host": host}))[0] == status
        token = "a" * 32
        headers = {"Cookie": f"{cookie_of(manager)}; csrftoken={token}", "X-CSRFToken": token}
        _, page = fetch(Request(f"{server.url}/people/{trainee.pk}/link/", b"", headers))
        assert slips_in(page)[0][1].startswith(f"http://{address}/set-up/")
    finally:
        server.kill()


def test_the_manifest_and_its_icons_need_no_sign_in(client, db):
    page = client.get("/sign-in/").text
    answer = client.get(re.search('rel="manifest" href="([^"]+)', page)[1])
    manifest = answer.json()
    assert answer["Content-Type"] == "application/manifest+json"
    assert (manifest["display"], manifest["start_url"]) == ("standalone", "/")
    assert f'name="theme-color" content="{manifest["theme_color"]}"' in page
    assert "viewport-fit=cover" in page
    apple = {"src": re.search('rel="apple-touch-icon" href="([^"]+)', page)[1], "sizes": "180x180"}
    for icon in [*manifest["icons"], apple]:
        picture = client.get(icon["src"])
        assert picture["Content-Type"].startswith(icon.get("type", "image/png"))
        if icon["sizes"] != "any":
            assert "{}x{}".format(*struct.unpack_from(">II", picture.getvalue(), 16)) == icon["sizes"]  # fmt: skip
    kinds = {(icon["sizes"], icon["purpose"]) for icon in manifest["icons"]}
    assert kinds >= {("192x192", "any"), ("512x512", "any"), ("512x512", "maskable")}
