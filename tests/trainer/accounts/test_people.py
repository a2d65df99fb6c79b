"""The People pages: rooms, shifts, licenses and slips."""

import re
from datetime import date, timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from lxml.html import fromstring

from tests.trainer.assessing import client_of
from tests.trainer.company import hire
from trainer.accounts.models import AuditEntry, CardRoom, Person, SetUpLink
from trainer.accounts.shifts import shifts_among
from trainer.accounts.signals import people_added

pytestmark = pytest.mark.usefixtures("db")


def edit(editor, person, **changes):
    """Post a person's form as a browser would, with these changes. None unchecks a box."""
    client, path = client_of(editor), f"/people/{person.pk}/"
    form = next(f for f in fromstring(client.get(path).text).forms if "username" in f.fields)
    posted = {}
    for name, value in form.form_values():
        posted.setdefault(name, []).append(value)
    response = client.post(path, {k: v for k, v in (posted | changes).items() if v is not None})
    person.refresh_from_db()
    return response


def with_slips():
    return set(SetUpLink.objects.values_list("person__username", flat=True))


def test_a_new_person_is_announced_once_they_have_their_rooms(company):
    heard = []

    def listen(people, by, **_):
        heard.extend((each.room, list(each.other_rooms.all()), each.shift, by) for each in people)

    posted = {
        "username": "new",
        "is_trainee": "on",
        "room": company.south.pk,
        "other_rooms": [company.east.pk, company.south.pk],
        "shift": "  sWING ",
        "license_number": "68-1",
        "license_expires": "3/4/2031",
    }
    people_added.connect(listen)
    for _ in range(2):
        client_of(company.chief).post("/people/", posted)
    people_added.disconnect(listen)
    assert heard == [(company.south, [company.east], "Swing", company.chief)]
    assert Person.objects.get(username="new").license_expires == date(2031, 3, 4)
    assert AuditEntry.objects.get(kind="roles").words == (
        "Added new as trainee. Their home room is South. They also work in East. "
        "Their license number is 68-1. Their license expires on Mar 4, 2031."
    )


def test_a_post_from_before_rooms_leaves_the_new_values_alone(company):
    facts = {"shift": "Day", "license_number": "7", "license_expires": date(2030, 1, 2)}
    person = hire("kept", company.south, manages=[company.east], also=[company.north], **facts)
    posted = {"username": "renamed", "is_trainee": "on", "is_manager": "on", "is_active": "on"}
    client_of(company.chief).post(f"/people/{person.pk}/", posted)
    kept = Person.objects.get(username="renamed", room=company.south, **facts)
    assert list(kept.other_rooms.all()) == [company.north]
    assert list(kept.rooms_managed) == [company.east]
    assert not AuditEntry.objects.exists()


def test_changes_of_rooms_scope_and_license_are_audited(company):
    scope = {"manages_every_room": "False", "managed_rooms": [company.east.pk]}
    edit(company.chief, company.visitor, room=company.east.pk, other_rooms=None)
    edit(company.chief, company.boss, **scope)
    edit(company.chief, company.local, license_number="{9}", license_expires="2030-01-02")
    edit(company.chief, company.local)
    assert [each.words for each in AuditEntry.objects.order_by("pk")] == [
        (
            "The home room of visitor is now East. Before, it was South. "
            "The other rooms of visitor are now: none. Before, they were: North, East."
        ),
        "boss now manages East. Before, they managed North.",
        (
            "The license number of local is now {9}. Before, it was blank. "
            "The license expiration date of local is now Jan 2, 2030. Before, it was blank."
        ),
    ]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ({"license_expires": "0027-01-02"}, "Check the year"),
        ({"license_expires": "soon"}, "Enter a valid date"),
        ({"shift": "x" * 41}, "at most 40 characters"),
        ({"room": "9" * 30}, "Choose from the rooms that you manage"),
        (
            {"is_manager": "on", "manages_every_room": "False", "managed_rooms": []},
            "Check at least one room",
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause_and_nothing_typed_is_lost(company, bad, cause):
    page = edit(company.chief, company.local, first_name="Typed", **bad).text
    assert cause in page
    assert 'value="Typed"' in page
    assert company.local.first_name == ""


def test_the_only_person_on_a_shift_can_respell_it(company):
    edit(company.chief, company.local, shift="DAY")
    edit(company.chief, company.stranger, shift="d ay")
    assert (company.local.shift, company.stranger.shift) == ("DAY", "DAY")


def test_shifts_are_listed_in_the_order_of_the_day():
    names = ["Day", "swing", "Graveyard", "Crew 2", "Crew 10"]
    Person.objects.bulk_create(
        Person(username=str(at), shift=name) for at, name in enumerate(["", "Day", *names[::-1]])
    )
    assert shifts_among(Person.objects.all()) == names


def test_a_one_room_site_shows_nothing_about_rooms(manager, trainee):
    CardRoom.objects.create(name="Demo", is_simulated=True)
    assert "Demo" not in client_of(manager).get(f"/people/{trainee.pk}/").text
    CardRoom.objects.filter(is_simulated=True).delete()
    edit(manager, trainee, is_manager="on")
    assert trainee.manages_the_company
    for path in ("/people/", f"/people/{trainee.pk}/", "/classes/", "/audit/"):
        main = fromstring(client_of(manager).get(path).text).find(".//main")
        assert not re.search("room|company", main.text_content(), re.IGNORECASE), path


def test_the_list_and_its_slips_follow_the_filters(company):
    client, north = client_of(company.chief), company.north.pk
    hire("left", company.north, shift="Swing", is_active=False)
    Person.objects.create(username="done", room=company.north, shift="Swing", password="set")
    filters = {"room": north, "shift": "Swing"}
    listed = client.get("/people/", filters).context
    assert [each.username for each in listed["page"]] == ["done", "left", "visitor"]
    assert listed["waiting"] == 1
    for bad in ({"room": "x"}, {"shift": "\0"}, {"shift": "None"}, {"find": "zzz"}):
        assert "Nobody matches" in client.get("/people/", bad).text
        client.post("/people/slips/", bad)
    assert with_slips() == set()
    client.post("/people/slips/", filters)
    assert with_slips() == {"visitor"}


def test_a_license_is_flagged_from_the_day_after_it_expires(company):
    for days, flagged in ((0, False), (1, True)):
        expires = timezone.localdate() - timedelta(days=days)
        Person.objects.filter(username="local").update(license_expires=expires)
        assert ("License expired" in client_of(company.boss).get("/people/").text) == flagged


def test_more_people_take_no_more_queries(company):
    client, counts = client_of(company.boss), []
    for batch in range(3):
        with CaptureQueriesContext(connection) as queries:
            client.get("/people/?find=l")
        counts.append(len(queries))
        for at in range(3):
            hire(f"dealer{batch}{at}", company.south, also=[company.north])
    assert counts[1] == counts[2]
