"""An instructor changes the two-pair rule on a phone, and prints it."""

from playwright.sync_api import expect

from tests.browser.screens import DESKTOP, resize, serious_problems
from trainer.variants import drafts


def test_changing_the_two_pair_rule_on_a_phone(open_page, instructor):
    page = open_page(instructor, 360, 640)
    draft = drafts.start_from_cells("pai-gow", {"name": "Pit"}, instructor)
    page.goto(f"/variants/{draft.pk}/")
    page.get_by_label("Try a hand").fill("6s 6d 3h 3c ks 9d 8h")
    page.keyboard.press("Enter")
    tried = page.locator("#part-tried")
    expect(tried).to_contain_text("Low: king-9.")
    resize(page, (360, 640), "house-way-tried")
    tried.get_by_role("link", name="Two pairs: low and low").click()
    page.get_by_label("Two pairs: low and low").select_option(label="Always split")
    expect(tried).to_contain_text("Low: a pair of 3s.")
    expect(page.locator("#part-way_low_low")).to_contain_text("always split them")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert serious_problems(page) == []
    resize(page, (360, 640), "house-way-row")
    resize(page, DESKTOP)
    page.get_by_label("Try a hand").scroll_into_view_if_needed()
    resize(page, DESKTOP, "house-way")

    page.get_by_role("button", name="Publish").click()
    page.get_by_role("link", name="Rack card").click()
    expect(page.get_by_role("row", name="Both 2–6")).to_contain_text("Always split")
