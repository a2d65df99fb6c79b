"""A manager's suspension of Ready at one table."""

import pytest
from django.urls import reverse

from games.core.errors import IllegalError
from tests.trainer.assessing import age, assign, client_of, end_at_once
from tests.trainer.assessments.test_readiness import GAME
from tests.trainer.retraining.cases import a_case
from tests.trainer.retraining.doing import assigned, take_a_check
from tests.trainer.retraining.test_program import audited, post, text_of
from trainer.accounts.models import CardRoom, Person
from trainer.assessments import standing
from trainer.assessments.grading import sign
from trainer.assessments.models import OwnTable
from trainer.assessments.qualifying import Qualifications
from trainer.retraining import directing


@pytest.fixture
def table(db):
    return OwnTable.objects.create(game_key=GAME, name="Main pit")


@pytest.fixture
def ready(table, group, trainee, manager):
    sign(made := end_at_once(standing.start(assign(group), trainee)), manager)
    return made


def state(person, table=None):
    known = Qualifications([person.pk])
    return known.at(person.pk, table or known.first_table(person.pk, GAME)).state


def test_it_holds_at_that_table_alone_until_the_first_check_is_passed(
    ready, table, trainee, manager
):
    other, case = OwnTable.objects.create(game_key=GAME), a_case(trainee, manager, table=table)
    for _ in range(2):
        post(manager, "assign-retraining", case, suspend="on")
    assert (audited("Suspended Ready"), trainee.suspensions.count()) == (1, 1)
    take_a_check(case, passed=False)
    assert (state(trainee, table), state(trainee, other)) == ("suspended", "ready")
    take_a_check(case)
    assert state(trainee, table) == "ready"
    assert audited("suspension of Ready at Main pit ended") == 1
    with pytest.raises(IllegalError, match="first check"):
        directing.suspend(case, manager)


def test_a_check_neither_gives_ready_nor_ends_it(ready, table, trainee, outsider, manager):
    take_a_check(assigned(trainee, manager, table=table), passed=False)
    take_a_check(assigned(outsider, manager, suspend=True, table=table))
    assert (state(trainee), state(outsider)) == ("ready", "untested")


def test_every_report_shows_it_and_none_shows_the_hand(ready, table, trainee, manager):
    office = client_of(manager)

    def on_the_floor():
        counted = office.get("/today/").context["rooms"][0].tables[0][1][-1].dealers
        return counted, "Test Trainee" in office.get(reverse("tonight")).text

    assert on_the_floor() == (1, True)
    case = assigned(trainee, manager, suspend=True, table=table)
    assert on_the_floor() == (0, False)
    person = reverse("person-report", args=[trainee.pk])
    for path in ("/reports/", "/reports/?state=suspended", person, reverse("record", args=[ready.pk]), "/reports/export/readiness.csv"):  # fmt: skip
        page = text_of(office.get(path))
        assert "Suspended" in page, path
        assert "37.50" not in page
        assert "Paid even money" not in page
    post(manager, "lift-suspension", case)
    assert on_the_floor() == (1, True)
    assert audited("Lifted the suspension") == 1


def test_only_a_manager_of_the_dealers_room_suspends_or_lifts(
    ready, table, group, trainee, instructor, manager
):
    teacher = Person.objects.create(
        username="south", is_manager=True, is_instructor=True, manages_every_room=False
    )
    teacher.managed_rooms.add(CardRoom.objects.create(name="South"))
    group.instructors.add(teacher)
    case = a_case(trainee, instructor, table=table)
    for staff in (instructor, teacher):
        assert "Suspend Ready" not in client_of(staff).get(case.get_absolute_url()).text
        assert post(staff, "assign-retraining", case, suspend="on").status_code == 403
    directing.assign(case, manager, and_suspend=True)
    for staff in (instructor, teacher):
        assert post(staff, "lift-suspension", case).status_code == 403
        assert "only a manager can" in post(staff, "cancel-retraining", case, reason="No").text
    assert state(trainee) == "suspended"
    directing.cancel(case, manager, "It was another dealer")
    assert state(trainee) == "ready"


def test_a_manager_of_the_dealers_other_room_cannot_suspend_at_this_one(
    ready, table, trainee, manager
):
    south = Person.objects.create(username="south", is_manager=True, manages_every_room=False)
    south.managed_rooms.add(room := CardRoom.objects.create(name="South"))
    trainee.other_rooms.add(room)
    case = a_case(trainee, manager, table=table)
    assert post(south, "assign-retraining", case, suspend="on").status_code == 403
    assert state(trainee, table) == "ready"


def test_each_case_holds_its_own_suspension(ready, table, trainee, manager):
    one, two = (assigned(trainee, manager, True, table=table, paid=[p]) for p in ("25", "30"))
    take_a_check(one)
    assert state(trainee) == "suspended"
    take_a_check(two)
    assert state(trainee) == "ready"


def test_a_new_pass_does_not_end_it_and_an_old_one_still_expires(
    ready, table, group, trainee, manager
):
    assigned(trainee, manager, suspend=True, table=table)
    age(ready, 400)
    assert state(trainee) == "expired"
    retest = assign(group)
    page = client_of(trainee).get(f"/assignments/{retest.pk}/start/").text
    assert "To be Ready at Main pit, you also need to pass the first check" in page
    sign(end_at_once(standing.start(retest, trainee)), manager)
    assert state(trainee) == "suspended"


def test_it_outlasts_removing_the_table_and_adding_it_again(ready, table, trainee, manager):
    case = assigned(trainee, manager, suspend=True, table=table)
    table.delete()
    assert state(trainee) == "suspended"
    assert state(trainee, OwnTable.objects.create(game_key=GAME)) == "suspended"
    take_a_check(case)
    assert state(trainee) == "ready"
