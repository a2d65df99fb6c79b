"""The way to Today, the numbers of Ready dealers, and the first day's checklist."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from tests.trainer.assessing import client_of
from tests.trainer.today.arranging import GAME, hire, in_days, set_test, take, try_a_lesson
from trainer.accounts.models import CardRoom, SetUpLink
from trainer.assessments.assigning import assign
from trainer.assessments.models import OwnTable
from trainer.tables.models import Sitting

pytestmark = pytest.mark.django_db


def test_staff_land_on_today_and_can_still_reach_their_own_training(
    client, manager, trainee, quick_passwords
):
    manager.set_password("a long password")
    manager.save()
    sign_in = {"username": "manager", "password": "a long password"}
    came_from = {"Referer": "http://testserver/sign-in/?next=/"}
    landed = client.post("/sign-in/", sign_in, follow=True, headers=came_from)
    assert landed.redirect_chain[-1][0] == "/today/"
    assert 'href="/?training"' in landed.text
    assert 'href="/practice/"' in client.get("/?training").text
    from_a_goal = client.get("/", headers={"Referer": "http://testserver/practice/goal/"})
    assert "Welcome to Dealer Trainer" in from_a_goal.text
    assert client.get("/?game=sp21").url == "/practice/?game=sp21"
    assert "/today/" not in client_of(trainee).get("/").text


def test_the_menu_speaks_of_rooms_only_when_there_are_several(manager):
    assert ">Our room</a>" in client_of(manager).get("/today/").text
    CardRoom.objects.create(name="North")
    assert ">Rooms</a>" in client_of(manager).get("/today/").text


def numbers(viewer):
    rooms = client_of(viewer).get("/today/").context["rooms"]
    return {
        (str(each.room), cell.shift): (cell.dealers, cell.is_thin)
        for each in rooms
        for _, cells in each.tables
        for cell in cells
    }


def test_ready_dealers_are_counted_for_each_room_table_and_shift(manager, instructor, group):
    main, north = CardRoom.main(), CardRoom.objects.create(name="North")
    table, _ = (OwnTable.objects.create(room=room, game_key=GAME) for room in (main, north))
    dealers = [
        hire("a", shift="Day", training_class=group),
        hire("b", shift="Day"),
        hire("c", shift="Swing"),
        hire("unlicensed", shift="Grave", license_expires=in_days(-1)),
    ]
    dealers[2].other_rooms.add(north)
    work = set_test(dealers, manager)
    for each in dealers:
        take(work, each, signer=manager)
    assert numbers(manager) == {
        ("Our room", "Day"): (2, False),
        ("Our room", "Swing"): (1, True),
        ("Our room", "Grave"): (0, True),
        ("Our room", ""): (3, False),
        ("North", "Swing"): (1, True),
        ("North", ""): (1, False),
    }
    link = f"/reports/?room={main.pk}&amp;table={table.key}&amp;state=tonight&amp;shift=Swing"
    assert link in client_of(manager).get("/today/").text
    assert numbers(instructor) == {("Our room", "Day"): (1, True), ("Our room", ""): (1, False)}


def test_a_site_with_no_shifts_has_one_number_for_a_table(manager):
    OwnTable.objects.create(game_key=GAME)
    assert numbers(manager) == {("Our room", ""): (0, True)}


def test_a_room_with_no_tables_and_no_trainees_is_not_counted_or_printed(manager):
    manager.is_trainee = False
    manager.save()
    north = CardRoom.objects.create(name="North")
    OwnTable.objects.create(room=north, game_key=GAME)
    assert numbers(manager) == {("North", ""): (0, True)}
    printed = client_of(manager).get("/reports/tonight/").context["rooms"]
    assert [room for room, _ in printed] == [north]


def ticks(viewer):
    return [step.is_done for step in client_of(viewer).get("/today/").context["steps"]]


def test_each_step_of_the_first_day_ticks_itself_off(manager, instructor):
    instructor.is_simulated = True
    instructor.save()
    demo = CardRoom.objects.create(name="Demo", is_simulated=True)
    OwnTable.objects.create(room=demo, game_key=GAME)
    assign([hire("simulated", is_simulated=True, room=demo)], GAME, manager)
    assert ticks(instructor) == []
    assert ticks(manager) == [False] * 5
    CardRoom.objects.filter(is_simulated=False).update(name="Main")
    assert ticks(manager) == [True] + [False] * 4
    OwnTable.objects.create(game_key=GAME)
    assert ticks(manager) == [True] * 2 + [False] * 3
    new = hire("new", password="!")
    assert ticks(manager) == [True] * 3 + [False] * 2
    SetUpLink.issue(new)
    assert ticks(manager) == [True] * 4 + [False]
    assign([new], GAME, manager)
    assert ticks(manager) == []


def test_a_site_that_has_long_been_in_use_gets_no_checklist(manager, trainee):
    try_a_lesson(trainee)
    assert ticks(manager)
    Sitting.objects.update(started=timezone.now() - timedelta(days=31))
    assert ticks(manager) == []


def test_more_people_take_no_more_queries(manager):
    def queries(first, last):
        people = [
            hire(f"p{n}", password="!", shift=f"S{n}", license_expires=in_days(n))
            for n in range(first, last)
        ]
        work = set_test(people, manager, due=-1)
        for n, each in enumerate(people):
            if n % 3:
                take(work, each, payouts=100 if n % 3 == 1 else 10)
        client = client_of(manager)
        client.get("/today/")
        with CaptureQueriesContext(connection) as made:
            client.get("/today/")
        return len(made)

    assert queries(0, 3) == queries(3, 12)
