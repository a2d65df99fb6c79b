"""A room's own house way: in the editor, in the review before publishing, and on other pages."""

import json
import re

import pytest

from games.analysis.odds import Chances, cache, chances_key, remember, work_out
from games.families.pai_gow.simulation import Simulated
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.trainer.assessing import client_of
from tests.trainer.rooms.test_tables import APPROVAL, add, page_of
from tests.trainer.site.test_standard_rules import publish, signed_pass, words_of
from trainer.accounts.models import CardRoom
from trainer.assessments.models import OwnTable
from trainer.editor import quotes
from trainer.variants import chances

STANDARD = Variant.approved(GAMES["pai-gow"])
OFFERS = {f"offer.{key}": "on" for key in STANDARD.game.wagers}
SPLIT = {"rule.way_low_low": "split"}


@pytest.fixture(autouse=True)
def _no_simulation(monkeypatch):
    """The side bets' chances are known, and the main bet's never arrive."""
    monkeypatch.setattr(cache, "_known", {})
    monkeypatch.setattr(quotes, "_priced", {})
    monkeypatch.setattr(chances, "_work_out", chances._forget)
    monkeypatch.setattr(chances, "_jobs", {})
    for wager in STANDARD.game.wagers:
        remember(work_out(chances_key(STANDARD, wager)))


@pytest.fixture
def office(manager):
    manager.is_instructor = True
    manager.save()
    return client_of(manager)


@pytest.fixture
def pit(office, manager):
    return publish(manager, game="pai-gow")


def figures(office, pit, typed):
    """Each part of the editor's reply, by its name."""
    reply = office.post(f"/variants/{pit.of_id}/figures/", OFFERS | typed).text
    return {part.partition('"')[0]: part for part in reply.split('<div id="part-')}


def low_hands(part):
    return [re.findall(r"(\w+) of", each) for each in re.findall(r'"Low hand: ([^"]*)', part)]


def test_a_rows_examples_and_a_tried_hand_follow_its_choice(office, pit):
    tried = {"tried": "6 6 3 3 k 9 8"}
    before, after = (figures(office, pit, tried | typed) for typed in ({}, SPLIT))
    assert [one == other for one, other in low_hands(before["way_low_low"])] == [True, False]
    assert [one == other for one, other in low_hands(after["way_low_low"])] == [True, True]
    assert [key for key, part in after.items() if "has been changed" in part] == ["way_low_low"]
    assert (low_hands(before["tried"]), low_hands(after["tried"])) == (
        [["king", "9"]],
        [["3", "3"]],
    )
    assert 'href="#at-way_low_low"' in after["tried"]
    assert "&lt;b&gt;&quot; is not a card" in figures(office, pit, {"tried": "<b>"})["tried"]


def test_an_edited_pay_is_priced_while_the_main_bet_is_still_being_simulated(office, pit):
    # One more on a straight takes 11,034,204 / 154,143,080 off the edge of 7.7656%.
    parts = figures(office, pit, {"pay.fortune.straight": "3"})
    assert "0.6072%" in parts["fortune"]
    assert "Working out" in parts["main"]


def test_a_simulated_edge_says_so_and_gives_its_margin(office, pit):
    # These lose 3.4% and 2.4% on average, which is 2.9%, give or take 2.131 × 0.5%.
    batches = Simulated(((0.28, 0.3), (0.28, 0.29)))
    remember(Chances(chances_key(STANDARD, "main"), (), worth=batches))
    parts = figures(office, pit, {})
    for name in ("main", "edges"):
        assert re.search(r"simulated.*2\.90%.* ± 1\.07%", parts[name], re.DOTALL)
    assert "exact" not in parts["main"]
    assert "These figures are exact" in parts["fortune"]


def test_the_review_names_the_changed_row_and_who_must_catch_up_on_it(
    office, pit, manager, group, trainee
):
    add(office, CardRoom.main(), pit.key, "Pit")
    signed_pass(group, trainee, manager, pit.key)
    form = {**pit.cells, **OFFERS, **SPLIT, "base": json.dumps(pit.cells), "then": "publish"}
    words = words_of(office.post(f"/variants/{pit.of_id}/", form | {"review": ""}))
    assert "Two pairs: low and low: Always split (was Split, unless you have a king or" in words
    assert f"{trainee}. They must pass a short catch-up test on these skills: " in words
    assert "these skills: Two pairs: low and low. " in words
    assert pit.of.versions.count() == 1


def test_the_rooms_approval_outlasts_a_new_row_but_not_a_new_main_pay(office, pit):
    add(office, CardRoom.main(), pit.key, "Pit")
    table = page_of(OwnTable.objects.get())
    office.post(table, APPROVAL)
    for typed, lapses in ((SPLIT, False), ({"rule.main_pays": "queen_pushes"}, True)):
        pit.of.refresh_from_db()
        form = {"name": "Pit", "base": json.dumps(pit.of.cells), "then": "publish"}
        office.post(f"/variants/{pit.of_id}/", form | OFFERS | typed)
        assert ("has lapsed" in words_of(office.get(table))) == lapses
    assert pit.of.versions.count() == 3


@pytest.mark.parametrize("page", ["", "rack-card/"])
def test_a_printed_page_has_the_rooms_own_house_way_once(office, manager, page):
    version = publish(manager, game="pai-gow", **SPLIT, **{"rule.way_pair_groups": "6-11-14"})
    words = words_of(office.get(f"/rules/versions/{version.pk}/{page}"))
    assert "Both 2–5 Always split 2–5 and 6–10 Split, unless you have a king or better" in words
    assert "low and low" not in words
    assert "Players do not bank in this version." in words


def test_free_practice_asks_nothing_about_the_house_way(trainee):
    page = client_of(trainee).get("/practice/?game=pai-gow").text
    assert 'name="main_pays"' in page
    assert 'name="way_' not in page
