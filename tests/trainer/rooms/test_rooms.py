"""Adding, naming and removing rooms, and the settings that a room has for itself."""

import pytest

from tests.trainer.assessing import assign, client_of
from tests.trainer.assessments.test_readiness import GAME, state
from tests.trainer.assessments.test_warnings import confirm, passes
from tests.trainer.practice.test_table_work import customs_form
from trainer.accounts.models import AuditEntry, CardRoom, Person
from trainer.assessments.models import OwnTable, Standard
from trainer.practice.models import RoomCustoms


def names():
    return [room.name for room in CardRoom.objects.all()]


def test_a_site_with_one_room_goes_straight_to_it_and_hears_of_no_company(office):
    page = office.get("/rooms/", follow=True)
    assert page.request["PATH_INFO"] == f"/rooms/{CardRoom.main().pk}/"
    for path in (page.request["PATH_INFO"], "/reports/room/", "/practice/work/customs/"):
        text = office.get(path).text
        assert not [each for each in ("company", "All rooms", "/settings/") if each in text], path


def test_a_second_room_needs_the_first_named_and_a_double_click_adds_it_once(office):
    assert list(office.post("/rooms/new/", {"name": "South"}).context["form"].errors) == [
        "first_name"
    ]
    same = office.post("/rooms/new/", {"first_name": "south", "name": "South"})
    assert "different names" in same.text
    for _ in range(2):
        added = office.post("/rooms/new/", {"first_name": "North", "name": " South  End "})
        assert added.url == f"/rooms/{CardRoom.objects.last().pk}/"
    assert names() == ["North", "South End"]
    assert AuditEntry.objects.count() == 2


def test_a_new_room_can_copy_the_tables_of_another_but_not_its_approval(office, north):
    OwnTable.objects.create(room=north, name="Pit", game_key=GAME, approval_reference="A-1")
    office.post("/rooms/new/", {"name": "East", "like": north.pk})
    copy = OwnTable.objects.get(room__name="East")
    assert (copy.name, copy.approval_reference, copy.counts_other_games) == ("Pit", "", True)


@pytest.mark.parametrize("typed", ["", "SOUTH", "a" * 81, "a\x00b", "a\u202eb", "\u200d"])
def test_a_name_that_is_taken_or_unfit_is_refused(office, north, south, typed):
    page = office.post(f"/rooms/{north.pk}/", {"action": "name", "room_name": typed})
    assert page.context["naming"].errors
    assert names() == ["North", "South"]


def test_a_room_is_removed_only_when_nobody_works_in_it(office, north, south, trainee):
    trainee.other_rooms.add(south)
    refused = office.post(f"/rooms/{south.pk}/remove/").text
    assert "1 person works in it" in refused
    assert "Test Trainee" in refused
    trainee.other_rooms.clear()
    OwnTable.objects.create(room=south, game_key=GAME)
    for _ in range(2):
        assert office.post(f"/rooms/{south.pk}/remove/").status_code == 302
    assert (names(), OwnTable.objects.count()) == (["North"], 0)
    assert AuditEntry.objects.get().words == "Removed the room South."


def test_the_last_real_room_stays(office, north):
    Person.objects.update(room=CardRoom.objects.create(name="Demo", is_simulated=True))
    assert "your only room" in office.post(f"/rooms/{north.pk}/remove/").text
    assert names() == ["North", "Demo"]


def test_only_a_rooms_managers_open_its_pages(north, south, south_manager, trainee, instructor):
    table = OwnTable.objects.create(room=north, game_key=GAME)
    theirs = [f"/rooms/{north.pk}/{rest}" for rest in ("", "settings/", f"tables/{table.pk}/")]
    company = ["/rooms/new/", f"/rooms/{south.pk}/remove/", "/reports/room/"]
    for client in map(client_of, (south_manager, trainee, instructor)):
        for path in (*theirs, *company):
            assert client.get(path).status_code in (403, 404), path
            assert client.post(path, {"action": "remove"}).status_code in (403, 404), path
    client = client_of(south_manager)
    client.post(f"/rooms/{south.pk}/tables/{table.pk}/", {"action": "remove"})
    assert OwnTable.objects.exists()
    assert client.post("/practice/work/customs/", customs_form()).status_code == 403
    page = client.get("/rooms/", follow=True).text
    assert "South" in page
    assert "North" not in page


def test_a_room_stores_only_what_it_does_differently(south, south_manager):
    client, path = client_of(south_manager), f"/rooms/{south.pk}/settings/"
    assert "The company uses 95." in client.get(path).text
    typed = {"months": "6", "spread_bills": "off", "prove_chips": "on", "call_buy_ins_from": "$100.00", "call_color_from": "0.50", "tax_form_times": "0"}  # fmt: skip
    assert client.post(path, typed).status_code == 302
    south.refresh_from_db()
    assert set(south.customs) == {"spread_bills", "call_color_from", "tax_form_times"}
    assert (Standard.of(south).months, Standard.ours().months, south.pass_payout) == (6, 12, None)
    assert "Spread the bills: off (was the company’s)." in AuditEntry.objects.get().words
    client.post(path, {each.name: each.value() for each in client.get(path).context["form"]})
    assert AuditEntry.objects.count() == 1
    client.post(path, {"months": "", "spread_bills": ""})
    south.refresh_from_db()
    assert (south.months, set(south.customs)) == (None, {"call_color_from", "tax_form_times"})
    assert not RoomCustoms.objects.exists()


@pytest.mark.parametrize(
    "typed",
    [{"months": "0"}, {"pass_payout": "101"}, {"tax_form": "maybe"}, {"most_at_once": "4999"}],
)
def test_a_room_is_held_to_the_companys_limits(office, south, typed):
    assert list(office.post(f"/rooms/{south.pk}/settings/", typed).context["form"].errors) == [
        *typed
    ]


def test_a_higher_passing_score_is_reviewed_first(office, north, south, group, trainee, manager):
    passes(assign(group), trainee, manager, payouts=96)
    review = office.post(f"/rooms/{north.pk}/settings/", {"pass_payout": 98, "review": ""})
    assert "Test Trainee" in review.text
    assert 'value="98"' in confirm(office, review, back="").text
    assert state(trainee) == "ready"
    confirm(office, review)
    assert state(trainee) == "low_marks"


def test_a_room_that_is_left_alone_still_shows_settings_of_its_own(office, north):
    CardRoom.objects.update(months=3)
    assert f"/rooms/{north.pk}/settings/" in office.get(f"/rooms/{north.pk}/").text
