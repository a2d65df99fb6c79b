import re

from playwright.sync_api import expect

from benchmarks.server import Server

PASSWORD = "felt and chips 21"


def choose_password(page):
    page.get_by_label("Password", exact=True).or_(page.get_by_label("New password")).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Save and pick a table").click()


def test_from_an_empty_folder_to_a_table_and_a_second_person(browser, tmp_path):
    server = Server(TRAINER_DATA_DIR=str(tmp_path / "new folder")).start()
    try:
        link = re.search(r"http://\S+/set-up/\S+", server.output)[0]
        page = browser.new_page()
        page.goto(link)
        page.get_by_label("Username").fill("first")
        choose_password(page)

        page.get_by_role("radio", name="In BETween with Buster").check()
        page.get_by_label("Buster paytable").select_option("F")
        expect(page.locator("#preview")).to_contain_text("8 to 1†")
        page.get_by_role("radio", name="7", exact=True).check()
        page.get_by_role("button", name="Sit down at In BETween").click()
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
        second = browser.new_page()
        second.goto(page.locator(".link").inner_text())
        choose_password(second)
        expect(second.get_by_role("heading", name="Pick a table")).to_be_visible()
        expect(second.get_by_role("link", name="People")).to_have_count(0)
        assert "Traceback" not in server.output
        page.close()
        second.close()
    finally:
        server.kill()
