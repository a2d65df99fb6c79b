import re
from datetime import timedelta

import pytest
from django.db.models import F
from playwright.sync_api import expect

from tests.browser.dealers import KeyboardDealer, TouchDealer
from tests.browser.floor_hands import enter_hand
from tests.browser.screens import FINGER, MEASURE, PHONE, serious_problems
from tests.trainer.assessing import assign, end_at_once
from trainer.assessments import standing
from trainer.assessments.grading import sign
from trainer.retraining.program_models import Try
from trainer.tables.models import Sitting

pytestmark = pytest.mark.reduced_motion


def look(page, name):
    assert page.evaluate(MEASURE)["page"][0] == page.viewport_size["width"], name
    assert serious_problems(page) == [], name


def deal(page, button, hands=KeyboardDealer):
    page.get_by_role("button", name=button).click()
    page.wait_for_url(re.compile(r"/tables/\d+/$"))
    hands(page, Sitting.objects.latest("pk")).deal_to_the_end()


def test_from_a_mispaid_hand_to_a_signed_record(open_page, group, trainee, manager):
    trainee.room.tables.create(game_key="lucky-lucky", name="Pit 3")
    sign(end_at_once(standing.start(assign(group, table="lucky-lucky"), trainee)), manager)
    office, phone = open_page(manager), open_page(trainee, *PHONE, **FINGER)
    enter_hand(office, "Test Trainee", table=None)
    office.get_by_label("Suspend Ready at Pit 3").check()
    office.get_by_role("button", name="Assign retraining").click()
    expect(office.locator(".stage")).to_have_text("In retraining")
    look(office, "case")
    office.goto("/reports/?find=trainee")
    expect(office.locator(".grid .state")).to_have_text("Suspended for retraining")

    phone.goto("/")
    look(phone, "home")
    deal(phone, "Review the hand", TouchDealer)
    expect(phone.locator(".off-by")).to_have_text("Underpaid$12.50")
    look(phone, "reviewed")
    deal(phone, "Practice similar hands")
    deal(phone, "Start the check")
    expect(phone.locator(".went-well")).to_contain_text("You passed the first check")
    office.reload()
    expect(office.locator(".grid .state")).to_have_text("Ready")

    Try.objects.update(ended=F("ended") - timedelta(days=8))
    phone.goto("/")
    deal(phone, "Start the check")
    expect(phone.locator(".went-well")).to_contain_text("A manager will sign the record")

    office.goto("/today/")
    office.locator("#retrain").get_by_role("link", name="Read the record").click()
    office.get_by_role("button", name="Sign it off").click()
    expect(office.locator(".signature")).to_contain_text("Signed off by manager")
    expect(office.locator(".record")).to_contain_text("Underpaid by $12.50")
    look(office, "record")
    for paper in ("Letter", "A4"):
        assert len(re.findall(rb"/Type\s*/Page\b", office.pdf(format=paper))) == 1
