"""The staff's pages for chosen skills and hands, and such work on the pages that list any work."""

import pytest
from lxml.html import fromstring

from tests.trainer import assessing
from tests.trainer.assessing import attempt, blind_to, client_of, finish
from tests.trainer.assessments.test_targeted import GAME, LOSES, PAIR, answer, saved, sit, slip
from tests.trainer.reports.test_reports import downloaded
from tests.trainer.site.test_home import due_in, main_buttons, page_of
from tests.trainer.site.test_plain_words import retired_words
from tests.trainer.today.arranging import hire, listed, press, rows
from trainer.accounts.models import AuditEntry, Person
from trainer.assessments import standing
from trainer.assessments.assigning import days_from_now
from trainer.assessments.models import Assignment, Attempt
from trainer.assessments.targeted import assign_targeted
from trainer.site import demo_removal
from trainer.tables.models import Mark, Sitting
from trainer.tables.sittings import leave

pytestmark = pytest.mark.django_db
NEW = "/assignments/skills/"


def form_at(staff, path):
    """What the form would send if nothing on it were changed."""
    sent = {}
    for name, value in page_of(staff, path).xpath("//form[@class='assigning']")[0].form_values():
        sent.setdefault(name, []).append(value)
    return sent


def follow(staff, path, words):
    [link] = page_of(staff, path).xpath("//a[.=$w or @aria-label=$w]/@href", w=words)
    return form_at(staff, link)


def send(staff, form):
    page = client_of(staff).post(NEW, form)
    assert page.status_code == 302, page.context["form"].errors
    return Assignment.objects.latest("pk")


def keys(work):
    return [each.key for each in work.targets]


@pytest.fixture
def failed(group, trainee):
    """A test that was failed on one line, which was missed every time."""
    return attempt(assessing.assign(group), trainee, blind_to(PAIR))


def test_reports_and_a_failed_test_lead_to_the_form_with_the_skill_checked(
    failed, group, trainee, instructor
):
    hire("classmate", training_class=group)
    ways_in = [
        (f"/tables/{failed.sitting_id}/summary/", "Assign these as practice", "chosen"),
        (f"/reports/people/{trainee.pk}/", "Assign the weakest as practice", "chosen"),
        ("/reports/skills/", "Assign Bet the Set: Other pair", "chosen"),
        ("/reports/skills/", "Assign the weakest skills as practice", "everyone"),
    ]
    for path, words, who in ways_in:
        form = follow(instructor, path, words)
        assert (form["table"], form["skills"], form["in_a_row"]) == ([GAME], [PAIR], ["3"]), words
        assert (form["who"], form.get("people")) == (
            [who],
            [str(trainee.pk)] * (who == "chosen") or None,
        )
        assert NEW not in client_of(trainee).get(path).text
    work = send(instructor, form)
    assert (work.training_class, keys(work), work.due) == (group, [PAIR], days_from_now(7))
    assert send(instructor, form) == work


def test_a_failed_table_work_test_leads_to_its_tasks(group, trainee, instructor):
    test = assessing.assign(group, table_work="on")
    made = attempt(test, trainee, blind_to("buy_in"), part="table_work")
    form = follow(instructor, f"/tables/{made.sitting_id}/summary/", "Assign these as practice")
    assert keys(send(instructor, form)) == ["buy_in"]


def test_a_saved_hand_leads_to_the_form_at_its_own_game(group, instructor):
    hand = saved(instructor, title="<b>Tens</b>")
    form = follow(instructor, "/hands/", "Assign <b>Tens</b>")
    assert (form["table"], form["hands"]) == ([GAME], [str(hand.pk)])
    work = send(instructor, form)
    for path in ("/assignments/", f"/assignments/{work.pk}/"):
        assert "&lt;b&gt;Tens" in client_of(instructor).get(path).text
    hand.delete()
    assert "has been removed" in client_of(instructor).post(NEW, form).text


def test_the_ordinary_form_hands_over_its_people_and_its_table(group, trainee, instructor):
    form = form_at(instructor, f"/assignments/new/?people={trainee.pk}&table=toss-one")
    page = client_of(instructor).post(NEW, form | {"preview": "1"}).context["form"]
    assert (page.audience, page.variant.game.key) == ([trainee], "toss-one")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"skills": [PAIR, "toss"]}, "table does not have the skill"),
        ({"skills": []}, "Check at least one skill"),
        ({"in_a_row": "11"}, "less than or equal to 10"),
        ({"due": "2020-01-01"}, "That date has passed"),
        ({"who": "chosen"}, "Check at least one person"),
    ],
)
def test_bad_input_is_named_and_the_choices_are_kept(group, instructor, change, words):
    form = form_at(instructor, f"{NEW}?game={GAME}&skills={PAIR}") | change
    page = client_of(instructor).post(NEW, form).text
    assert words in page
    kept = fromstring(page).xpath("//input[@name='skills'][@checked]/@value")
    assert kept == form["skills"][:1]
    assert not Assignment.objects.exists()


def test_nobody_assigns_to_people_who_are_not_theirs(group, instructor, outsider):
    form = form_at(instructor, f"{NEW}?game={GAME}&skills={PAIR}&people={outsider.pk}")
    page = client_of(instructor).post(NEW, form | {"people": outsider.pk})
    assert "not on your list" in page.text


@pytest.fixture(params=["skills", "hands"])
def work(request, group, trainee, instructor):
    what = (
        {"skills": [PAIR, LOSES]} if request.param == "skills" else {"hands": [saved(instructor)]}
    )
    return assign_targeted([trainee], GAME, instructor, whole_class=group, **what).made[0]


def test_staff_see_each_persons_progress_by_target(work, group, trainee, instructor):
    hire("joiner", training_class=group)
    answer(table := sit(work, trainee))
    slip(table)
    leave(table.sitting)
    by_name = {
        row[0].text_content().strip(): [" ".join(td.text_content().split()) for td in row[1:]]
        for row in page_of(instructor, f"/assignments/{work.pk}/").xpath("//tbody/tr")
    }
    assert by_name["Joiner"] == ["Not started", "", ""]
    assert sorted(by_name["Test Trainee"][1:]) == ["0 in a row 1 miss", "1 in a row"]


def test_it_goes_from_the_home_page_and_today_once_it_is_done(work, trainee, instructor):
    due_in(-1, work)
    assert main_buttons(trainee) == [f"Start {work}"]
    assert listed(instructor) == [("overdue", "trainee")]
    me = client_of(trainee)
    assert (
        me.post(f"/assignments/{work.pk}/start/").url
        == me.post(f"/assignments/{work.pk}/start/").url
    )
    me.post("/practice/start/", {"game": "sp21", "drill": "pay"})
    assert main_buttons(trainee) == [f"Resume {work}"]
    finish(Attempt.objects.get().sitting)
    assert listed(instructor) == []
    assert main_buttons(trainee) == ["Start the lesson"]
    assert "(late)" in client_of(instructor).get(f"/assignments/{work.pk}/").text


def test_its_date_can_be_moved_and_it_can_be_withdrawn(work, trainee, instructor):
    office = client_of(instructor)
    due_in(-1, work)
    assert "is now due" in press(instructor, "time", rows(instructor)[0])
    office.post(f"/assignments/{work.pk}/edit/", {"due": days_from_now(20), "rounds": 9})
    assert Assignment.objects.values_list("due", "rounds").get() == (days_from_now(20), 0)
    table = sit(work, trainee)
    office.post(f"/assignments/{work.pk}/")
    answer(table)
    page = client_of(trainee).post(f"/tables/{table.sitting.pk}/leave/", follow=True).text
    assert "no longer assigned" in page
    assert "Keep going" not in page
    assert standing.work_for(trainee) == []
    assert AuditEntry.objects.filter(kind="assignments").count() == 4


def test_every_page_that_shows_it_opens_in_plain_words(work, trainee, manager):
    slip(table := sit(work, trainee))
    paths = [
        "/assignments/",
        f"/assignments/{work.pk}/",
        f"/assignments/{work.pk}/edit/",
        "/floor/",
    ]
    paths += [f"/tables/{table.sitting.pk}/summary/", f"/reports/people/{trainee.pk}/"]
    pages = [client_of(manager).get(path) for path in paths]
    pages += [client_of(trainee).get(path) for path in ("/", f"/tables/{table.sitting.pk}/")]
    assert [(page.status_code, list(retired_words(page.text))) for page in pages] == [(200, [])] * 8
    leave(table.sitting)
    export = downloaded(client_of(manager), "mistakes.csv", f"&game={GAME}&level=hinted")
    assert Mark.objects.exclude(mistake="").get().mistake_name in export.decode()


def test_removing_the_demo_takes_it_away(work, group, trainee):
    finish(standing.start(work, trainee))
    Assignment.objects.update(training_class=None, person=trainee)
    Person.objects.update(is_simulated=True)
    assert demo_removal.remove() == []
    assert (Assignment.objects.count(), Sitting.objects.count()) == (0, 0)
