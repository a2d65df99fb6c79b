import pytest
from playwright.sync_api import expect

from tests.browser.screens import DESKTOP, PHONE, resize, serious_problems
from trainer.accounts.models import Person
from trainer.assessments.models import OwnTable

pytestmark = pytest.mark.reduced_motion


def test_three_rooms_from_an_empty_site_and_one_with_two_blackjack_tables(open_page, manager):
    Person.objects.filter(pk=manager.pk).update(is_instructor=True)
    office = open_page(manager)

    def press(name):
        office.get_by_role("button", name=name, exact=True).click()

    office.goto("/rooms/")
    office.get_by_label("Name of the room").fill("North")
    press("Save the name")
    office.get_by_label("Game").select_option("blackjack")
    press("Add the table")
    for name in ("South", "East"):
        office.get_by_role("link", name="Add another room").click()
        office.get_by_label("Name of the new room").fill(name)
        office.get_by_label("Copy the tables of").select_option(label="North")
        press("Add the room")
    office.get_by_label("Game").select_option("blackjack")
    office.get_by_label("What your staff call it").fill("Surrender pit")
    press("Make new rules")
    office.locator("[name='rule.surrender']").select_option("true")
    press("Publish")
    press("Add the table")
    expect(office.locator("#tables li h3")).to_have_text(["Blackjack", "Surrender pit"])
    assert OwnTable.objects.last().variant.latest.variant.rules.surrender
    for size in (DESKTOP, PHONE):
        resize(office, size, "room")
    assert office.evaluate("document.documentElement.scrollWidth") == PHONE[0]
    assert serious_problems(office) == []
