"""Banks and their ledger, with tables dealing into them."""

import asyncio
import json
import re
from datetime import timedelta
from decimal import Decimal
from io import StringIO

import pytest
from channels.db import database_sync_to_async as sync
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils import timezone

from games.engine.judge.actions import read_action
from games.engine.judge.matching import right_action
from games.jackpots.meters import Meters
from games.rules.house_rules import HouseRules
from tests.staged import script, seat, staged
from tests.trainer.sockets import open_socket
from trainer.accounts.models import Person
from trainer.jackpots import ledger
from trainer.jackpots.models import Bank, Entry, Hold
from trainer.tables.models import Mark, Sitting
from trainer.tables.sittings import leave
from trainer.tables.table import Table

KINGS = script("sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5))
LOSER = script("sp21", "9D KC", seat(1, "KS QH", "stand", stax=5))


@pytest.fixture
def bank(db):
    meters = Meters(*map(Decimal, ("50000", "5000", "300", "1000.005", "0")))
    return ledger.open_bank("Floor", HouseRules(), meters=meters)


@pytest.fixture
def table_at(trainee, bank):
    return lambda data, **more: Table(staged(trainee, data, linked_to=bank), **more)


def press(table, last):
    """Deal rightly, up to and including this verb."""
    while True:
        action = right_action(table.dealing)
        verdict = table.act(table.sitting.turn, action)
        if action.verb == last:
            return verdict


def diamond():
    return Bank.objects.get(name="Floor").diamond


def awards():
    return [-entry.diamond for entry in Entry.objects.filter(kind="award").order_by("pk")]


def reconciled():
    printed = StringIO()
    call_command("reconcile", "--json", stdout=printed)
    return json.loads(printed.getvalue())


def test_end_round_adds_each_share_to_the_fraction_of_a_cent(table_at):
    press(table_at(LOSER), "end_round")
    added = Entry.objects.get(kind="contribution").amounts
    assert added == [Decimal(each) for each in ("0.225", "0.10", "0.20", "0.20", "0.075")]


def test_pending_fixes_the_amount_and_what_others_add_meanwhile_stays(table_at):
    winner = table_at(KINGS)
    press(winner, "pending")
    press(table_at(LOSER), "end_round")
    press(winner, "end_round")
    assert awards() == [1000]
    assert diamond() == Decimal("300.405")
    assert reconciled()["mismatches"] == 0


@pytest.mark.parametrize("first_to_agree", [0, 1])
def test_two_tables_hitting_one_meter_never_get_the_same_money(table_at, first_to_agree):
    tables = [table_at(KINGS), table_at(KINGS)]
    for table in tables:
        press(table, "pending")
    assert [table.dealing.terminal.amount for table in tables] == [1000, 300]
    for table in (tables[first_to_agree], tables[1 - first_to_agree]):
        press(table, "agree")
    assert (sorted(awards()), diamond()) == ([300, 1000], Decimal("300.005"))


def test_a_round_resumes_between_any_two_keys(table_at):
    table = table_at(KINGS)
    while not table.score.rounds:
        table.act(table.sitting.turn, right_action(table.dealing))
        table = Table(Sitting.objects.get())
    assert (awards(), diamond()) == ([1000], Decimal("300.205"))
    assert not Mark.objects.exclude(mistake="").exists()


@pytest.mark.parametrize("how", ["back", "leave", "instructor", "time"])
def test_an_abandoned_jackpot_goes_to_the_next_winner(table_at, client, instructor, bank, how):
    gone = table_at(KINGS)
    press(gone, "pay_jackpot")
    if how == "back":
        gone.act(gone.sitting.turn, read_action("back", "0-main-0"))
    elif how == "leave":
        leave(gone.sitting)
    elif how == "instructor":
        client.force_login(instructor)
        assert "$1,000.00 from the Diamond meter" in client.get(f"/meters/{bank.pk}/").text
        client.post(f"/meters/{bank.pk}/release/{Hold.objects.get().pk}/")
    later = timezone.now() + timedelta(minutes=11 if how == "time" else 0)
    press(table_at(KINGS, now=lambda: later), "agree")
    assert awards() == [1000]
    if how in ("instructor", "time"):
        assert "stopped holding the jackpot" in press(gone, "agree").notice
        press(Table(Sitting.objects.get(pk=gone.sitting.pk)), "ok")
        assert awards() == [1000, 300]
    assert not Hold.objects.exists()


@pytest.mark.parametrize(("picked", "shared"), [("", True), ("private", False), ("none", None)])
def test_a_trainee_picks_the_meters(client, trainee, bank, picked, shared):
    client.force_login(trainee)
    client.post("/", {"game": "sp21", "level": "guided", "players": 7, "meters": picked})
    assert Sitting.objects.values_list("bank__shared", flat=True).get() == shared


def test_the_ledger_is_append_only(bank):
    entry = Entry.objects.get()
    for change in (entry.save, entry.delete, Entry.objects.all().delete, bank.entries.all().update):
        with pytest.raises(TypeError, match="append-only"):
            change()


@pytest.mark.parametrize("table", ["jackpots_bank", "jackpots_entry"])
def test_reconcile_finds_a_millionth_of_a_dollar(bank, table):
    assert reconciled() == {"banks": 1, "entries": 1, "mismatches": 0, "details": []}
    connection.cursor().execute(f"UPDATE {table} SET heart = heart + 1")
    printed = StringIO()
    with pytest.raises(CommandError) as failure:
        call_command("reconcile", "--json", stdout=printed)
    assert failure.value.returncode == 1
    assert [each["meter"] for each in json.loads(printed.getvalue())["details"]] == ["heart"]


NEW_BANK = {"name": "Pit 2", "star_reseed": "25000", "star_rate": "2.25%"}
ADJUST = {"key": "once", "meter": "diamond", "change": "-$500.005", "reason": "<i>Audit"}


def test_an_instructor_opens_a_bank_whose_reserve_makes_up_six_percent(client, instructor):
    client.force_login(instructor)
    page = client.post("/meters/", NEW_BANK, follow=True).text
    assert "2.25% to the Star and 3.75% to its reserve" in page
    assert "$25,000.00" in page


def test_an_adjustment_is_posted_once_with_its_reason(client, instructor, bank):
    client.force_login(instructor)
    for _ in range(2):
        page = client.post(f"/meters/{bank.pk}/adjust/", ADJUST, follow=True).text
    assert diamond() == 500
    assert "Adjustment, instructor<small>&lt;i&gt;Audit" in page
    assert "-$500.005" in page


@pytest.mark.parametrize(
    ("path", "form", "rule"),
    [
        ("", {**NEW_BANK, "star_rate": "4.6"}, "allows 0 to 4.5 percent"),
        ("", {**NEW_BANK, "star_rate": "1.23456"}, "4 decimal places"),
        ("", {**NEW_BANK, "star_reseed": "40000"}, "$50,000 or $25,000"),
        ("", {**NEW_BANK, "name": "FLOOR"}, "Another bank has that name"),
        ("{}/change/", {**NEW_BANK, "star_rate": "-1"}, "allows 0 to 4.5 percent"),
        ("{}/adjust/", {**ADJUST, "change": "-700.01"}, "below its $300 reseed"),
        ("{}/adjust/", {**ADJUST, "change": "lots"}, "is not an amount"),
        ("{}/adjust/", {**ADJUST, "reason": " "}, "required"),
    ],
)
def test_values_outside_the_approval_are_refused_with_the_rule(
    client, instructor, bank, path, form, rule
):
    client.force_login(instructor)
    assert rule in client.post(f"/meters/{path.format(bank.pk)}", form).text
    assert Entry.objects.count() == 1


def test_a_meter_is_not_lowered_under_a_pending_jackpot(client, instructor, bank, table_at):
    press(table_at(KINGS), "pending")
    client.force_login(instructor)
    assert "Release it first" in client.post(f"/meters/{bank.pk}/adjust/", ADJUST).text


@pytest.mark.parametrize(("who", "ledger_page"), [("trainee", 403), ("manager", 200)])
def test_only_an_instructor_changes_a_bank(client, bank, who, ledger_page, request):
    client.force_login(request.getfixturevalue(who))
    at = f"/meters/{bank.pk}/"
    for path in ("/meters/", f"{at}change/", f"{at}adjust/", f"{at}release/1/"):
        assert client.post(path, NEW_BANK | ADJUST).status_code == 403
    assert client.get(at).status_code == ledger_page
    assert client.get(f"{at}wall/").status_code == 200
    assert client.get(f"/meters/{ledger.private_bank(HouseRules()).pk}/wall/").status_code == 404


@pytest.mark.django_db(transaction=True)
async def test_a_burst_of_changes_reaches_a_sign_as_a_few_whole_states(bank, instructor):
    wall = await open_socket(f"/ws/meters/{bank.pk}/", instructor)
    assert 'data-diamond="100000"' in await wall.receive()

    async def add_a_dollar(count):
        await sync(ledger.adjust)(bank.pk, "diamond", Decimal(1), instructor, "Test", str(count))

    await asyncio.gather(*map(add_a_dollar, range(40)))
    versions = []
    while 41 not in versions:
        versions.append(int(re.search(r'data-version="(\d+)"', await wall.receive())[1]))
    assert (
        'data-star="5000000" data-spade="500000" data-heart="30000" data-diamond="104000"'
        in wall.page
    )
    assert versions == sorted(set(versions))
    assert len(versions) < 40
    await wall.disconnect()


@pytest.mark.django_db(transaction=True)
async def test_a_wall_needs_a_sign_in(bank):
    wall = await open_socket(f"/ws/meters/{bank.pk}/")
    assert await wall.close_code() == 4401
    await wall.disconnect()


def test_the_ledger_names_only_dealers_whose_records_the_reader_may_see(
    client, bank, table_at, group, instructor, manager
):
    press(table_at(LOSER), "end_round")
    press(table_at(KINGS), "pending")
    other = Person.objects.create(username="other-instructor", is_instructor=True)
    ledger.adjust(bank.pk, "heart", Decimal(1), other, "Test", "key")
    for reader, times in ((instructor, 2), (manager, 2), (other, 0)):
        client.force_login(reader)
        page = client.get(f"/meters/{bank.pk}/").text
        assert page.count("Test Trainee") == times
        assert page.count("dealer outside your classes") == 2 - times
        assert "Adjustment, other-instructor" in page
