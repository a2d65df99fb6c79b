"""Scripts of pai gow poker, and how their bets end."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from games.core.errors import RefusedError
from games.engine.rounds import report, settle
from games.engine.scripts import read_script, write_script
from games.families.pai_gow.dice import first_seat
from games.families.pai_gow.tests import by_the_book as book
from tests.games.tables import rounds

EXAMPLES = [json.loads(line) for line in Path(__file__).with_name("examples.jsonl").read_text().splitlines()]  # fmt: skip
LOSER = "QS TH 8S 6D 4D 3C 2S"
OTHER_DEALER = "9H 9D 7C 7D 6H 6C 2D"


def net(*args, **kwargs):
    return settle(book.read(*args, **kwargs)).net


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda each: each["id"])
def test_each_example_gives_its_stated_result(example):
    if example["expect"] == "error":
        with pytest.raises(RefusedError, match="KS is dealt 2 times"):
            settle(read_script(example))
    else:
        assert report.as_data(settle(read_script(example)))["net"] == example["expect"]["net"]


def test_main_bets_from_a_shuffled_deck_end_as_the_book_has_it():
    seen = set()
    for script in rounds("pai-gow", 120):
        result = settle(script)
        lows = {pile.seat: pile.low for step in result.steps for pile in step.piles}
        lows |= {step.place.seat: step.low for step in result.steps if step.low}
        for seat in script.seats:
            hands = (seat.cards, lows[seat.seat], script.dealer, lows[0])
            expected = book.main_net(seat.bets["main"], *hands, script.variant.rules)
            assert result.net[seat.seat]["main"] == expected, write_script(script)
            seen |= {expected.compare(0), *(play.move for play in seat.plays)}
            seen |= {"foul"} if book.is_foul(*hands[:2]) else set()
    assert seen == {-1, 0, 1, "low", "help", "foul"}


@pytest.mark.parametrize(
    ("cards", "pays", "envy"),
    [
        ("AS 2S 3S 4S 5S 6S 7S", 8000, 5000),
        ("AS KS QS JS TS KH QH", 2000, 1000),
        ("JK KS QS JS TS KH QH", 2000, 1000),
        ("JK 2S 3S 4S 6S 7S 8S", 1000, 500),
        ("AS AH AD AC JK 3S 4S", 400, 250),
        ("AS KS QS JS TS KH QD", 150, 50),
        ("AS KS QS JS TS KH JK", 150, 50),
        ("AS 2S 3S 4S 5S KH QH", 50, 20),
        ("JK AS AH AD 8C 5S 3H", 25, 5),
        ("JK AS 8H 8D 8C 5S 3H", 5, None),
        ("JK QS 9S 5S 3S 3H 3D", 4, None),
        ("8S 8H 8D 9C TS JH QD", 3, None),
        ("AS 2H 3D 4C JK 9S JH", 2, None),
        ("KS KH JK 8D 8C 4S 4H", -1, None),
    ],
)
def test_each_line_of_fortune_and_its_envy(cards, pays, envy):
    envious = {"seat": 2, "cards": "KC QC TD 4D 3C 2C 5H", "bets": {"main": 5, "fortune": 5}}
    paid = net(cards, {"main": 5, "fortune": 5}, dealer=OTHER_DEALER, others=[envious])
    assert paid[1]["fortune"] == 5 * pays
    assert (paid[1].get("envy"), paid[2].get("envy")) == (None, envy)


@pytest.mark.parametrize(
    ("cards", "pays"),
    [
        ("9S 8H 7S 5D 4C 3H 2S", 100),
        ("TS 8H 7S 5D 4C 3H 2S", 25),
        ("JS 8H 7S 5D 4C 3H 2S", 15),
        ("QS 8H 7S 5D 4C 3H 2S", 7),
        ("KH 8H 7S 5D 4C 3H 2S", 5),
        ("AS QH 9S 8D 4C 3H 2S", 3),
        ("JK KH JS 8D 7S 3H 2S", 3),
        ("JK AH JS 8D 7S 3H 2S", -1),
        ("AS 8H 7S 5D 4C 3H 2S", -1),
        ("JK KH JH 8H 7S 3H 2S", -1),
    ],
)
def test_each_line_of_insurance(cards, pays):
    paid = net(cards, {"main": 5, "pai_gow_insurance": 2}, dealer=OTHER_DEALER)
    assert paid[1]["pai_gow_insurance"] == 2 * pays


def test_a_foul_still_wins_fortune_and_earns_envy_for_each_other_seat():
    others = [
        {"seat": 2, "cards": "8S 8H 8D 8C QS 6H 2C", "bets": {"main": 5}},
        {"seat": 3, "cards": "QD TH 9S 6D 5D 3C 2S", "bets": {"main": 5, "fortune": 5}},
    ]
    paid = net("4H 5H JK 7H 3H AS JD", {"main": 5, "fortune": 5}, "low:AS+JK", others=others)
    assert paid[1] == {"main": -5, "fortune": 250, "envy": 5}
    assert paid[3]["envy"] == 25


def test_the_dealers_hand_earns_no_envy():
    assert "envy" not in net(LOSER, {"main": 5, "fortune": 5}, dealer="KS KD KH KC 5S 3D 2H")[1]


def test_a_foul_pushes_against_a_queen_high_dealer_only_with_no_commission():
    foul = ("AS AH KD KC 8C 6S 4H", None, "low:AS+AH", "QS TD 9H 7C 5S 3D 2H")
    assert (net(*foul)[1]["main"], net(*foul, main_pays="queen_pushes")[1]["main"]) == (-20, 0)


@pytest.mark.parametrize(("coin", "pay"), [("0.25", "11.25"), ("0.05", "11.40")])
def test_commission_is_rounded_up_to_the_tables_coin(coin, pay):
    assert net("AS AH QD JC 8C 6S 4H", {"main": 12}, commission_to=coin)[1]["main"] == Decimal(pay)


def test_the_dice_count_from_the_dealer_through_seat_6():
    first = {total: first_seat((total, 0, 0)) for total in range(3, 19)}
    assert list(first.values()) == [5, 4, 3, 2, 1, 0, 6, 5, 4, 3, 2, 1, 0, 6, 5, 4]


@pytest.mark.parametrize("plays", ["", "help", "low:QS+TH", "LOW: qs + 10h", "low:QS,TH"])
def test_a_script_is_written_as_it_was_read(plays):
    script = read_script({**book.script(LOSER, plays=plays), "shoe": {"dice": [2, 5, 6]}})
    assert read_script(write_script(script)) == script
    assert [step.dice for step in settle(script).steps if step.dice] == [(2, 5, 6)]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (book.script("QS TH 8S 6D 4D 3C"), "Seat 1: a hand needs seven cards, and this one has 6"),
        (book.script(f"{LOSER} AH"), "Seat 1: .* this one has 8"),
        (book.script(LOSER, dealer="KS KD"), "Dealer: .* this one has 2"),
        (book.script(LOSER, plays="low:QS+AH"), "A♥ cannot go low"),
        (book.script(LOSER, plays="low:QS+QS"), "two different cards"),
        (book.script(LOSER, plays="low:QS"), "two different cards"),
        (book.script(LOSER, plays="low:QS+TH low:8S+6D"), "two different cards"),
        ({"seats": [{"seat": 1, "low": "QS TH"}]}, 'it goes in a seat\'s "plays"'),
        (book.script("KS TH 8S 6D 4D 3C 2S"), "Seat 1: KS is dealt 2 times"),
        (book.script(LOSER, decks=2), "uses one deck, not 2"),
        (book.script(LOSER, plays="hit"), "not a play in pai gow poker"),
        (book.script("JK JK 8S 6D 4D 3C 2S"), "JK is dealt 2 times"),
        (book.script(LOSER, {"main": "7.50"}), r"not a multiple of \$1"),
        (book.script(LOSER, {"fortune": 5}), "has no main bet"),
        (book.script(LOSER, others=[{"seat": 7}]), "a seat from 1 to 6"),
        (book.script(LOSER, seats=7), "seats is always 6"),
        ({"shoe": {"dice": "2 5"}}, "three numbers"),
        ({"shoe": {"dice": "2 5 7"}}, "a die from 1 to 6"),
        ({"game": "lucky-lucky", "dealer": "JK 9D"}, "has no Jokers"),
    ],
)
def test_a_script_that_cannot_happen_is_refused_with_its_cause(change, cause):
    with pytest.raises(RefusedError, match=cause):
        settle(read_script(book.script(LOSER) | change))
