"""A roster gives people their rooms, shifts and licenses, within what its manager may do."""

import hashlib
import json
import re
from datetime import date

import pytest
from django.core.management import CommandError, call_command

from tests.trainer.rosters.test_import import CONFIRM, confirm, imported, preview
from tests.trainer.rosters.test_questions import PREVIEW, answer
from trainer.accounts.models import AuditEntry, CardRoom, Person, TrainingClass
from trainer.accounts.signals import people_added
from trainer.rosters.models import PendingRoster

ROSTER = """Employee ID,Name,Location,Shift,License #,Expiration
1,Test One,North,Days,68-1,2097-03-31
2,Test Two,South,Swing,68-2,3/31/2097
3,Test Three,nor th,DAYS,N/A,
"""


def confirm_with(client, page, **said):
    token = re.search(r'name="token" value="(.+?)"', page)[1]
    said = {name.replace("_", "-"): value for name, value in said.items()}
    return client.post(CONFIRM, {"token": token, **said}, follow=True).text


def rooms():
    return [room.name for room in CardRoom.objects.all()]


def placed():
    return [(each.room.name, each.shift) for each in imported()]


@pytest.fixture
def north(manager):
    CardRoom.objects.update(name="North")
    return CardRoom.main()


@pytest.fixture
def south(north):
    return CardRoom.objects.create(name="South")


@pytest.fixture
def south_office(client, south):
    local = Person.objects.create(
        username="local", is_manager=True, manages_every_room=False, room=south
    )
    local.managed_rooms.add(south)
    client.force_login(local)
    return client


@pytest.fixture
def command(db, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr("trainer.common.database.call_command", lambda *args, **options: None)

    def run(content, *flags):
        (file := tmp_path / "roster.csv").write_text(content, "utf-8")
        call_command("import_roster", file, *flags)
        return capsys.readouterr()

    return run


def test_the_unnamed_room_takes_a_name_and_the_rest_are_shown_as_new(office, manager):
    heard = []

    def hear(people, by, **_):
        heard.append(([each.room.name for each in people], by))

    people_added.connect(hear)
    page = preview(office, ROSTER)
    assert all(each in page for each in ("North (2 people)", "South (1 person)", "Days (2 people)"))
    assert rooms() == [""]
    confirm(office, page)
    people_added.disconnect(hear)
    assert rooms() == ["North", "South"]
    assert placed() == [("North", "Days"), ("South", "Swing"), ("North", "Days")]
    assert imported().get(license_number="68-2").license_expires == date(2097, 3, 31)
    assert heard == [(["North", "South", "North"], manager)]
    assert AuditEntry.objects.filter(words__contains="Added the room South").exists()


def test_a_blank_leaves_a_value_and_a_change_is_shown(office):
    confirm(office, preview(office, ROSTER))
    imported()[0].other_rooms.add(CardRoom.objects.get(name="South"))
    page = preview(office, "ID,Name,Site,Shift,Expires\n1,Test One,SOUTH,,1/31/01\n2,Test Two,,,")
    assert "Room: North → <strong>South" in page
    assert "2097-03-31 → <strong>2001-01-31" in page
    assert "One license in this file has already expired" in page
    confirm(office, page)
    assert placed()[:2] == [("South", "Days"), ("South", "Swing")]
    assert [each.license_number for each in imported()] == ["68-1", "68-2", ""]
    assert imported()[1].license_expires == date(2097, 3, 31)
    assert not imported()[0].other_rooms.exists()


def test_a_new_name_can_be_said_to_be_another(office, south):
    page = preview(office, "ID,Name,Room,Shift\n1,A,Suoth,Days\n2,B,East,Dyas\n3,C,,Days")
    page = confirm_with(office, page, room_0="Nowhere")
    assert "changed since" in page
    confirm_with(office, page, room_0="South", shift_1="Days", room="South")
    assert placed() == [("South", "Days"), ("East", "Days"), ("South", "Days")]
    assert rooms() == ["North", "South", "East"]


def test_two_names_taken_for_each_other_are_one(office):
    page = preview(office, "ID,Name,Shift\n1,A,Day\n2,B,Days")
    confirm_with(office, page, shift_0="Days", shift_1="Day")
    assert len(set(placed())) == 1


@pytest.mark.parametrize(("said", "after"), [("", ["North"]), ("Town", ["North", "Town"])])
def test_one_location_is_the_only_room_unless_the_manager_says_not(office, north, said, after):
    page = preview(office, "ID,Name,Location\n1,Test,Town")
    assert "selected>The same as North" in page
    confirm_with(office, page, room_0=said)
    assert (rooms(), imported().get().room.name) == (after, after[-1])


def test_a_one_room_site_is_not_asked_about_rooms(office):
    assert 'name="room' not in preview(office, "ID,Name,Shift\n1,Test,Days")


def test_a_column_that_was_left_out_stays_out(office):
    answer(office, preview(office, ROSTER), room="")
    confirm(office, preview(office, ROSTER))
    assert placed()[1] == ("", "Swing")


def test_a_column_of_something_else_or_a_demo_room_is_refused(office):
    rows = "".join(f"{n},Test,Desk {n}\n" for n in range(1, 103))
    assert "more than 100 new names" in preview(office, f"ID,Name,Location\n{rows}")
    CardRoom.objects.create(name="Demo", is_simulated=True)
    assert "part of the demo" in preview(office, "ID,Name,Location\n1,Test,demo")


def test_a_preview_from_before_rooms_still_applies(office, manager):
    values = {"employee_id": "1", "first_name": "Test", "last_name": "One"}
    released = hashlib.sha256(f"([], []){sorted(values.items())}".encode()).hexdigest()
    pending = PendingRoster(manager=manager, fingerprint=released)
    pending.entries = [(2, values)]
    pending.save()
    office.post(CONFIRM, {"token": pending.token})
    assert str(imported().get()) == "Test One"


def test_a_rooms_manager_imports_only_into_that_room(south_office):
    for room in ("North", "East"):
        page = preview(south_office, f"ID,Name,Room\n1,Test,{room}")
        assert ("do not manage a room named" in page, PREVIEW in page) == (True, False)
    confirm_with(south_office, preview(south_office, "ID,Name\n1,Test"), room="North")
    assert (rooms(), placed()) == (["North", "South"], [("South", "")])


def test_a_rooms_manager_neither_sees_nor_changes_others(south_office, north, south):
    theirs = TrainingClass.objects.create(name="Theirs")
    outsider = Person.objects.create(
        username="o", employee_id="007", last_name="Hidden", shift="Secret", training_class=theirs
    )
    Person.objects.create(username="boss", employee_id="8", is_manager=True, room=south)
    for row, cause in {
        "007,Test,,": "outside your rooms",
        "7,Test,,": "outside your rooms",
        "8,Test,,": "Only a company manager",
        "9,Test,theirs,": "belongs to another room",
        "9,Test,,Days": PREVIEW,
    }.items():
        page = preview(south_office, f"ID,Name,Class,Shift\n{row}")
        assert (cause in page, "Hidden" in page, "Secret" in page) == (True, False, False)
    outsider.other_rooms.add(south)
    page = preview(south_office, "ID,Surname,Room,Shift\n007,Hidden,South,Days")
    outsider.other_rooms.clear()
    assert "outside your rooms" in confirm(south_office, page)
    outsider.other_rooms.add(south)
    confirm(south_office, page)
    assert placed()[0] == ("North", "Days")


def test_the_page_asks_about_dates_and_offers_the_family_name_first(office):
    page = preview(office, 'ID,Name,Expires\n1,Thử Học Viên,3/4/97\n2,"Two, Test",31/3/2097')
    assert "In row 3" in page
    page = answer(office, page, date_order="dmy")
    page = answer(office, answer(office, page, family_name_first="true"), training_class="")
    confirm(office, page)
    assert list(imported().values_list("first_name", "last_name", "license_expires")) == [
        ("Học Viên", "Thử", date(1997, 4, 3)),
        ("Test", "Two", date(2097, 3, 31)),
    ]


def test_the_command_has_a_flag_for_each_question(command, north):
    file = "ID,Name,Site,Shift,Lic No,Exp Date\n1,Thử Học Viên,Town,Days,007,31/3/2027"
    with pytest.raises(CommandError, match=r"(?s)row 2.*--date-order dmy"):
        command(file)
    with pytest.raises(CommandError, match='no room named "East"'):
        command(file, "--date-order=dmy", "--room=Town=East")
    printed = command(file, "--date-order=dmy", "--family-name-first", "--json")
    assert json.loads(printed.out) == [
        {
            "employee_id": "1", "first_name": "Học Viên", "last_name": "Thử", "room": "Town",
            "shift": "Days", "license_number": "007", "license_expires": "2027-03-31",
        }
    ]  # fmt: skip
    assert 'The room "Town" was taken to be "North".' in printed.err
    command(file, "--date-order=dmy", "--room=town=Town")
    assert placed() == [("Town", "Days")]


def test_the_preview_points_out_a_name_that_is_nearly_a_known_one(office, north, south):
    rows = "ID,Name,Location,Shift\n1,A B,Nrth,Days\n2,C D,East,Days\n3,E F,South,Day\n"
    page = preview(office, rows)
    assert re.findall("“(\\w+)” looks like “(\\w+)”", page) == [("Nrth", "North"), ("Day", "Days")]
    assert "2 new rooms" in confirm_with(office, page)
