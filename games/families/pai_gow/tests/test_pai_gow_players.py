"""How simulated players set their hands and bet."""

from collections import Counter

import pytest

from games.engine.players import LiveTable
from games.families.pai_gow.tests import by_the_book as book
from games.rules.catalog import GAMES
from games.rules.variant import Variant


@pytest.fixture(scope="module")
def seats():
    tables = (LiveTable(Variant.approved(GAMES["pai-gow"]), 6, str(seed)) for seed in range(25))
    scripts = (table.deal(table.new_shoe(), number) for table in tables for number in range(6))
    return [seat for script in scripts for seat in script.seats]


def way_of(seat):
    if not (low := [play.card for play in seat.plays if play.card]):
        return "help" if seat.plays else "house way"
    assert frozenset(low) not in book.standard_lows(seat.cards)
    return "foul" if book.is_foul(seat.cards, low) else "own way"


def test_most_follow_the_house_way_some_do_not_or_ask_for_help_and_a_few_foul(seats):
    share = {way: count / len(seats) for way, count in Counter(map(way_of, seats)).items()}
    assert 0.75 < share["house way"] < 0.87
    assert 0.07 < share["own way"] < 0.15
    assert 0.03 < share["help"] < 0.09
    assert 0.005 < share["foul"] < 0.035


def test_some_fortune_bets_get_an_envy_button_and_some_are_too_small(seats):
    bets = [seat.bets["fortune"] for seat in seats if "fortune" in seat.bets]
    assert 0.6 < sum(bet >= 5 for bet in bets) / len(bets) < 0.9
