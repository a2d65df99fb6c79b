"""A supervised test, a live audition, and the warnings before a change, through the screens."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import TouchDealer
from tests.browser.screens import DESKTOP, FINGER, PHONE, resize, serious_problems
from tests.trainer.assessing import assign, attempt, blind_to, end_at_once, finish
from tests.trainer.assessments.test_readiness import at, publish, set_room, state
from trainer.assessments import catch_up, standing, supervision
from trainer.assessments.auditions import record_audition
from trainer.assessments.grading import sign
from trainer.assessments.models import Standard
from trainer.tables.models import Mark, Sitting
from trainer.variants import drafts

pytestmark = pytest.mark.reduced_motion


def look(page, name):
    """At both sizes, ending on a phone."""
    page.wait_for_load_state()
    assert serious_problems(page) == []
    for size in (DESKTOP, PHONE):
        resize(page, size, name)
        assert page.evaluate("document.documentElement.scrollWidth") <= size[0]


def test_a_room_asks_for_a_witness_and_a_dealer_becomes_ready_again(
    open_page, group, trainee, instructor, manager
):
    sign(end_at_once(standing.start(assign(group), trainee)), manager)
    office = open_page(manager)
    office.goto("/reports/room/")
    office.get_by_label("Supervised tests").select_option("required")
    office.get_by_label("Live auditions").select_option("required")
    office.get_by_role("button", name="Save").click()
    expect(office.get_by_text("1 person will stop being Ready")).to_be_visible()
    look(office, "review")
    office.get_by_role("button", name="Save these changes").click()
    office.wait_for_url("**/reports/")
    assert state(trainee) == "unsupervised"

    retest = assign(group, table_work="on")
    page, desk = (open_page(person, *PHONE, **FINGER) for person in (trainee, instructor))
    page.goto(f"/assignments/{retest.pk}/start/")
    expect(page.get_by_role("button", name="Waiting for staff")).to_be_disabled()
    look(page, "waiting")
    desk.goto(f"/assignments/{retest.pk}/")
    look(desk, "release")
    desk.get_by_role("button", name="Release the whole class").tap()
    page.get_by_role("button", name="Start now").tap()
    page.wait_for_url(re.compile(r"/tables/\d+/$"))
    page.goto("/")
    look(page, "home-in-a-test")
    desk.reload()
    desk.get_by_role("link", name="End or void").tap()
    desk.wait_for_url("**/end/")
    look(desk, "end-or-void")

    sign(made := end_at_once(Sitting.objects.get(ended=None)), manager)
    desk.goto(f"/records/{made.pk}/")
    desk.get_by_role("link", name="Do the live audition").tap()
    desk.wait_for_url("**/audition/*")
    for choice in desk.locator(".check .right").all():
        choice.tap()
    look(desk, "audition")
    desk.get_by_role("button", name="Save the audition").tap()
    expect(desk.get_by_text("passed the Bet the Set audition")).to_be_visible()
    look(desk, "person")
    assert state(trainee) == "ready"


def test_publish_asks_first_when_it_would_end_ready(open_page, group, trainee, instructor, manager):
    pit = publish(manager)
    sign(end_at_once(standing.start(at(group, pit), trainee)), manager)
    desk = open_page(instructor)
    desk.goto(f"/variants/{pit.pk}/")
    desk.get_by_label("Blackjack pays", exact=True).select_option("6:5")
    desk.get_by_role("button", name="Publish").click()
    expect(desk.get_by_text("catch-up test on these skills: Blackjack at 6 to 5")).to_be_visible()
    assert state(trainee) == "ready"
    desk.get_by_role("button", name="Publish").click()
    expect(desk.get_by_text("Published version 2")).to_be_visible()
    assert state(trainee) == "changed"


def test_on_a_phone_a_pause_brings_a_new_question_and_a_double_waits_for_the_sweep(
    open_page, group, trainee
):
    sitting = standing.start(assign(group, players=1), trainee)
    finish(sitting, until=lambda table: table.dealing.script.skill == "double")
    dealer = TouchDealer(open_page(trainee, *PHONE, **FINGER), sitting)
    page = dealer.page
    dealer.deal_until(lambda dealing: dealing.due[0].duty == "sweep")
    expect(page.get_by_text("when this bet is settled")).to_be_visible()
    resize(page, PHONE, "double")
    dealer.deal_round()
    dealer.keys("m")
    dealer.keys("m")
    expect(page.get_by_text("You took a break, so this is a new question")).to_be_visible()
    resize(page, PHONE, "replaced")
    dealer.deal_round()
    assert not Mark.objects.exclude(mistake="").exists()


def test_the_fullest_sp21_record_prints_on_one_page(open_page, group, trainee, instructor, manager):
    pit = drafts.start_from_cells("sp21", {"name": "Main pit"}, manager)
    drafts.publish(pit.pk, manager)
    checklist = "\n".join(f"Item {number} " + "of the checklist " * 4 for number in range(12))
    set_room(
        manager, sp21=pit.pk, supervision="required", auditions="required", checklist=checklist
    )
    assignment = at(group, pit, retakes=True, players=1)
    supervision.release([trainee], instructor)
    attempt(assignment, trainee, blind_to("push"))
    supervision.release([trainee], manager)
    sign(made := end_at_once(standing.start(assignment, trainee, retake=True)), manager)
    publish(manager, pit, rule__soft17="stand")
    supervision.release([trainee], instructor)
    end_at_once(catch_up.start(trainee, "sp21"))
    record_audition(
        trainee, "sp21", dict.fromkeys(Standard.ours().checklist.splitlines(), True), instructor
    )
    office = open_page(manager)
    office.goto(f"/records/{made.pk}/")
    expect(office.locator("#today")).to_have_text("Ready")
    expect(office.get_by_text("Supervised by")).to_have_count(3)
    look(office, "record")
    for paper in ("Letter", "A4"):
        assert len(re.findall(rb"/Type\s*/Page\b", office.pdf(format=paper))) == 1
