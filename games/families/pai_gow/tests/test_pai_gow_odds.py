"""Pai gow poker's odds, against the published figures."""

import json
from fractions import Fraction
from io import StringIO

import pytest
from django.core.management import call_command

from games.analysis.odds import price
from games.families.pai_gow.counting import count_lines, count_results
from games.rules.catalog import GAMES
from games.rules.family_folders import read_data
from games.rules.variant import Variant

HANDS = 154_143_080
PUBLISHED = {
    "fortune": [32, 72, 196, 1_128, 26_020, 184_644, 307_472, 4_188_528, 6_172_088, 7_672_500, 11_034_204],
    "pai_gow_insurance": [31_080, 248_640, 963_480, 2_719_500, 6_386_940, 14_430_780],
}  # fmt: skip
STANDARD = Variant.approved(GAMES["pai-gow"])


def edge(*words):
    call_command("edge", "pai-gow", *words, "--json", stdout=(out := StringIO()))
    return json.loads(out.getvalue())


@pytest.mark.parametrize("wager", PUBLISHED)
def test_each_line_has_its_published_count(wager):
    counts = [line.chance * HANDS for line in price(STANDARD, wager).lines]
    assert counts == [*PUBLISHED[wager], HANDS - sum(PUBLISHED[wager])]


@pytest.mark.slow
def test_the_stored_counts_are_what_the_rules_give_today():
    counted = {**count_lines(), "results": count_results()}
    assert counted == read_data("games.families.pai_gow", "counts")


def test_the_side_bets_have_their_published_edges():
    fortune, insurance = edge("fortune"), edge("pai_gow_insurance")
    assert (round(fortune["house_edge"], 4), round(insurance["house_edge"], 2)) == (7.7656, 7.35)
    assert "simulated" not in fortune


def test_an_edited_pay_is_priced_from_the_same_counts():
    edited = STANDARD.with_pays({"fortune": {"flush": Fraction(5)}})
    gain = price(STANDARD, "fortune").house_edge - price(edited, "fortune").house_edge
    assert gain == Fraction(6_172_088, HANDS)


def test_the_main_bet_is_simulated_and_agrees_with_the_published_edge():
    main = edge("main")
    assert main["simulated"]
    assert "simulated" in main["notes"][0]
    assert abs(main["house_edge"] - 2.73) < main["margin_of_error"] < 0.06
    assert (main["hit_rate"], main["push_rate"]) == pytest.approx((28.6, 41.5), abs=0.3)


@pytest.mark.slow
def test_the_main_bets_edge_follows_the_tables_own_rules():
    # With no commission the house keeps its copies, and the queen-high dealer's usual losses.
    commission, queen = edge("main"), edge("main", "main_pays=queen_pushes")
    assert commission["hit_rate"] - queen["hit_rate"] == pytest.approx(1.76 * 0.87, abs=0.2)
    assert edge("main", "way_top_pair=keep")["push_rate"] > commission["push_rate"]
