"""Assigning to many people at once, the standard plan, retests, and what a room's manager sees."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from tests.trainer import assessing
from tests.trainer.assessing import age, client_of, end_at_once
from trainer.accounts.models import AuditEntry, CardRoom, Person
from trainer.accounts.signals import people_added
from trainer.assessments import standing
from trainer.assessments.assigning import assign, assign_retests, days_from_now
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment, OwnTable, PlannedTable, Release, Standard
from trainer.assessments.qualifying import Qualifications, State
from trainer.tables.sittings import leave

pytestmark = pytest.mark.django_db
GAME, NEW = "bet-the-set", "/assignments/new/"


def room_with_a_table(name, table, **settings):
    room = CardRoom.objects.create(name=name, **settings)
    room.table = OwnTable.objects.create(room=room, game_key=GAME, name=table)
    return room


@pytest.fixture
def north():
    return room_with_a_table("North", "Pit 1")


@pytest.fixture
def south(north):
    return room_with_a_table("South", "Corner", pass_payout=98)


def hire(name, room, **more):
    return Person.objects.create(username=name, room=room, **more)


@pytest.fixture
def dealers(north, south):
    places = [
        ("north-day", north, "Day"),
        ("north-swing", north, "Swing"),
        ("south-swing", south, "Swing"),
    ]
    return [hire(name, room, shift=shift) for name, room, shift in places]


@pytest.fixture
def boss(north):
    return hire("boss", north, is_manager=True, is_trainee=False)


@pytest.fixture
def south_manager(south):
    made = hire("south-manager", south, is_manager=True, is_trainee=False, manages_every_room=False)
    made.managed_rooms.add(south)
    return made


def post(staff, **fields):
    usual = {"kind": "assessment", "table": GAME, "due": days_from_now(14)}
    return client_of(staff).post(NEW, usual | fields, follow=True)


def a_test(people, by, **terms):
    return assign(people, GAME, by, test_due=days_from_now(3), terms=terms).made[0]


def work_of(person):
    return sorted((each.kind, each.due) for each in standing.assignments_of(person))


def test_a_shift_gets_a_course_and_its_test_in_one_step_and_only_once(boss, dealers):
    asked = {"kind": "both", "shift": "Swing", "course_due": days_from_now(5)}
    assert "You assigned the Bet the Set course to 2 people (Swing)." in post(boss, **asked).text
    again = post(boss, **asked).text
    assert "Skipped north-swing, south-swing. They already have this course." in again
    assert "Nothing new was assigned" in again
    both = [("assessment", days_from_now(14)), ("course", days_from_now(5))]
    assert [work_of(each) for each in dealers] == [[], both, both]
    assert Assignment.objects.count() == AuditEntry.objects.filter(kind="assignments").count() == 2


def test_the_passing_score_is_the_strictest_of_the_peoples_rooms(boss, dealers, north, south):
    north.pass_pace = 120
    north.save()
    assert a_test(dealers[:1], boss).marks == (95, 95, 120)
    dealers[1].other_rooms.add(south)
    assert "98% for winning bets" in client_of(boss).get(NEW, {"people": dealers[1].pk}).text
    post(boss, people=[dealers[1].pk])
    assert Assignment.objects.latest("pk").marks == (98, 95, 120)
    post(boss, room=south.pk, pass_procedure=99)
    assert Assignment.objects.latest("pk").marks == (98, 99, 120)


def test_a_room_that_does_not_run_the_table_does_not_set_its_score(boss, dealers, south):
    OwnTable.objects.filter(room=south).update(game_key="sp21")
    work = a_test(dealers, boss)
    assert (work.marks, str(work)) == ((95, 95, 150), "Pit 1 test")


def test_only_work_that_is_still_open_keeps_someone_from_getting_it_again(boss, dealers):
    first = a_test(dealers, boss, most_attempts=1)
    leave(standing.start(first, dealers[0]))
    end_at_once(standing.start(first, dealers[1]))
    done = assign([*dealers, boss], GAME, boss, test_due=days_from_now(3))
    assert done.people == set(dealers[:2])
    assert {each.person for each in done.skipped} == {dealers[2], boss}
    Assignment.objects.filter(pk=first.pk).update(withdrawn=True)
    assert a_test(dealers, boss).person == dealers[2]


def test_a_class_gets_the_work_as_a_class_unless_someone_is_skipped(group, instructor, trainee):
    post(instructor, training_class=group.pk, kind="course")
    a_test([trainee], instructor)
    late = Person.objects.create(username="late", training_class=group)
    assert "Skipped Test Trainee." in post(instructor, training_class=group.pk).text
    assert [len(work_of(each)) for each in (trainee, late)] == [2, 2]


def test_a_class_with_nobody_in_it_gets_the_work_once(group, instructor):
    group.members.clear()
    for _ in range(2):
        post(instructor, training_class=group.pk)
    assert Assignment.objects.get().training_class == group


@pytest.mark.parametrize(
    ("fields", "error"),
    [
        ({}, "Choose who the work is for."),
        ({"who": "chosen"}, "Check at least one person."),
        ({"people": [10**30]}, "errorlist"),
        ({"shift": "Nights"}, "None of your people has that shift."),
        ({"who": "everyone", "table": "variant-9"}, "Select a valid choice."),
        ({"who": "everyone", "due": "2001-01-01"}, "That date has passed."),
        ({"who": "everyone", "kind": "both", "course_due": "2999-01-01"}, "before the course"),
    ],
)
def test_bad_input_is_named_and_assigns_nothing(boss, dealers, fields, error):
    assert error in post(boss, **fields).text
    assert not Assignment.objects.exists()


def test_staff_assign_only_to_their_own_people(south_manager, dealers, north, group, instructor):
    for staff in (south_manager, instructor):
        assert "north-day" not in client_of(staff).get(NEW, {"people": dealers[0].pk}).text
        assert "not on your list" in post(staff, people=[dealers[0].pk]).text
    post(south_manager, room=north.pk)
    assert post(dealers[0], who="everyone").status_code == 403
    assert not Assignment.objects.exists()
    group.members.add(*dealers)
    released = {
        "kind": "course",
        "table": GAME,
        "due": days_from_now(1),
        "training_class": group.pk,
    }
    client_of(south_manager).post("/assignments/", released)
    assert list(standing.people_on(Assignment.objects.get())) == [dealers[2]]


def test_the_form_offers_own_tables_first_and_a_few_names_at_a_time(boss, north):
    crowd = Person.objects.bulk_create(Person(username=f"dealer-{n:02}") for n in range(60))
    office = client_of(boss)
    page = office.get(NEW).text
    assert page.index(">Pit 1<") < page.index("Other tables")
    assert ('name="room"' in page, page.count('name="people"')) == (False, 12)
    found = office.post(NEW, {"preview": 1, "find": "dealer-41", "people": crowd[59].pk}).text
    assert (found.count('name="people"'), f'value="{crowd[59].pk}" checked' in found) == (2, True)
    path = f"/assignments/{a_test(crowd, boss).pk}/"
    pages = [
        office.get(path, asked).context["rows"] for asked in ({}, {"page": 2}, {"find": "-41"})
    ]
    assert list(map(len, pages)) == [50, 10, 1]


def test_a_rooms_manager_sees_and_helps_only_their_own_people(boss, south_manager, dealers):
    Standard.objects.create(supervision="optional")
    work, office = a_test(dealers, boss, most_attempts=1), client_of(south_manager)
    path, course = f"/assignments/{work.pk}/", assign(dealers, GAME, boss).made[0]
    end_at_once(standing.start(work, dealers[0]))
    theirs, other = (end_at_once(standing.start(work, dealers[n]), payouts=0) for n in (2, 1))
    for page in (path, f"/assignments/{course.pk}/"):
        text = office.get(page).text
        assert ("south-swing" in text, "north-" in text, "1 person" in text) == (True, False, True)
    for staff, counts in ((boss, (3, 1)), (south_manager, (1, 0))):
        listed = client_of(staff).get("/assignments/").context["assignments"][-1]
        assert (listed.headcount, listed.passes) == counts
    gives = [office.post(f"{path}people/{each.pk}/attempt/").status_code for each in dealers[1:]]
    void = {"outcome": "void", "reason": "The phone died."}
    voids = [office.post(f"/attempts/{each.pk}/end/", void).status_code for each in (other, theirs)]
    assert gives == voids == [404, 302]
    office.post(f"{path}release/")
    assert office.post(f"{path}release/", {"person": dealers[1].pk}).status_code == 404
    assert [each.trainee for each in Release.objects.all()] == [dealers[2]]
    refused = [office.post(path), office.post(f"{path}edit/"), office.get(f"{path}withdraw/")]
    assert [each.status_code for each in refused] == [403] * 3


def test_work_is_changed_only_by_those_who_have_all_its_people(
    boss, south_manager, dealers, group, instructor
):
    theirs, other = a_test(dealers[2:], boss), a_test(dealers[:2], boss)
    assert list(Assignment.objects.seen_by(south_manager)) == [theirs]
    assert not Assignment.objects.seen_by(instructor).exists()
    for staff in (south_manager, instructor):
        assert client_of(staff).post(f"/assignments/{other.pk}/").status_code == 404
    client_of(south_manager).post(f"/assignments/{theirs.pk}/")
    assert list(Assignment.objects.filter(withdrawn=True)) == [theirs]


def test_a_rooms_manager_sees_their_part_of_a_class(south_manager, dealers, group):
    work = assessing.assign(group)
    assert not Assignment.objects.seen_by(south_manager).exists()
    group.members.add(dealers[2])
    rows = client_of(south_manager).get(f"/assignments/{work.pk}/").context["rows"]
    assert [person for person, _ in rows] == [dealers[2]]


def test_the_list_is_paged_and_takes_a_fixed_number_of_queries(boss, dealers):
    office, counts = client_of(boss), []
    for _ in range(2):
        for _ in range(11):
            Assignment.objects.filter(pk=a_test(dealers, boss).pk).update(withdrawn=True)
        with CaptureQueriesContext(connection) as made:
            office.get("/assignments/")
        counts.append(len(made))
    assert counts[0] == counts[1]
    assert len(office.get("/assignments/?page=2").context["assignments"]) == 2


def save_plan(staff, room, **fields):
    fields = {"planned": "on", "course_days": 10, "test_days": 30} | fields
    data = {f"{room.table.key}-{name}": value for name, value in fields.items()}
    return client_of(staff).post(f"/assignments/plan/{room.pk}/", data)


@pytest.mark.parametrize("by_a_command", [False, True])
def test_new_trainees_get_their_home_rooms_plan(boss, dealers, north, south, by_a_command):
    for _ in range(2):
        save_plan(boss, north)
    assert (Assignment.objects.count(), AuditEntry.objects.count()) == (0, 1)
    new = [hire("new", north), hire("staff", north, is_trainee=False), hire("visitor", south)]
    new[2].other_rooms.add(north)
    people_added.send(Person, people=new, by=None if by_a_command else boss)
    plan = [("assessment", days_from_now(30)), ("course", days_from_now(10))]
    assert [work_of(each) for each in (*new, dealers[0])] == [plan, [], [], []]


def test_a_plan_is_checked_and_only_its_rooms_manager_changes_it(
    south_manager, north, south, instructor
):
    assert save_plan(south_manager, north).status_code == 404
    assert save_plan(instructor, south).status_code == 403
    assert "before the course" in save_plan(south_manager, south, test_days=5).text
    assert "Enter a number of days" in save_plan(south_manager, south, test_days="").text
    assert not PlannedTable.objects.exists()
    save_plan(south_manager, south)
    assert PlannedTable.objects.get().table == south.table
    save_plan(south_manager, south, planned="", test_days="x")
    assert not PlannedTable.objects.exists()


def passed(person, boss, days_ago):
    made = end_at_once(standing.start(a_test([person], boss), person))
    sign(made, boss)
    age(made, days_ago)


def test_a_retest_is_due_on_the_last_day_of_the_pass_and_renews_it(boss, dealers, north):
    soon, expired = dealers[:2]
    passed(soon, boss, 350)
    passed(expired, boss, 400)
    expires = Qualifications([soon.pk]).at(soon.pk, north.table).expires
    pairs = [(soon, north.table), (expired, north.table)]
    made = assign_retests(pairs, boss).made
    assert {each.person: each.due for each in made} == {
        soon: expires - timedelta(days=1),
        expired: timezone.localdate() + timedelta(days=7),
    }
    retest = end_at_once(standing.start(Assignment.objects.filter(person=soon).latest("pk"), soon))
    again = assign_retests(pairs, boss)
    assert (again.made, {each.person for each in again.skipped}) == ([], {soon, expired})
    sign(retest, boss)
    assert Qualifications([soon.pk]).at(soon.pk, north.table).state is State.READY


def test_the_retests_page_assigns_one_for_each_expiring_pass(boss, south_manager, dealers, south):
    dealers[0].other_rooms.add(south)
    for person, days in zip(dealers, (350, 350, 10), strict=True):
        passed(person, boss, days)
    path = "/assignments/retests/"
    assert [each.person for each in client_of(south_manager).get(path).context["page"]] == dealers[
        :1
    ]
    assert client_of(dealers[0]).post(path).status_code == 403
    for _ in range(2):
        client_of(boss).post(path)
    retests = Assignment.objects.filter(label="Retest")
    assert sorted((each.person.username, each.pass_payout) for each in retests) == [
        ("north-day", 98),
        ("north-swing", 95),
    ]
    assert "There is no retest to assign" in client_of(boss).get(path).text


def test_the_form_warns_about_people_whose_rooms_do_not_run_the_table(manager):
    north, south = room_with_a_table("North", "Main pit"), CardRoom.objects.create(name="South")
    OwnTable.objects.create(room=south, game_key="sp21")
    for name, room in (("home", north), ("away", south), ("visitor", south)):
        visitor = Person.objects.create(username=name, room=room)
    visitor.other_rooms.add(north)
    office = client_of(manager)
    assert "One of these people works in no room" in office.get(f"{NEW}?table={GAME}").text
    assert "in no room" not in office.get(f"{NEW}?table={GAME}&room={north.pk}").text
    assert "in no room" not in office.get(f"{NEW}?room={south.pk}").text


def test_a_persons_page_lists_the_work_that_they_still_owe(manager, trainee):
    (course,) = assign([trainee], "sp21", manager, course_due=days_from_now(5)).made
    (test,) = assign([trainee], GAME, manager, test_due=days_from_now(5)).made
    end_at_once(standing.start(test, trainee))
    page = client_of(manager).get(f"/reports/people/{trainee.pk}/")
    assert [each.assignment for each in page.context["work"]] == [course]
    assert f'href="/assignments/{course.pk}/"' in page.text


def test_a_rooms_test_skips_its_ready_dealers_unless_they_are_chosen_by_name(manager):
    north = room_with_a_table("North", "Main pit")
    ready, new = (Person.objects.create(username=name, room=north) for name in ("old", "new"))
    (test,) = assign([ready], GAME, manager, test_due=days_from_now(5)).made
    sign(end_at_once(standing.start(test, ready)), manager)
    asked = {"kind": "assessment", "table": GAME, "due": days_from_now(5), "room": north.pk}
    page = client_of(manager).post(NEW, asked | {"who": "everyone"}, follow=True).text
    assert "Skipped old. They are already Ready" in page
    assert Assignment.objects.order_by("pk").last().person == new
    client_of(manager).post(NEW, asked | {"who": "chosen", "people": ready.pk})
    assert Assignment.objects.order_by("pk").last().person == ready
