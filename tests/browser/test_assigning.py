"""Assigning work by name on a phone."""

from playwright.sync_api import expect

from tests.browser.screens import DESKTOP, PHONE, resize, serious_problems
from trainer.accounts.models import CardRoom, Person
from trainer.assessments.models import Assignment, OwnTable


def test_people_stay_checked_across_searches_and_enter_does_not_assign(open_page, manager):
    Person.objects.bulk_create(Person(username=f"dealer-{n:02}", shift="Day") for n in range(40))
    office = open_page(manager, *PHONE)
    office.goto("/assignments/new/")
    office.get_by_label("Choose by name").check()
    office.get_by_label("dealer-01").check()
    search = office.get_by_label("Name or employee ID")
    search.fill("dealer-39")
    office.get_by_label("dealer-39").check()
    expect(office.locator("#headcount")).to_have_text("2 people")
    with office.expect_navigation():
        search.press("Enter")
    assert not Assignment.objects.exists()
    assert serious_problems(office) == []
    for size in (DESKTOP, PHONE):
        resize(office, size, "assign")
        assert office.evaluate("document.documentElement.scrollWidth") == size[0]
    office.get_by_role("button", name="Assign it").click()
    expect(office.get_by_role("status")).to_contain_text("test to 2 people")
    assert [each.people.count() for each in Assignment.objects.all()] == [2, 2]


def test_choosing_a_room_chooses_its_own_table(open_page, manager):
    for name, game in (("North", "bet-the-set"), ("South", "lucky-lucky")):
        room = CardRoom.objects.create(name=name)
        OwnTable.objects.create(room=room, game_key=game)
        Person.objects.create(username=name, room=room)
    office = open_page(manager)
    office.goto("/assignments/new/")
    expect(office.locator("#size")).to_contain_text("in no room that runs this table")
    office.get_by_label("Room").select_option(label="South")
    expect(office.locator("#id_table")).to_have_value("lucky-lucky")
    expect(office.locator("#headcount")).to_have_text("1 person")
    expect(office.locator("#size")).not_to_contain_text("in no room")
