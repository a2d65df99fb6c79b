"""A manager of certain rooms cannot widen what they, or anyone else, can see."""

import pytest
from channels.db import database_sync_to_async as sync

from tests.staged import script, seat, staged
from tests.trainer.accounts.test_people import edit, with_slips
from tests.trainer.assessing import client_of
from tests.trainer.company import hire
from tests.trainer.sockets import open_socket
from trainer.accounts.models import Person, TrainingClass, audit
from trainer.accounts.sockets import GO_ELSEWHERE
from trainer.tables.models import Sitting

ROUND = script("lucky-lucky", "9C 8D", seat(1, "AS KD"))


def a_class(name, members=(), instructors=()):
    made = TrainingClass.objects.create(name=name)
    made.members.set(members)
    made.instructors.set(instructors)
    return made


def test_no_account_with_a_wider_reach_can_be_edited_reset_or_given_a_slip(company):
    north, client = company.north, client_of(company.boss)
    regional = hire("regional", north, manages=[north, company.south])
    teacher, former = hire("teacher", north, is_instructor=True), hire("former", north)
    remembers = hire("remembers", north, is_instructor=True)
    a_class("Mixed", [company.stranger], [teacher, former])
    old = a_class("Old", [], [remembers])
    Sitting.objects.filter(pk=staged(company.stranger, ROUND).pk).update(set_for=old)
    wider = [company.chief, regional, teacher, former, remembers]
    ours = a_class("Ours", wider)
    hire("peer", north, manages=[north])
    for person in wider:
        for path in (f"/people/{person.pk}/", f"/people/{person.pk}/link/"):
            assert client.post(path, {"username": "mine", "is_trainee": "on"}).status_code == 403
    assert "5 accounts can see people outside" in client.post(f"/classes/{ours.pk}/slips/").text
    assert with_slips() == set()
    client.post("/people/slips/")
    assert with_slips() == {"boss", "local", "visitor", "peer"}


@pytest.mark.parametrize("who", ["boss", "local"])
def test_no_wider_scope_or_other_room_can_be_given(company, who):
    person, south = getattr(company, who), company.south.pk
    for wider in (
        {"manages_every_room": "True"},
        {"managed_rooms": [company.north.pk, south]},
        {"room": south},
        {"other_rooms": [south]},
    ):
        assert "errorlist" in edit(company.boss, person, is_manager="on", **wider).text
        assert company.south not in (*person.rooms_managed, person.room, *person.other_rooms.all())


def test_a_manager_made_by_a_room_manager_has_only_that_room(company):
    company.local.managed_rooms.add(company.south)  # from when they were last a manager
    edit(company.boss, company.local, is_manager="on")
    client_of(company.boss).post("/people/", {"username": "new", "is_manager": "on"})
    for person in (company.local, Person.objects.get(username="new")):
        assert list(person.rooms_managed) == [company.north]


def test_a_manager_with_no_room_adds_nobody(company):
    company.boss.managed_rooms.clear()
    page = client_of(company.boss).post("/people/", {"username": "new", "is_trainee": "on"}).text
    assert "You manage no room" in page
    assert not Person.objects.filter(username="new").exists()


def test_a_visitor_keeps_their_home_room_and_the_rooms_that_others_gave_them(company):
    visitor = company.visitor
    edit(company.boss, visitor, first_name="Saved", room=company.north.pk)
    assert (visitor.first_name, visitor.room) == ("Saved", company.south)
    assert set(visitor.other_rooms.all()) == {company.north, company.east}
    edit(company.boss, visitor, other_rooms=None)
    assert list(visitor.other_rooms.all()) == [company.east]


def test_a_class_is_no_way_to_see_outsiders(company):
    boss, client = company.boss, client_of(company.boss)
    edit(boss, boss, is_instructor="on")
    theirs = hire("theirs", company.south, is_instructor=True)
    mixed = a_class("Mixed", [company.local, company.stranger], [theirs])
    empty = a_class("Empty", [], [theirs])
    for group in (mixed, empty):
        taken = client.post(f"/classes/{group.pk}/", {"name": "Mine", "instructors": [boss.pk]})
        assert taken.status_code == 404
    assert "valid choice" in edit(boss, company.local, training_class=empty.pk).text
    assert "valid choice" in client.post("/classes/", {"name": "A", "instructors": theirs.pk}).text
    listed = client.get("/classes/")
    assert [(each, each.size) for each in listed.context["classes"]] == [(mixed, 1)]
    assert "theirs" not in listed.text
    client.post(f"/classes/{mixed.pk}/slips/")
    assert with_slips() == {"local"}


def test_teaching_outsiders_shows_them_but_does_not_hand_over_their_accounts(company):
    edit(company.boss, company.boss, is_instructor="on")
    a_class("Mixed", [company.stranger], [company.boss])
    client = client_of(company.boss)
    assert "stranger" in client.get("/people/").text
    assert client.post(f"/people/{company.stranger.pk}/link/").status_code == 403


def test_saving_a_class_keeps_its_instructor_from_another_room(company):
    theirs = hire("theirs", company.south, is_instructor=True)
    mine = hire("mine", company.north, is_instructor=True)
    group, client = a_class("Ours", [company.local], [theirs]), client_of(company.boss)
    client.post(f"/classes/{group.pk}/", {"name": "Ours", "instructors": [mine.pk]})
    assert set(group.instructors.all()) == {mine, theirs}
    assert "Ours is now taught by mine." in client.get("/audit/").text


def test_the_site_always_keeps_a_real_company_manager(company):
    chief, narrower = company.chief, {"manages_every_room": "False"}
    narrower["managed_rooms"] = [company.north.pk]
    demo = hire("demo", company.north, is_manager=True, is_simulated=True)
    for change in (narrower, {"is_manager": None}, {"is_active": None}):
        assert "Only another manager" in edit(chief, chief, **change).text
        assert "the only company manager" in edit(demo, chief, **change).text
    edit(chief, company.boss, manages_every_room="True")
    edit(company.boss, chief, **narrower)
    assert list(Person.objects.company_managers()) == [company.boss]


def test_a_taken_name_does_not_say_whose_it_is(company):
    Person.objects.filter(username="stranger").update(last_name="Hidden", employee_id="77")
    page = edit(company.boss, company.local, username="STRANGER", employee_id="77").text
    assert page.count("Someone already has that") == 2
    assert "Hidden" not in page


def test_the_audit_log_shows_only_lines_about_a_managers_own_people(company):
    boss, away = company.boss, hire("away", company.south, is_manager=True)
    audit(boss, "assignments", "A line of the boss.")
    audit(away, "assignments", "A line that may name anyone.")
    edit(away, company.local, shift="Early")
    edit(away, company.stranger, shift="Late")
    edit(boss, company.visitor, other_rooms=None)
    page = client_of(boss).get("/audit/")
    assert [each.words[:18] for each in page.context["page"]] == [
        "The shift of local",
        "A line of the boss",
    ]
    assert "Someone outside your rooms" in page.text
    edit(company.chief, away, manages_every_room="False", managed_rooms=[company.east.pk])
    assert "may name anyone" not in client_of(away).get("/audit/").text


LOSSES = {
    "the manager's room": lambda c: c.boss.managed_rooms.clear(),
    "the visitor's room": lambda c: c.north.visitors.remove(c.visitor),
    "the role": lambda c: Person.objects.filter(pk=c.boss.pk).update(is_manager=False),
}


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("loss", [*LOSSES, "the company"])
async def test_an_open_socket_loses_access_at_once(company, loss):
    whole = loss == "the company"
    viewer, watched = (
        (company.chief, company.stranger) if whole else (company.boss, company.visitor)
    )
    sitting = await sync(staged)(watched, ROUND)
    watcher = await open_socket(f"/ws/floor/{sitting.pk}/", viewer)
    floor = await open_socket("/ws/floor/", viewer)
    await watcher.receive()
    await floor.receive()
    if whole:
        viewer.manages_every_room = False
        await sync(viewer.save)()
    else:
        await sync(LOSSES[loss])(company)
    assert await watcher.close_code() == GO_ELSEWHERE
    if loss == "the role":
        assert await floor.close_code() == GO_ELSEWHERE
    else:
        assert "floor-changed" in await floor.receive()
    for socket in (watcher, floor):
        await socket.disconnect()
