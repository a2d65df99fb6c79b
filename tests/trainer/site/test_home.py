"""The home page, the menu, and what free practice starts from."""

from datetime import timedelta

import pytest
from django.utils import timezone
from lxml.html import fromstring

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.staged import staged
from tests.trainer.assessing import ANY_PRACTICE, assign, attempt, client_of
from tests.trainer.practice.test_practice import SUITED_678, deal, opened
from trainer.assessments import standing
from trainer.assessments.models import Assignment, OwnTable
from trainer.practice.learned import grant_the_course
from trainer.tables.models import Sitting
from trainer.variants import drafts

SHOWN = "not(ancestor::details[not(@open)]) and not(ancestor::*[@hidden])"
CONTROLS = (
    f"//*[self::a or self::button or self::select or self::input[@type!='hidden']][{SHOWN}]"
    "| //summary[not(../ancestor::details[not(@open)])]"
)


def page_of(person, path="/"):
    return fromstring(client_of(person).get(path).text)


def words(elements):
    return [each.get("aria-label") or each.text_content().strip() for each in elements]


def main_buttons(person, path="/"):
    buttons = "//main//*[self::button or contains(@class, 'button') and self::a]"
    return words(page_of(person, path).xpath(f"{buttons}[not(contains(@class, 'plain'))]"))


def due_in(days, assignment):
    Assignment.objects.filter(pk=assignment.pk).update(due=timezone.localdate() + timedelta(days))
    return assignment


def finish_the_course(trainee):
    grant_the_course(trainee.pk, Variant.approved(GAMES["bet-the-set"]), timezone.now())


def test_a_new_trainee_sees_only_what_they_need(trainee):
    assert words(page_of(trainee).xpath(CONTROLS)) == [
        *["Home", "Course", "Practice", "More", "Sign out"],
        *["Start the lesson", "I already deal", "Free practice"],
    ]


def test_staff_tools_are_only_for_staff_and_everyone_can_reach_the_rest(
    trainee, instructor, manager
):
    for person, tools in (
        (trainee, []),
        (instructor, ["Today", "Reports", "Assignments", "Teach", "Variants", "Training"]),
        (
            manager,
            ["Today", "Reports", "Assignments", "Retraining", "People", "Our room", "Training"],
        ),
    ):
        page = page_of(person, "/more/")
        assert words(page.xpath("//nav/a")) == [*tools, "Home", "Course", "Practice", "More"]
        assert {"/history/", "/rules/", "/meters/"} <= set(page.xpath("//main//a/@href"))


def test_an_open_practice_table_is_offered_but_the_lesson_stays_the_next_step(trainee):
    sittings = [staged(trainee, SUITED_678) for _ in range(3)]
    deal(*opened(sittings[1]), 1)
    assert main_buttons(trainee) == ["Start the lesson"]
    tables = page_of(trainee).xpath("//a[starts-with(@href, '/tables/')]/@href")
    assert tables == [f"/tables/{sittings[1].pk}/"]


def test_a_test_is_the_next_step_once_its_course_is_done(trainee, group):
    test = due_in(5, assign(group))
    assert main_buttons(trainee) == ["Start the lesson"]
    assert f"Start {test}" in words(page_of(trainee).xpath(CONTROLS))
    finish_the_course(trainee)
    assert main_buttons(trainee) == [f"Start {test}"]
    assert words(page_of(trainee).xpath(CONTROLS)).count(f"Start {test}") == 1


def test_late_work_comes_first_unless_its_course_was_assigned_too(trainee, group):
    test = due_in(-2, assign(group))
    due = timezone.localdate() - timedelta(2)
    assert main_buttons(trainee) == [f"Start {test}"]
    assert f"This was due on {due:%b} {due.day}." in page_of(trainee).text_content()
    due_in(3, assign(group, kind="course"))
    assert main_buttons(trainee) == ["Start the lesson"]


@pytest.mark.parametrize("open_book", [False, True])
def test_an_open_test_is_the_one_main_button(trainee, group, open_book):
    due_in(-2, assign(group, kind="practice"))
    client_of(trainee).post("/course/sp21/lessons/stacks/")
    standing.start(test := assign(group, open_book=open_book), trainee)
    assert main_buttons(trainee) == [f"Resume {test}" if open_book else "Go back to the test"]


@ANY_PRACTICE
def test_assigned_practice_starts_from_its_button(trainee, group, kind):
    work = due_in(0, assign(group, kind=kind))
    [form] = page_of(trainee).xpath("//section[@aria-labelledby='next-step']//form")
    client_of(trainee).post(form.action)
    assert Sitting.objects.get().attempt.assignment == work


def test_the_warm_up_is_the_next_step_when_nothing_else_is_left(trainee):
    OwnTable.objects.create(game_key="bet-the-set")
    finish_the_course(trainee)
    assert main_buttons(trainee) == ["Warm up"]
    assert words(page_of(trainee).xpath(CONTROLS)).count("Warm up") == 1


def test_an_old_address_leads_to_free_practice_with_its_choices(trainee):
    asked = "?game=sp21&level=unaided&players=5"
    assert client_of(trainee).get(f"/{asked}").url == f"/practice/{asked}"
    form = dict(page_of(trainee, f"/practice/{asked}").get_element_by_id("sit-down").form_values())
    assert (form["game"], form["level"], form["players"]) == ("sp21", "unaided", "5")


def test_a_refused_table_shows_why_without_a_tap(trainee):
    barred = {"game": "sp21", "level": "guided", "players": 1, "decks": "8", "match_table": "3"}
    page = fromstring(client_of(trainee).post("/", barred).text)
    [error] = page.xpath(f"//*[@role='alert'][{SHOWN}]")
    assert "eight decks" in error.text


def test_free_practice_starts_at_the_rooms_table_and_then_keeps_the_last_choices(
    trainee, instructor
):
    def chosen():
        return dict(page_of(trainee, "/practice/").get_element_by_id("sit-down").form_values())

    draft = drafts.start("Pit", Variant.approved(GAMES["toss-one"]), instructor)
    version = drafts.publish(draft.pk, instructor)
    OwnTable.objects.create(game_key="toss-one", variant=version.of)
    assert (chosen()["game"], chosen()["level"]) == (version.key, "guided")
    assert main_buttons(trainee, "/practice/") == ["Start dealing"]
    assert len(page_of(trainee, "/practice/").xpath(CONTROLS)) <= 12
    mine = {"game": "sp21", "level": "hinted", "players": "2", "match_table": "2"}
    client_of(trainee).post("/practice/", mine)
    assert chosen().items() >= mine.items()


def test_a_summary_says_what_went_well_first_and_folds_the_figures(trainee):
    deal(*opened(sitting := staged(trainee, SUITED_678)), 1, pay="150")
    client_of(trainee).post(f"/tables/{sitting.pk}/leave/")
    path, answers = f"/tables/{sitting.pk}/summary/", Sitting.objects.get().score.answers
    page = page_of(trainee, path)
    assert words(page.xpath(f"//h2[{SHOWN}]")) == [
        f"You got {answers.out_of - 1} of {answers.out_of} right"
    ]
    assert main_buttons(trainee, path) == ["Deal this game again"]
    assert page.xpath("//*[@data-figure]")
    assert not page.xpath(f"//*[@data-figure or @class='rounds'][{SHOWN}]")


def test_a_catch_up_comes_before_late_work(trainee, group, instructor, manager):
    attempt(assign(group), trainee, signer=manager)
    changed = Variant.approved(GAMES["bet-the-set"], {"blackjack_pays": "6:5"})
    version = drafts.publish(drafts.start("Pit", changed, instructor).pk, instructor)
    OwnTable.objects.create(game_key="bet-the-set", variant=version.of)
    due_in(-2, assign(group, kind="practice"))
    assert main_buttons(trainee) == ["Catch up on Bet the Set"]
