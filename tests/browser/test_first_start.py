import re

from playwright.sync_api import expect

from benchmarks.server import Server
from tests.browser.free_practice import unfold
from tests.browser.screens import FINGER

PASSWORD = "felt and chips 21"


def choose_password(page):
    page.get_by_label("Password", exact=True).or_(page.get_by_label("New password")).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Save and start").click()


def test_from_an_empty_folder_to_a_table_and_a_second_persons_first_question(browser, tmp_path):
    server = Server(TRAINER_DATA_DIR=str(tmp_path / "new folder")).start()
    try:
        link = re.search(r"http://\S+/set-up/\S+", server.output)[0]
        page = browser.new_page()
        page.goto(link)
        page.get_by_label("Username").fill("first")
        choose_password(page)

        expect(page.get_by_role("link", name="Name your room")).to_be_visible()
        page.get_by_role("link", name="Training", exact=True).click()
        page.get_by_role("link", name="Free practice").click()
        unfold(page, "Choose another table", "Level, players, shoe and pays")
        page.get_by_role("radio", name="In BETween with Buster").check()
        page.get_by_label("Buster paytable").select_option("F")
        expect(page.locator("#preview")).to_contain_text("8 to 1†")
        page.get_by_role("radio", name="7", exact=True).check()
        page.get_by_role("button", name="Start dealing").click()
        expect(page.locator(".prompt")).to_have_text("Shuffle")
        expect(page.locator(".player")).to_have_count(7)
        expect(page.locator(".paytables.left")).to_contain_text("8 to 1†")
        page.wait_for_selector("#table[data-connected]")
        page.keyboard.press("n")
        expect(page.locator(".prompt")).to_have_text("Burn a card")

        assert page.goto(link).status == 410
        page.get_by_role("link", name="People").click()
        page.get_by_label("Username").fill("second")
        page.get_by_role("button", name="Add and get their link").click()
        second = browser.new_page(viewport={"width": 360, "height": 740}, **FINGER)
        second.goto(page.locator(".link").inner_text())
        choose_password(second)
        expect(second.get_by_role("heading", name="Welcome to Dealer Trainer")).to_be_visible()
        expect(second.get_by_role("link", name="People")).to_have_count(0)
        # Two taps, each on the page's one main button, and neither needs a scroll.
        for _ in range(2):
            main = second.locator("main :is(button, .button):not(.plain):visible")
            expect(main).to_be_in_viewport(ratio=1)
            with second.expect_navigation():
                main.tap()
        second.wait_for_selector("#table[data-connected]")
        expect(second.locator("button[data-do=call]:visible")).to_be_visible()
        assert "Traceback" not in server.output
        page.close()
        second.close()
    finally:
        server.kill()
