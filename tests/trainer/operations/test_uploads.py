"""What is too large is refused before it is parsed, and where it can be, before it is stored."""

import resource
from urllib.request import Request

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.http.multipartparser import MultiPartParser
from django.test import Client

from benchmarks.uploads import most_memory
from tests.trainer.processes import cookie_of, fetch, serving

FORM = {"Content-Type": "multipart/form-data; boundary=x"}
PART = b'--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n'


def upload(megabytes):
    return PART + b"a\r\n" * (megabytes * 1_000_000 // 3) + b"\r\n--x--\r\n"


def may_store(server, megabytes):
    """A server that writes a longer file fails, and drops the connection."""
    resource.prlimit(server.process.pid, resource.RLIMIT_FSIZE, (megabytes * 1_000_000,) * 2)


def test_a_real_server_neither_parses_nor_stores_what_it_will_refuse(transactional_db, instructor):
    with serving() as server:

        def send(body, cookie):
            return fetch(Request(f"{server.url}/variants/import/", body, FORM | {"Cookie": cookie}))

        fetch(f"{server.url}/sign-in/")
        before = most_memory(server)
        status, page = send(upload(11), "sessionid=of-nobody")
        assert (status, "Sign in first" in page) == (413, True)
        assert most_memory(server) - before < 50

        may_store(server, 13)
        for body in (upload(30), iter([upload(30)])):  # with its length stated, and in chunks
            status, page = send(body, cookie_of(instructor))
            assert (status, "The limit is 12.0\xa0MB" in page) == (413, True)

        may_store(server, 5)
        status, page = send(upload(11), "")
        assert (status, "Sign in first" in page) == (413, True)


def test_the_site_does_not_parse_a_strangers_upload_to_find_its_token(db, monkeypatch):
    client = Client(enforce_csrf_checks=True)
    client.get("/sign-in/")
    monkeypatch.setattr(MultiPartParser, "parse", lambda _: pytest.fail("It was parsed."))
    sent = {"file": SimpleUploadedFile("a", b"a" * 100_000)}
    assert client.post("/sign-in/", sent).status_code == 413


def test_a_form_over_its_limit_is_told_the_limit(client, instructor):
    client.force_login(instructor)
    assert client.post("/variants/import/", {"text": "a" * 2_500_000}).status_code == 200
    answer = client.post("/variants/import/", {"text": "a" * 2_700_000})
    assert answer.status_code == 413
    assert "The limit is 2.5\xa0MB" in answer.text
