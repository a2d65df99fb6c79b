"""Sitting down through the free practice page, as a trainee does."""

from playwright.sync_api import expect

from trainer.tables.models import Sitting


def unfold(page, *folds):
    for fold in folds:
        page.locator("summary", has_text=fold).click()


def open_choices(page):
    """Go to free practice, and unfold the tables and the other choices."""
    page.goto("/practice/")
    unfold(page, "Choose another table", "Level, players, shoe and pays")
    return page


def start_dealing(page):
    page.get_by_role("button", name="Start dealing").click()
    page.wait_for_url("**/tables/*/", wait_until="commit")
    return Sitting.objects.first()


def sit_down_at(page, table):
    open_choices(page).get_by_role("radio", name=table).check()
    expect(page.locator("#picked")).to_contain_text(table)
    return start_dealing(page)
