import pytest
from playwright.sync_api import expect

from tests.browser.screens import MEASURE, PHONE, resize, serious_problems
from tests.trainer.today.arranging import hire, in_days, set_test, take

pytestmark = pytest.mark.reduced_motion


def test_a_manager_clears_today_on_a_phone(open_page, manager):
    people = [hire("a", shift="Day"), hire("b", shift="Swing", license_expires=in_days(3))]
    work = set_test(people, manager)
    for each in people:
        take(work, each)
    page = open_page(manager)
    page.goto("/")
    resize(page, PHONE, "today")
    assert serious_problems(page) == []
    assert page.evaluate(MEASURE)["page"][0] == PHONE[0]
    page.get_by_label("Select all 2").check()
    expect(page.get_by_label("Select B")).to_be_checked()
    page.get_by_role("button", name="Sign records").click()
    page.get_by_label("New date").fill(str(in_days(400)))
    page.get_by_label("New date").press("Enter")
    expect(page.get_by_role("heading", name="All is well")).to_be_visible()
    page.get_by_role("link", name="Training", exact=True).click()
    expect(page.get_by_role("link", name="Practice", exact=True)).to_be_visible()


def test_printing_the_grid_prints_tonights_list(open_page, manager):
    ready, _ = hire("ready", shift="Swing"), hire("untested")
    take(set_test([ready], manager), ready, signer=manager)
    page = open_page(manager)
    page.goto("/reports/")
    expect(page.locator(".crew")).to_have_count(0)
    page.pdf()
    page.emulate_media(media="print")
    expect(page.locator(".crew .dealer")).to_have_text(["Ready"])
    expect(page.locator(".crew .dealer")).to_be_visible()
    expect(page.locator(".grid")).to_be_hidden()
