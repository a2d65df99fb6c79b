"""Building a jackpot in the designer, and the pages that post it, without a browser."""

import re
from math import comb

import pytest

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.trainer.assessments.test_dead_ends import words_of
from tests.trainer.editor.test_designer import Designing, side_bets_counted_at_once  # noqa: F401
from tests.trainer.site.test_junk_forms import JUNK
from trainer.rulebook.card import study_card
from trainer.variants import designer, drafts
from trainer.variants.models import HouseVariant, Version

SEVENS = {
    "bet.1.name": "Sevens", "bet.1.cards": "player and up card", "bet.1.stake": "$5", "bet.1.offer": "on",
    "bet.1.meter.1.name": "Top", "bet.1.meter.1.seed": "10,000", "bet.1.meter.1.rate": "20%",
    "bet.1.1.name": "Three suited", "bet.1.1.pay": "100%", "bet.1.1.envy": "500", "bet.1.1.when": "ranks 777, suited",
    "bet.1.2.name": "Three of a color", "bet.1.2.pay": "10%", "bet.1.2.when": "ranks 777, colored",
    "bet.1.3.name": "Three sevens", "bet.1.3.pay": "$1000", "bet.1.3.when": "ranks 777",
    "bet.1.4.name": "Two sevens", "bet.1.4.pay": "$125", "bet.1.4.when": "player ranks 77",
    "bet.1.5.name": "One seven", "bet.1.5.pay": "$10", "bet.1.5.when": "player has 7",
}  # fmt: skip


def designing_at(game, instructor):
    return Designing(instructor, drafts.start("Pit", Variant.approved(GAMES[game]), instructor))


@pytest.fixture
def designing(instructor):
    return designing_at("blackjack", instructor)


def test_a_jackpot_shows_its_edge_how_often_each_line_hits_and_where_it_breaks_even(designing):
    parts = designing.parts(SEVENS)
    # Of the hands from six decks, 80 are three suited sevens and 360 more are of one color.
    hands, others = comb(312, 3), 1000 * 1584 + 125 * 26_496 + 10 * (24 * 288 * 310 / 3)
    assert f"Chance 1 in {hands / 80:,.0f}" in parts["bet-1-1"]
    assert "House edge at the seed 47.3467%" in parts["bet-1"]
    assert f"Breaks even at ${(5 * hands - others) / (80 + 36) + 0.005:,.2f}" in parts["bet-1"]
    assert "the players have the edge" in designing.parts(SEVENS | {"bet.1.meter.1.seed": "200000"})["bet-1"]  # fmt: skip


@pytest.mark.parametrize(
    ("cells", "part", "words"),
    [
        ({"bet.1.2.pay": "110%"}, "bet-1-2", "A share cannot be over 100%"),
        ({"bet.1.2.pay": "10% of Minor"}, "bet-1-2", '"Minor" is not a meter of this bet; use Top'),
        ({"bet.1.1.envy": "lots"}, "bet-1-1", '"lots" is not an amount of envy'),
        ({"bet.1.1.when": "ranks 777"}, "bet-1-2", "Three of a color can never pay"),
        ({"bet.1.1.when": "ranks 77"}, "bet-1-1", "It names two ranks, but the bet looks at three"),
        ({"bet.1.stake": "1.10"}, "bet-1-stake", "must be a multiple of 50¢"),
        ({"bet.1.meter.1.seed": ""}, "bet-1-meter-1", "A meter needs a seed"),
        ({"bet.1.meter.1.seed": ""}, "bet-1", "Fix the fields that are marked in red"),
        ({k.replace("bet.1", "bet.2", 1): x for k, x in SEVENS.items()} | {"bet.2.name": "More"}, "bet-2-offer", "only one jackpot"),
    ],
)  # fmt: skip
def test_a_fault_is_beside_its_cause(designing, cells, part, words):
    assert words in designing.parts(SEVENS | cells)[part]


def test_an_emptied_stake_does_not_turn_a_jackpot_into_a_side_bet(designing):
    cells = {k: text for k, text in SEVENS.items() if ".meter." not in k}
    designing.send("publish", cells | {"bet.1.stake": "", "bet.1.1.pay": "9", "bet.1.2.pay": "9"})
    assert Version.objects.get().variant.game.jackpot.stake == 5


def test_a_published_meter_keeps_its_key_when_it_is_renamed(designing, instructor):
    designing.send("publish", SEVENS)
    again = Designing(instructor, HouseVariant.objects.get())
    again.send("publish", {"bet.1.meter.1.name": "Grand"})
    assert [(x.key, x.name) for x in Version.objects.first().variant.meters] == [("top", "Grand")]


@pytest.mark.parametrize("end", ["", "rack-card/", "chart/"])
def test_the_printed_pages_give_each_share_the_envy_and_the_meter(designing, end):
    designing.send("publish", SEVENS)
    words = words_of(designing.client.get(f"/rules/versions/{Version.objects.get().pk}/{end}"))
    wanted = ["Three suited 100% of the Top meter", "Three of a color 10% of the Top meter"]
    wanted += ["$500 envy", "One seven $10", "exactly $5", "starts at $10,000, and 20% of each bet"]
    wanted += ["Two sevens: the player's first two cards are 7-7."]
    assert [each for each in wanted if each not in words] == []


@pytest.mark.parametrize(
    ("cells", "example"),
    [
        ({}, "$1,000"),
        ({f"bet.1.{at}.pay": "100%" for at in range(1, 6)}, "$10,000"),
        ({f"bet.1.{at}.when": "count 9" for at in range(1, 6)}, None),
    ],
)
def test_the_rules_page_works_an_example_that_is_paid_at_once_if_it_can(designing, cells, example):
    designing.send("publish", SEVENS | cells)
    shown = study_card(Version.objects.get().variant)["examples"]
    pays = [re.search(r"\$[\d,]+\d", x.words)[0] for x in shown if x.words.startswith("Sevens")]
    assert pays == ([example] if example else [])


@pytest.mark.parametrize("game", ["baccarat", "pai-gow"])
def test_another_games_starter_is_priced_published_and_posted(instructor, game):
    designing, [starter] = designing_at(game, instructor), designer.starters(GAMES[game])
    offers = {f"offer.{key}": "on" for key in GAMES[game].wagers}
    cells = starter.cells | offers | {"bet.1.offer": "on"}
    assert "Breaks even at" in designing.parts(cells)["bet-1"]
    assert "Published version 1" in designing.send("publish", cells)
    for end in ("", "rack-card/", "chart/"):
        page = designing.client.get(f"/rules/versions/{Version.objects.get().pk}/{end}")
        assert f"100% of the {starter.meters[1]['name']}" in words_of(page)


def test_a_meters_name_is_text_everywhere(designing):
    cells = SEVENS | {"bet.1.meter.1.name": '"><i>{0} %s'}
    designing.parts(cells)
    pages = [designing.page, designing.send("publish", cells)]
    for end in ("", "rack-card/", "chart/"):
        pages.append(designing.client.get(f"/rules/versions/{Version.objects.get().pk}/{end}").text)
    assert all("&lt;i&gt;{0} %s" in page and "<i>{0}" not in page for page in pages)


def test_junk_in_a_jackpot_is_never_a_crash_or_markup(designing):
    parts = ("stake", "1.pay", "1.envy", "meter.1.seed", "meter.1.rate", "meter.1.key")
    for junk in JUNK:
        cells = {f"bet.1.{part}": junk for part in parts} | {f"stamp.bet-1-meter-{junk}": ""}
        designing.parts(SEVENS | cells | {"bet.1.2.pay": f"{junk}% of {junk}"})
        assert "<junk>" not in designing.page
