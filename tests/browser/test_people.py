import pytest
from playwright.sync_api import expect

from tests.browser.screens import DESKTOP, PHONE, resize, serious_problems
from tests.trainer.company import company as company
from trainer.accounts.models import Person

pytestmark = pytest.mark.reduced_motion


def test_a_company_manager_adds_a_manager_for_one_room(open_page, company):
    Person.objects.filter(username="visitor").update(
        first_name="Test", last_name="Visitor", employee_id="00417", license_expires="2020-01-01"
    )
    office = open_page(company.chief)
    office.goto("/people/")
    rooms = office.get_by_role("group", name="Rooms that they manage")
    office.get_by_label("Username").fill("second")
    office.get_by_label("Manager", exact=True).check()
    expect(office.get_by_label("Only certain rooms")).to_be_checked()
    office.get_by_label("The whole company").check()
    expect(rooms).to_be_hidden()
    office.get_by_label("Only certain rooms").check()
    rooms.get_by_label("South").check()
    for size in (DESKTOP, PHONE):
        resize(office, size, "people")
        assert office.evaluate("document.documentElement.scrollWidth") == size[0]
    assert serious_problems(office) == []
    office.get_by_role("button", name="Add and get their link").click()
    expect(office.locator(".slip")).to_contain_text("second")
    assert list(Person.objects.get(username="second").rooms_managed) == [company.south]
