"""Throttling, and idle sign-out."""

from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.sessions.models import Session
from django.test import Client
from django.utils import timezone

from games.rules.house_rules import HouseRules
from tests.staged import script, seat, staged
from tests.trainer.sockets import open_socket
from trainer.accounts import sockets
from trainer.accounts.models import Person, SetUpLink
from trainer.jackpots import ledger

PASSWORD = "felt and chips 21"


@pytest.fixture
def ann(db, quick_passwords):
    Person.objects.create_user("ben", password=PASSWORD)
    return Person.objects.create_user("ann", password=PASSWORD)


def sign_in(username, password=PASSWORD, **request):
    return Client().post("/sign-in/", {"username": username, "password": password}, **request)


def lock_out_ann(**request):
    spellings = ["ann", "Ann", "ANN", " ann", "aNn"]
    answers = [sign_in(each, "wrong", **request).status_code for each in spellings]
    assert answers == [200, 200, 200, 200, 429]


def test_wrong_passwords_lock_one_name_at_one_address_for_ten_minutes(ann):
    lock_out_ann()
    assert "Too many tries" in sign_in("ann").text
    assert sign_in("ann", headers={"X-Forwarded-For": "192.0.2.7"}).status_code == 429
    assert sign_in("ben").status_code == 302
    assert sign_in("ann", REMOTE_ADDR="192.0.2.7").status_code == 302
    assert sign_in("ann").status_code == 429
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=11))
    assert sign_in("ann").status_code == 302


def test_a_set_up_link_ends_a_lock_out(ann, client):
    lock_out_ann()
    new = dict.fromkeys(["new_password1", "new_password2"], "another one 21")
    assert client.post(f"/set-up/{SetUpLink.issue(ann)}/", new).url == "/"
    assert sign_in("ann", "another one 21").status_code == 302


def test_behind_the_proxy_the_address_is_the_one_that_it_added(ann, settings):
    settings.BEHIND_HTTPS_PROXY = True
    lock_out_ann(headers={"X-Forwarded-For": "192.0.2.7"})
    assert sign_in("ann", headers={"X-Forwarded-For": "192.0.2.8, 192.0.2.7"}).status_code == 429
    assert sign_in("ann", headers={"X-Forwarded-For": "192.0.2.8"}).status_code == 302


def in_minutes(minutes):
    return timezone.now() + timedelta(minutes=minutes)


def test_a_page_puts_off_idle_sign_out_until_it_is_too_late(client, trainee):
    client.force_login(trainee)
    Session.objects.update(expire_date=in_minutes(2))
    assert client.get("/history/").status_code == 200
    assert in_minutes(28) < Session.objects.get().expire_date < in_minutes(31)
    Session.objects.update(expire_date=in_minutes(-1))
    assert client.get("/history/").url.startswith("/sign-in/")


@pytest.fixture
def table_path(transactional_db, trainee):
    return f"/ws/tables/{staged(trainee, script('lucky-lucky', '9C 8D', seat(1, 'AS KD'))).pk}/"


@pytest.fixture
def wall_path(transactional_db):
    return f"/ws/meters/{ledger.open_bank('Floor', HouseRules()).pk}/"


async def open_nearly_idle(path, person, settings):
    """A socket whose sign-in has five of its thirty minutes left."""
    settings.SESSION_COOKIE_AGE = 5 * 60
    socket = await open_socket(path, person)
    await socket.receive()
    settings.SESSION_COOKIE_AGE = 30 * 60
    return socket


async def expiry():
    return (await Session.objects.aget()).expire_date


async def test_dealing_puts_off_idle_sign_out_without_a_write_for_each_action(
    table_path, trainee, settings
):
    table = await open_nearly_idle(table_path, trainee, settings)
    await table.act("close")
    renewed = await expiry()
    assert renewed > in_minutes(28)
    await table.act("deal", "1-main-0")
    assert await expiry() == renewed
    await table.disconnect()


async def test_a_table_left_alone_is_signed_out(table_path, trainee, settings, monkeypatch):
    monkeypatch.setattr(sockets, "PULSE_SECONDS", 0.05)
    table = await open_nearly_idle(table_path, trainee, settings)
    assert await table.receive_nothing(0.3)
    assert await expiry() < in_minutes(6)
    await Session.objects.aupdate(expire_date=in_minutes(-1))
    assert await table.close_code() == 4401
    await table.disconnect()


async def test_a_wall_stays_signed_in_and_catches_up_on_what_nobody_told_it(
    wall_path, trainee, settings, monkeypatch
):
    monkeypatch.setattr(sockets, "PULSE_SECONDS", 0.05)
    wall = await open_nearly_idle(wall_path, trainee, settings)
    await ledger.Bank.objects.aupdate(version=7)
    assert 'data-version="7"' in await wall.receive()
    assert await expiry() > in_minutes(28)
    await wall.disconnect()


def test_a_username_too_long_for_any_account_is_counted_like_another(client, db, quick_passwords):
    """Before version 9, django-axes stored it whole, which PostgreSQL refuses."""
    for name in ("ß" * 150, "a" * 300):
        client.post("/sign-in/", {"username": name, "password": "wrong"})
    assert max(len(each.username) for each in AccessAttempt.objects.all()) <= 255
