import re

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import Dealer, KeyboardDealer
from tests.browser.screens import serious_problems
from tests.browser.test_first_start import choose_password
from tests.staged import script, seat, staged
from trainer.tables.models import Sitting

pytestmark = pytest.mark.reduced_motion

ROSTER = (
    "Spring intake\r\n\r\nBadge #;Surname;Given name;Cohort\r\n00417;Trainee One;Zoë;Spring\r\n"
)


def test_from_a_roster_to_an_assignment_a_pass_and_a_signed_record(open_page, manager):
    office = open_page(manager)
    office.goto("/people/import/")
    roster = {"name": "roster.csv", "mimeType": "text/csv", "buffer": ROSTER.encode("cp1252")}
    office.get_by_label("Roster file").set_input_files(roster)
    office.get_by_role("button", name="Preview").click()
    assert serious_problems(office) == []
    office.get_by_role("button", name="Import these people").click()
    link = office.locator(".slip .link").inner_text()
    assert serious_problems(office) == []

    office.goto("/assignments/")
    office.get_by_role("link", name="Assign work").click()
    office.get_by_label("Class").select_option(label="Spring")
    office.get_by_label("Table", exact=True).select_option("toss-one")
    office.get_by_role("radio", name="Test", exact=True).check()
    office.get_by_text("More settings").click()
    office.get_by_label("Players").select_option("1")
    expect(office.locator("#size")).to_contain_text("3 rounds and about 60 questions")
    office.get_by_role("button", name="Assign it").click()
    expect(office.locator("tbody")).to_contain_text("Not started, 3 tries left")

    table = open_page()
    table.goto(link)
    choose_password(table)
    table.get_by_role("link", name="Start Toss One").click()
    table.get_by_role("button", name="Start now").click()
    table.wait_for_url("**/tables/*/")
    sitting = Sitting.objects.get()
    dealer = KeyboardDealer(table, sitting)
    dealer.keys("n y y")
    expect(table.locator("#notice")).to_contain_text("The floor stopped that")
    expect(table.locator(".correction, [data-figure]")).to_have_count(0)
    table.reload()
    dealer.wait_for_socket()
    dealer.deal_to_the_end()
    expect(table.get_by_text("Passed.")).to_be_visible()
    expect(table.locator(".corrections")).to_contain_text("Burn only one card")

    office.goto("/reports/")
    office.locator(".grid .brief.almost").click()
    office.get_by_role("link", name="Read and sign").click()
    office.get_by_role("button", name="Sign it off").click()
    expect(office.locator(".record")).to_contain_text("Zoë Trainee One, employee ID 00417")
    expect(office.locator(".signature")).to_contain_text("Signed off by manager")
    assert len(re.findall(rb"/Type\s*/Page\b", office.pdf(format="Letter"))) == 1
    person = f"/reports/people/{sitting.trainee_id}/"
    office.set_viewport_size({"width": 375, "height": 700})
    others = ["/reports/skills/", "/assignments/", f"/assignments/{sitting.attempt.assignment_id}/"]
    for path in [
        office.url,
        person,
        f"{person}rounds/",
        *others,
        "/reports/to-sign/",
        "/reports/room/",
        "/classes/",
        "/audit/",
        "/reports/",
    ]:
        office.goto(path)
        assert office.evaluate("document.documentElement.scrollWidth") == 375, path
        assert serious_problems(office) == [], path
    expect(office.locator(".grid .brief.ready")).to_be_visible()


def test_the_live_floor_follows_a_trainee_and_opens_their_table(open_page, manager, trainee):
    floor = open_page(manager)
    floor.goto("/floor/")
    dealer = Dealer(
        open_page(trainee), staged(trainee, script("lucky-lucky", "9C 8D", seat(1, "AS KD")))
    )
    dealer.keys("b 1d 0d 1d 0d 1p10 <Enter>")
    expect(floor.locator("tbody tr")).to_contain_text("Paid even money on a blackjack")
    assert serious_problems(floor) == []
    floor.get_by_role("link", name="Watch Test Trainee").click()
    expect(floor.locator(".correction")).to_contain_text("$10 pays $15")
    dealer.keys("o")
    expect(floor.locator("#at-0-main-0")).to_have_attribute(
        "aria-label", re.compile("8 of diamonds")
    )
    assert serious_problems(floor) == []


def test_a_manager_on_a_phone_picks_the_encoding_and_the_columns(open_page, manager):
    office = open_page(manager, 360, 740)
    content = (
        "工号,姓名,班级,入职日期,备注\n00417,王测试,夜班,2026-03-01,模拟数据\n合计,1\n".encode(
            "gb18030"
        )
    )

    def upload():
        office.goto("/people/import/")
        roster = {"name": "roster.csv", "mimeType": "text/csv", "buffer": content}
        office.get_by_label("Roster file").set_input_files(roster)
        office.get_by_role("button", name="Preview").click()
        assert serious_problems(office) == []
        office.get_by_role("button", name="Chinese, simplified").click()

    upload()
    assert serious_problems(office) == []
    assert office.evaluate("document.documentElement.scrollWidth") <= 360
    office.get_by_label("Employee ID").select_option(label="A: 工号")
    office.get_by_label("Name", exact=True).select_option(label="B: 姓名")
    office.get_by_role("button", name="Preview with these columns").click()
    expect(office.locator(".notes")).to_contain_text('not people: row 3 ("合计, 1")')
    office.get_by_text("Change which column is which").click()
    office.get_by_label("Class", exact=True).select_option(label="C: 班级")
    office.get_by_role("button", name="Preview with these columns").click()
    office.get_by_role("button", name="Import these people").click()
    expect(office.locator(".slip")).to_contain_text("王测试")

    upload()
    expect(office.get_by_text("Everyone in this file is already up to date")).to_be_visible()
