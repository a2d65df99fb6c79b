"""The answers about a roster's rooms, which stand outside the form, go with its confirmation."""

from tests.browser.screens import serious_problems
from trainer.accounts.models import CardRoom

ROSTER = """Employee ID,Name,Location,Shift,License #,Expiration
00417,Test One,North room,Days,68-00001,3/31/2027
00418,Thử Học Viên,South room,Swing,68-00002,4/5/2027
00419,Test Three,North room,Days,68-00003,1/2/2020
00420,Test Four,Suoth room,Swing,,N/A
"""


def test_a_misspelled_room_is_corrected_in_the_preview(open_page, manager):
    office = open_page(manager, 360, 740)
    office.goto("/people/import/")
    roster = {"name": "roster.csv", "mimeType": "text/csv", "buffer": ROSTER.encode()}
    office.get_by_label("Roster file").set_input_files(roster)
    office.get_by_role("button", name="Preview").click()
    office.get_by_label("Suoth room (1 person)").select_option(label="The same as South room")
    assert serious_problems(office) == []
    assert office.evaluate("document.documentElement.scrollWidth") <= 360
    office.get_by_role("button", name="Import these people").click()
    office.locator(".slip").first.wait_for()
    assert {room.name: room.people.count() for room in CardRoom.objects.all()} == {
        "North room": 3,  # with the manager
        "South room": 2,
    }
