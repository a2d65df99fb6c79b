"""Changing work that is set, and finding people in a large class."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.trainer.assessing import assign, attempt, client_of, finish
from tests.trainer.test_reports import SITTINGS, deal, text
from trainer.accounts.models import AuditEntry, Person, TrainingClass
from trainer.assessments import standing
from trainer.assessments.models import Assignment
from trainer.tables.models import Mark
from trainer.tables.sittings import leave


def audited():
    return list(
        AuditEntry.objects.filter(kind="assignments").order_by("pk").values_list("words", flat=True)
    )


@pytest.fixture
def office(instructor):
    return client_of(instructor)


def edit(office, assignment, **changes):
    path = f"/assignments/{assignment.pk}/edit/"
    form = {field.name: field.value() for field in office.get(path).context["form"]}
    return office.post(path, form | changes)


def test_an_edit_is_audited_and_reaches_no_attempt_that_has_begun(office, group, trainee):
    assignment = assign(group)
    sitting, later = standing.start(assignment, trainee), assignment.due + timedelta(days=7)
    edit(office, assignment, due=later, pass_pace=50, open_book=True)
    assert audited()[1:] == [
        f"Edited {assignment} for Spring. Due: {later} (was {assignment.due}). "
        "Most time, % of par: 50 (was 150). Open book: yes (was no)."
    ]  # fmt: skip
    assert client_of(trainee).get("/rules/").status_code == 403
    assert finish(sitting, seconds=lambda step: 4).passed


def test_overdue_work_can_be_edited_but_not_moved_into_the_past(office, group):
    assignment, today = assign(group), timezone.localdate()
    Assignment.objects.update(due=today - timedelta(days=3))
    assert edit(office, assignment, most_attempts=4).status_code == 302
    assert "That date has passed" in edit(office, assignment, due=today - timedelta(days=1)).text


def test_work_for_one_person_is_theirs_alone_and_moves_with_them(office, group, trainee, outsider):
    group.members.add(outsider)
    outsider.refresh_from_db()
    assignment = assign(group, person=trainee.pk)
    assert audited() == [f"Set {assignment} for Test Trainee, due {assignment.due}."]
    assert standing.work_for(outsider) == []
    assert client_of(outsider).post(f"/assignments/{assignment.pk}/start/").status_code == 404
    assert "outsider" not in office.get(f"/assignments/{assignment.pk}/").text
    TrainingClass.objects.create(name="Fall").members.add(trainee)
    trainee.refresh_from_db()
    assert [each.assignment for each in standing.work_for(trainee)] == [assignment]


def test_one_person_is_given_one_more_attempt_however_often_it_is_clicked(
    office, group, trainee, outsider
):
    group.members.add(outsider)
    assignment = assign(group, most_attempts=1)
    for person in (trainee, outsider):
        leave(standing.start(assignment, person))
    for _ in range(2):
        office.post(f"/assignments/{assignment.pk}/people/{trainee.pk}/attempt/")
    assert [standing.standing_of(assignment, p).attempts_left for p in (trainee, outsider)] == [
        1,
        0,
    ]
    assert audited()[1:] == [f"Gave Test Trainee another attempt at {assignment}."]
    attempt(assignment, trainee)
    assert not standing.standing_of(assignment, trainee).may_start
    office.post(f"/assignments/{assignment.pk}/people/{trainee.pk}/attempt/")
    assert standing.standing_of(assignment, trainee).words == "Passed, 1 attempt left"


def test_withdraw_asks_first_and_an_attempt_under_way_can_be_finished(office, group, trainee):
    assignment = assign(group)
    sitting = standing.start(assignment, trainee)
    assert f'href="/assignments/{assignment.pk}/withdraw/"' in office.get(f"/assignments/{assignment.pk}/").text  # fmt: skip
    assert (
        "the 1 under way can be finished"
        in office.get(f"/assignments/{assignment.pk}/withdraw/").text
    )
    assert not Assignment.objects.get().withdrawn
    for _ in range(2):
        office.post(f"/assignments/{assignment.pk}/")
    assert audited()[1:] == [f"Withdrew {assignment} for Spring."]
    assert "Resume" in client_of(trainee).get("/").text
    leave(sitting)
    assert standing.work_for(trainee) == []


def test_a_move_to_another_class_hides_no_attempt(office, group, trainee):
    assignment = assign(group, most_attempts=2)
    leave(standing.start(assignment, trainee))
    made = attempt(assignment, trainee)
    fall, theirs = TrainingClass.objects.create(name="Fall"), Person.objects.create(username="new", is_instructor=True)  # fmt: skip
    fall.members.add(trainee)
    fall.instructors.add(theirs)
    trainee.refresh_from_db()
    pages = [
        (office, f"/assignments/{assignment.pk}/"),
        (client_of(theirs), f"/reports/people/{trainee.pk}/"),
    ]
    for client, path in pages:
        links = re.findall(r'href="(/tables/\d+/summary/|/records/\d+/)"', client.get(path).text)
        assert len(set(links)) == 3
        assert {client.get(link).status_code for link in links} == {200}
        assert client.get(f"/rounds/{made.sitting.rounds.first().pk}/").status_code == 200
    assert "Moved to Fall" in office.get(pages[0][1]).text
    assert office.get(pages[1][1]).status_code == 404
    assert f"/records/{made.pk}/" in client_of(trainee).get("/").text
    client_of(theirs).post(f"/assignments/{assignment.pk}/people/{trainee.pk}/attempt/")
    assert standing.work_for(trainee)[0].may_start


@pytest.fixture
def crowd(group):
    people = (Person(username=f"simulated-{n}", last_name=f"A{n:03}", employee_id=f"E{n:03}", training_class=group) for n in range(299))  # fmt: skip
    return Person.objects.bulk_create(people)


def names(page):
    return re.findall(r'<th scope="row"><a [^>]*>(.*?)</a>', page)


def test_the_grid_searches_filters_and_totals_the_whole_class(
    office, group, trainee, manager, crowd
):
    assignment = assign(group)
    attempt(assignment, trainee, signer=manager)
    attempt(assignment, crowd[200])
    leave(standing.start(assignment, crowd[120]))
    page = office.get(f"/reports/?game=bet-the-set&group={group.pk}").text
    assert "Test Trainee" not in names(page)
    assert "1 of 300 ready Passed, to sign 1 Not passed 1 Not assessed 297" in text(page)
    assert "1 record to sign" in page
    for asked, found in [
        ("state=tonight", ["Test Trainee"]),
        ("state=unsigned", ["A200"]),
        ("state=failed", ["A120"]),
        ("state=failed&game=sp21", []),
        ("find=trainee,+TEST", ["Test Trainee"]),
        ("find=e123", ["A123"]),
        ("find=%25", []),
        ("find=a12&state=failed", ["A120"]),
    ]:
        assert names(office.get(f"/reports/?{asked}").text) == found, asked


def test_the_heat_maps_total_covers_the_class_and_not_the_page(office, trainee, crowd):
    for person in (trainee, crowd[0]):
        deal(person, *SITTINGS[0])
    marks = Mark.objects.filter(skill="dealing")
    page = office.get("/reports/skills/?game=lucky-lucky").text
    assert "Test Trainee" not in page
    total = re.search(r"Dealing in order</th>.*?(\d+)/(\d+)", page, re.S).groups()
    assert tuple(map(int, total)) == (marks.filter(mistake="").count(), marks.count())


@pytest.mark.parametrize("path", ["", "skills/", "people/{}/", "export/sittings.csv"])
def test_a_from_date_after_the_to_date_gets_a_message(office, group, trainee, path):
    asked = {"since": "2026-03-02", "until": "2026-03-01"}
    page = office.get(f"/reports/{path.format(trainee.pk)}", asked, follow=True).text
    assert "From is after To" in page
    assert "From is after To" not in office.get("/reports/", asked | {"until": "2026-03-02"}).text
