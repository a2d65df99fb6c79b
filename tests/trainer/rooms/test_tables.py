"""A room's tables, the approval that it states, and the released form that chose tables."""

import json
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.trainer.assessing import assign, client_of
from tests.trainer.assessments.test_readiness import GAME, at, publish, set_room, state
from tests.trainer.assessments.test_warnings import confirm, passes
from trainer.accounts.models import AuditEntry, Person
from trainer.assessments.audience_models import PlannedTable
from trainer.assessments.models import OwnTable
from trainer.variants.models import HouseVariant

STATEMENT = (
    "North stated that it holds its own approval for Pit: reference &lt;A-1&gt;, dated Mar 4, 2024."
)
APPROVAL = {"action": "state", "reference": "<A-1>", "dated": "2024-03-04"}


def add(client, room, rules, name=""):
    return client.post(f"/rooms/{room.pk}/", {"action": "add", "rules": rules, "name": name})


def page_of(table):
    return f"/rooms/{table.room_id}/tables/{table.pk}/"


@pytest.fixture
def unapproved(office, manager, north):
    add(office, north, f"variant-{publish(manager, pay__bet_the_set__pair='8').pk}")
    return OwnTable.objects.get()


def test_a_room_has_several_tables_of_a_game_each_with_its_own_name(office, manager, north, south):
    rules = f"variant-{publish(manager, rule__surrender='true').pk}"
    for _ in range(2):
        add(office, north, GAME)
    assert "already has a table named Bet the Set" in add(office, north, rules, "bet the  set").text
    add(office, north, rules, "High limit")
    add(office, south, rules, "High limit")
    assert [(str(t), t.table_key, t.counts_other_games) for t in north.tables.all()] == [
        ("Bet the Set", GAME, True),
        ("High limit", rules, True),
    ]
    assert AuditEntry.objects.filter(words__startswith="Added the table").count() == 3
    first, second = north.tables.all()
    taken = office.post(page_of(second), {"action": "save", "rules": rules, "name": str(first)})
    assert list(taken.context["form"].errors) == ["name"]


@pytest.mark.parametrize("rules", ["", "poker", "variant-99", "any"])
def test_rules_that_are_not_on_the_list_are_refused(office, north, rules):
    page = add(office, north, rules, "Kept")
    assert list(page.context["adding"].errors) == ["rules"]
    assert 'value="Kept"' in page.text


def test_other_rules_are_reviewed_first_and_a_table_is_removed_once(
    office, north, group, trainee, manager
):
    add(office, north, GAME)
    table, draft = OwnTable.objects.get(), publish(manager, rule__surrender="true")
    passes(assign(group), trainee, manager)
    change = {"action": "save", "name": "Pit", "rules": f"variant-{draft.pk}", "review": ""}
    review = office.post(page_of(table), change)
    assert "1 person will stop being Ready" in review.text
    assert 'value="Pit"' in confirm(office, review, back="").text
    assert state(trainee) == "ready"
    confirm(office, review)
    assert (state(trainee), str(OwnTable.objects.get())) == ("elsewhere", "Pit")
    for _ in range(2):
        assert office.post(page_of(table), {"action": "remove"}).status_code == 302
    assert AuditEntry.objects.filter(words="Removed the table Pit from North.").count() == 1


def test_tables_from_before_rooms_keep_their_ways_until_a_manager_says(office, north):
    older = OwnTable.objects.create(game_key="sp21")
    unchosen = OwnTable.objects.create(game_key=GAME, any_approved=True)
    page = office.get(f"/rooms/{north.pk}/").text
    assert "any approved table" in page
    assert page.count("Count these passes") == 1
    office.post(page_of(unchosen), {"action": "save", "rules": "any", "name": "Corner"})
    office.post(page_of(older), {"action": "save", "rules": "sp21", "name": "Front"})
    assert list(north.tables.values_list("name", "any_approved", "counts_other_games")) == [
        ("Front", False, False),
        ("Corner", True, False),
    ]
    office.post(page_of(unchosen), {"action": "save", "rules": GAME, "name": "Corner"})
    page = office.post(f"/rooms/{north.pk}/", {"action": "count-other-games"}, follow=True).text
    assert "any approved table" not in page
    assert "Count these passes" not in page


def test_new_rules_lead_to_the_editor_and_back(office, manager, north):
    path, asked = (
        f"/rooms/{north.pk}/",
        {"action": "new-rules", "rules": "blackjack", "name": "High limit"},
    )
    assert "Give yourself that role" in office.get(path).text
    assert office.post(path, asked).status_code == 403
    manager.is_instructor = True
    manager.save()
    editor = {office.post(path, asked).url for _ in range(2)}
    draft = HouseVariant.objects.get()
    assert editor == {f"/variants/{draft.pk}/"}
    cells = draft.cells | {"base": json.dumps(draft.cells), "then": "publish"}
    back = office.post(editor.pop(), cells, follow=True)
    assert back.request["PATH_INFO"] == path
    add(office, north, back.context["adding"]["rules"].value())
    assert (str(table := OwnTable.objects.get()), table.variant) == ("High limit", draft)


def test_the_room_says_what_new_hires_get(office, manager, unapproved):
    PlannedTable.objects.create(table=unapproved, course_days=7, test_days=14, author=manager)
    page = office.get(f"/rooms/{unapproved.room_id}/").text
    assert "Pit: the course is due on day 7, and the test on day 14." in page


def test_a_stated_approval_is_on_every_page_that_warns_until_the_pays_change(
    office, manager, unapproved
):
    manager.is_instructor = True
    manager.save()
    draft, room = unapproved.variant, f"/rooms/{unapproved.room_id}/"
    assert "Nobody can be Ready" in office.get(room).text
    for _ in range(2):
        office.post(page_of(unapproved), APPROVAL)
    assert AuditEntry.objects.filter(words__startswith="Stated").count() == 1

    def pages_that_state_it():
        rules = [f"/rules/versions/{draft.latest.pk}/{end}" for end in ("", "rack-card/", "chart/")]
        others = ["/rules/", "/variants/", f"/variants/{draft.pk}/", f"/course/variant-{draft.pk}/"]
        return [STATEMENT in office.get(path).text for path in (*rules, *others, room)]

    publish(manager, draft, rule__surrender="true")
    assert all(pages_that_state_it())
    publish(manager, draft, pay__bet_the_set__pair="7")
    assert not any(pages_that_state_it())
    assert "has lapsed" in office.get(room).text
    office.post(page_of(unapproved), APPROVAL)
    assert STATEMENT in office.get(room).text
    assert STATEMENT not in office.get(f"/rules/versions/{draft.versions.last().pk}/").text


def test_withdrawing_the_statement_is_reviewed_and_ends_ready(
    office, manager, unapproved, group, trainee
):
    passes(at(group, unapproved.variant), trainee, manager)
    office.post(page_of(unapproved), APPROVAL)
    assert state(trainee) == "ready"
    confirm(office, office.post(page_of(unapproved), {"action": "withdraw", "review": ""}))
    assert state(trainee) == "unapproved"
    assert AuditEntry.objects.first().words.startswith("Withdrew")


def test_an_approval_needs_a_reference_and_a_date_that_has_come(office, unapproved):
    tomorrow = timezone.localdate() + timedelta(days=1)
    for typed in ({"dated": tomorrow}, {"dated": "0024-03-04"}, {"dated": ""}, {"reference": " "}):
        page = office.post(page_of(unapproved), APPROVAL | typed)
        assert list(page.context["approval"].errors) == [*typed]


def test_a_statement_about_the_standard_rules_does_not_pass_to_other_pays(office, manager, north):
    add(office, north, GAME)
    office.post(page_of(OwnTable.objects.get()), APPROVAL)
    set_room(manager, **{GAME: publish(manager, pay__bet_the_set__pair="8").pk})
    assert OwnTable.objects.get().approval_reference == ""


def test_the_released_fields_change_only_the_main_rooms_first_table(
    office, manager, unapproved, north, south
):
    office.post(page_of(unapproved), APPROVAL)
    add(office, north, GAME, "Second")
    add(office, south, GAME)
    first, *others = before = list(OwnTable.objects.values())
    assert f'name="{GAME}"' not in client_of(manager).get("/reports/room/").text
    set_room(manager, months=6)
    assert list(OwnTable.objects.values()) == before
    for picked, is_cleared in (("approved", False), ("", True), ("", True)):
        set_room(manager, sp21="", **{GAME: picked})
        changed = first | {"variant_id": None, "any_approved": is_cleared}
        assert list(OwnTable.objects.values()) == [changed, *others]
    set_room(manager, **{GAME: unapproved.variant_id})
    assert list(OwnTable.objects.values()) == before


def test_new_rules_under_a_tables_name_lead_back_to_that_table(office, manager, north):
    Person.objects.update(is_instructor=True)
    table = OwnTable.objects.create(game_key="blackjack", name="Party pit")
    asked = {"action": "new-rules", "rules": "blackjack", "name": "Party pit"}
    editor, draft = office.post(f"/rooms/{north.pk}/", asked).url, HouseVariant.objects.get()
    cells = draft.cells | {"rule.blackjack_pays": "6:5", "base": json.dumps(draft.cells)}
    back = office.post(editor, cells | {"then": "publish"}, follow=True)
    assert back.request["PATH_INFO"] == (path := f"/rooms/{north.pk}/tables/{table.pk}/")
    chosen = {"action": "save", "name": "Party pit", "rules": back.context["form"]["rules"].value()}
    assert "6 to 5 (was 3 to 2)" in office.post(path, chosen, follow=True).text
