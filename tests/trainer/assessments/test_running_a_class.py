"""Changing work that is set, and finding people in a large class."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.trainer.assessing import (
    BOTH_KINDS,
    assign,
    attempt,
    client_of,
    end_at_once,
    finish,
    start_page,
)
from tests.trainer.reports.test_reports import SITTINGS, deal, text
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


@BOTH_KINDS
def test_an_edit_is_audited_and_reaches_no_attempt_that_has_begun(office, group, trainee, part):
    assignment = assign(group, table_work="on")
    sitting = standing.start(assignment, trainee, part=part)
    later = assignment.due + timedelta(days=7)
    edit(office, assignment, due=later, pass_pace=50, open_book=True)
    assert audited()[1:] == [
        f"Edited {assignment} for Spring. Due: {later} (was {assignment.due}). "
        "Time limit, % of target time: 50 (was 150). Open book: yes (was no)."
    ]  # fmt: skip
    assert client_of(trainee).get("/rules/").status_code == 403
    assert finish(sitting, seconds=lambda step: 4 if part == "full" else 3).passed


def test_overdue_work_can_be_edited_but_not_moved_into_the_past(office, group):
    assignment, today = assign(group), timezone.localdate()
    Assignment.objects.update(due=today - timedelta(days=3))
    assert edit(office, assignment, most_attempts=4).status_code == 302
    assert "That date has passed" in edit(office, assignment, due=today - timedelta(days=1)).text


def test_work_for_one_person_is_theirs_alone_and_moves_with_them(office, group, trainee, outsider):
    group.members.add(outsider)
    outsider.refresh_from_db()
    assignment = assign(group, person=trainee.pk)
    assert audited() == [f"Assigned {assignment} to Test Trainee, due {assignment.due}."]
    assert standing.work_for(outsider) == []
    assert client_of(outsider).post(f"/assignments/{assignment.pk}/start/").status_code == 404
    assert "outsider" not in office.get(f"/assignments/{assignment.pk}/").text
    TrainingClass.objects.create(name="Fall").members.add(trainee)
    trainee.refresh_from_db()
    assert [each.assignment for each in standing.work_for(trainee)] == [assignment]


@BOTH_KINDS
def test_one_person_is_given_one_more_attempt_however_often_it_is_clicked(
    office, group, trainee, outsider, part
):
    group.members.add(outsider)
    assignment = assign(group, most_attempts=1, table_work="on")
    give = f"/assignments/{assignment.pk}/people/{trainee.pk}/attempt/"
    for person in (trainee, outsider):
        leave(standing.start(assignment, person, part=part))
    assert f'formaction="{give}" name="part" value="{part}"' in office.get(f"/assignments/{assignment.pk}/").text  # fmt: skip
    for _ in range(2):
        office.post(give, {"part": part})
    left = [standing.standing_of(assignment, p, part).attempts_left for p in (trainee, outsider)]
    assert left == [1, 0]
    assert [each.attempts_left for each in standing.standing_of(assignment, trainee).parts] == [
        1,
        1,
    ]
    what = assignment if part == "full" else f"the table work of {assignment}"
    assert audited()[1:] == [f"Gave Test Trainee another try at {what}."]
    attempt(assignment, trainee, part=part)
    assert not standing.standing_of(assignment, trainee, part).may_start
    office.post(give, {"part": part})
    assert standing.standing_of(assignment, trainee, part).words == "Passed, 1 try left"


@BOTH_KINDS
def test_withdraw_asks_first_and_an_attempt_under_way_can_be_finished(office, group, trainee, part):
    assignment = assign(group, table_work="on")
    sitting = standing.start(assignment, trainee, part=part)
    assert f'href="/assignments/{assignment.pk}/withdraw/"' in office.get(f"/assignments/{assignment.pk}/").text  # fmt: skip
    assert (
        "The 1 person who is working on it now can finish"
        in office.get(f"/assignments/{assignment.pk}/withdraw/").text
    )
    assert not Assignment.objects.get().withdrawn
    for _ in range(2):
        office.post(f"/assignments/{assignment.pk}/")
    assert audited()[1:] == [f"Withdrew {assignment} for Spring."]
    assert "Resume" in client_of(trainee).get("/").text
    leave(sitting)
    assert standing.work_for(trainee) == []


@BOTH_KINDS
def test_a_move_to_another_class_hides_no_attempt(office, group, trainee, part):
    assignment = assign(group, most_attempts=2, table_work="on")
    leave(standing.start(assignment, trainee, part=part))
    made = attempt(assignment, trainee, part=part)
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
        assert len(set(links)) == 2 + made.has_a_record
        assert {client.get(link).status_code for link in links} == {200}
        assert client.get(f"/rounds/{made.sitting.rounds.first().pk}/").status_code == 200
    assert "Moved to Fall" in office.get(pages[0][1]).text
    assert office.get(pages[1][1]).status_code == 404
    result = f"/records/{made.pk}/" if part == "full" else f"/tables/{made.sitting_id}/summary/"
    assert result in client_of(trainee).get("/").text
    client_of(theirs).post(
        f"/assignments/{assignment.pk}/people/{trainee.pk}/attempt/", {"part": part}
    )
    assert client_of(trainee).post(start_page(assignment, part)).url.startswith("/tables/")


@BOTH_KINDS
def test_an_assignment_is_done_only_when_both_parts_are(office, group, trainee, part):
    assignment = assign(group, table_work="on")
    Assignment.objects.update(due=timezone.localdate() - timedelta(days=1))
    for passing, done in ((part, False), ("table_work" if part == "full" else "full", True)):
        end_at_once(standing.start(assignment, trainee, part=passing))
        assert standing.work_for(trainee)[0].is_done == done
        assert ("This was due on" in client_of(trainee).get("/").text) != done
        assert ("Overdue" in office.get(f"/assignments/{assignment.pk}/").text) != done
        assert office.get("/assignments/").context["assignments"][0].passes == done


def test_table_work_that_is_taken_off_can_be_finished_and_is_no_longer_owed(office, group, trainee):
    assignment = assign(group, table_work="on")
    end_at_once(standing.start(assignment, trainee))
    sitting = standing.start(assignment, trainee, part="table_work")
    edit(office, assignment, table_work="")
    assert (
        client_of(trainee).get(start_page(assignment, "table_work")).url == f"/tables/{sitting.pk}/"
    )
    leave(sitting)
    (stands,) = standing.work_for(trainee)
    assert (stands.is_done, stands.work.may_start) == (True, False)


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
    assert "1 of 300 can deal 1 almost" in text(page)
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
    total = re.search(r"Dealing in order</th>.*?(\d+) of (\d+)", page, re.S).groups()
    assert tuple(map(int, total)) == (marks.filter(mistake="").count(), marks.count())


@pytest.mark.parametrize("path", ["", "skills/", "people/{}/", "export/sittings.csv"])
def test_a_from_date_after_the_to_date_gets_a_message(office, group, trainee, path):
    asked = {"since": "2026-03-02", "until": "2026-03-01"}
    page = office.get(f"/reports/{path.format(trainee.pk)}", asked, follow=True).text
    assert "From date is after the To date" in page
    assert (
        "From date is after the To date"
        not in office.get("/reports/", asked | {"until": "2026-03-02"}).text
    )


@pytest.mark.filterwarnings("ignore:StreamingHttpResponse must consume")
@pytest.mark.parametrize("name", ["readiness", "sittings", "mistakes", "table-work"])
def test_every_export_obeys_the_state_filter(office, group, trainee, outsider, name):
    group.members.add(outsider)
    for person in (trainee, outsider):
        deal(person, *SITTINGS[0])
    leave(standing.start(assign(group), outsider))

    def exported(query):
        rows = b"".join(office.get(f"/reports/export/{name}.csv?{query}")).decode().splitlines()
        return {row.split(",")[1] for row in rows[1:]} - {"instructor"}

    assert exported("") == {"Trainee", "outsider"}
    assert exported("state=failed") == {"outsider"}
    assert exported("state=failed&find=trainee") == exported("state=failed&game=sp21") == set()
