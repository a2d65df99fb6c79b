"""An instructor builds a jackpot in the designer."""

import pytest
from playwright.sync_api import expect

from tests.browser.screens import serious_problems
from tests.browser.test_designer import field, figure, start_a_draft
from trainer.variants import drafts
from trainer.variants.models import Version

pytestmark = pytest.mark.reduced_motion


def test_a_starter_gains_a_second_meter_and_is_published(open_page, instructor):
    page = start_a_draft(open_page(instructor))
    page.get_by_role("button", name="on a sensor").click()
    expect(figure(page, "edge")).to_have_text("47.3467%")
    expect(field(page, "Line 1 envy")).to_have_value("$500")

    page.get_by_role("button", name="Add a meter").click()
    page.keyboard.type("Minor")
    field(page, "Meter 2 seed").fill("500")
    field(page, "Meter 2 rate").fill("5%")
    expect(field(page, "Line 1 pays")).to_have_attribute("aria-invalid", "true")
    field(page, "Line 1 pays").fill("$10,000")
    field(page, "Line 2 pays").fill("100% of minor")
    expect(page.locator(".own-meter").first).to_contain_text("No line pays from this meter")
    page.get_by_role("button", name="Remove meter 1").click()
    expect(field(page, "Meter 1 name")).to_have_value("Minor")
    # 360 of the 5,013,320 hands now get $500 less, on a $5 stake.
    expect(figure(page, "edge")).to_have_text("48.0648%")
    assert serious_problems(page) == []

    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("Published version 1")).to_be_visible()
    assert [(x.key, x.seed, x.rate) for x in Version.objects.get().variant.meters] == [
        ("minor", 500, 5)
    ]


def test_a_pai_gow_jackpot_is_built_from_nothing_on_a_phone(open_page, instructor):
    page = open_page(instructor, 360)
    page.goto(f"/variants/{drafts.start_from_cells('pai-gow', {'name': 'Pit'}, instructor).pk}/")
    page.get_by_role("button", name="Design a jackpot").click()
    page.keyboard.type("Aces")
    field(page, "Meter 1 seed").fill("$20,000")
    field(page, "Meter 1 rate").fill("25%")
    field(page, "Line 1 condition 1").select_option(label="The seven cards have five aces")
    field(page, "Line 1 pays").fill("100%")
    # 1,128 of the 154,143,080 hands have five aces.
    expect(figure(page, "chance")).to_have_text("1 in 136,652")
    expect(figure(page, "break-even")).to_have_text("$683,258.34")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert serious_problems(page) == []
