"""Judging a pai gow dealer: each named mistake, and each right way to work."""

from decimal import Decimal
from random import Random

import pytest

from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.scripts import read_script
from games.families.pai_gow.tests.by_the_book import script
from games.families.pai_gow.tests.good_dealer import GoodDealer
from tests.games.engine.test_habits import outcome, wrongs
from tests.games.engine.test_scoring import until

FORTUNE = {"main": 20, "fortune": 5}
# Against the usual dealer, who has a pair of kings, and 9-7.
WINNER, PUSHER = "AS AH QD JC 8C 6S 4H", "QS QH AD JC 8C 6S 4H"
ONE_HAND_AND_A_COPY, ONLY_A_COPY = "AS AH 9D 7D 6C 4S 2C", "8S 8H 9D 7D 6C 4S 2C"
FOUR_EIGHTS, FOUR_SIXES = "8S 8H 8D 8C QS JD 2C", "6S 6H 6D 6C AC TD 3C"
STRAIGHT_FLUSH, NOTHING = "9C TC JC JK KC 4H 2D", "AD QC TS 9S 4D 3H 2S"


def seat(number, cards, fortune=5, plays=""):
    bets = {"main": 5, "fortune": fortune} if fortune else {"main": 5}
    return {"seat": number, "cards": cards, "bets": bets, "plays": plays}


def table(*seats):
    return {**script(WINNER), "seats": list(seats)}


def dealer_has(cards, **rules):
    """A round in which the dealer has these cards, and one player has any others."""
    others = (rank + suit for rank in "6789" for suit in "CDHS" if rank + suit not in cards)
    return script(" ".join([*others][:7]), dealer=cards, **rules)


@pytest.mark.parametrize(
    ("cards", "right", "wrong", "row"),
    [
        ("AS QH TD 8C 6S 4H 2D", "QH+TD", "TD+8C", "way_no_pair"),
        ("9S 9H KD QC 6S 4H 2D", "KD+QC", "QC+6S", "way_one_pair"),
        ("5S 5H 3D 3C KS 9H 7D", "KS+9H", "3D+3C", "way_low_low"),
        ("9S 9H 3D 3C QS JH 7D", "3D+3C", "QS+JH", "way_low_medium"),
        ("JS JH 3D 3C KS 9H 7D", "3D+3C", "KS+9H", "way_low_high"),
        ("9S 9H 7D 7C AS 4H 2D", "AS+4H", "7D+7C", "way_medium_medium"),
        ("QS QH 7D 7C AS 4H 2D", "7D+7C", "AS+4H", "way_medium_high"),
        ("QS QH JD JC AS 4H 2D", "JD+JC", "AS+4H", "way_high_high"),
        ("AS JK 3D 3C KS 9H 7D", "3D+3C", "KS+9H", "way_top_pair"),
        ("QS QH 7D 7C 3S 3H AD", "QS+QH", "7D+7C", "way_three_pairs"),
        ("9S 9H 9D KC JS 4H 2D", "KC+JS", "KC+9S", "way_three"),
        ("AS AH AD KC 9S 4H 2D", "AD+KC", "KC+9S", "way_three_aces"),
        ("9S 9H 9D 2C 2S AH KD", "AH+KD", "2C+2S", "way_full_house"),
        ("9S 9H 9D KC KS 4H 4D", "KC+KS", "4H+4D", "way_three_two_pairs"),
        ("9S 9H 9D 4C 4S 4H KD", "9S+9D", "4C+4S", "way_two_threes"),
        ("3S 4H 5D 6C 7S 8H KD", "KD+8H", "KD+3S", "way_straight"),
        ("3S 4H 5D 6C 7S 7H KD", "KD+7H", "KD+6C", "way_pair_straight"),
        ("3S 4H 5D 6C 7S 7H 6D", "6C+6D", "7H+6D", "way_two_pairs_straight"),
        ("3S 4H 5D 6C 7S 7H 7D", "7H+7D", "6C+5D", "way_three_straight"),
        ("5S 5H 5D 5C QS 9H 2D", "QS+9H", "5S+5H", "way_four_low"),
        ("8S 8H 8D 8C QS 9H 2D", "8H+8C", "QS+9H", "way_four_medium"),
        ("JS JH JD JC AS 9H 2D", "AS+9H", "JS+JH", "way_four_high"),
        ("AS AH AD AC KS 9H 2D", "AH+AC", "KS+9H", "way_four_top"),
        ("JS JH JD JC 4S 4H 2D", "4S+4H", "JS+JH", "way_four_and_pair"),
        ("AS AH AD AC JK KH KD", "KH+KD", "AS+AH", "way_five_aces"),
    ],
)
def test_a_wrong_setting_counts_against_its_row_and_is_then_set_rightly(cards, right, wrong, row):
    assert wrongs(until(dealer_has(cards), "set"), f"set 0 {right}") == []
    dealing = until(dealer_has(cards), "set")
    chart, at, _ = dealing.due[0].cell
    [mark] = wrongs(dealing, f"set 0 {wrong}")
    assert (mark.mistake, mark.skill) == ("wrong_house_way", row)
    assert chart.rows[at].words in mark.correction
    assert sorted(card.rank for card in dealing.layout.dealer.low) == sorted(right[::3])


def setting(cards, **rules):
    return dealer_has(cards, **rules), "set"


def settling(*round_, spot="main", **rules):
    return script(*round_, **rules), "settle", spot


TWO_LOW_PAIRS = "5S 5H 3D 3C KS 9H 7D"
SETTINGS = [
    (setting("9S 9H 9D 4C 4S 4H KD"), "set 0 9H+9S", []),
    (setting("AS AH JK KC 9S 6H 2D"), "set 0 KC+JK", []),
    # Either 7 leaves the straight, but only one leaves the straight flush.
    (setting("3S 4S 5S 6S 7S 7H KD"), "set 0 KD+7S", ["wrong_house_way"]),
    (setting("JK 9H 8D 6C 5S KH QD"), "set 0 KH+QD", []),
    (setting("JK 9H 8D 6C 5S KH 2D"), "set 0 KH+9H", ["missed_joker"]),
    (setting("JK KH 9H 6H 2H QS 4D"), "set 0 KH+QS", ["missed_joker"]),
    (setting("AS QH TD 8C 6S 4H 2D"), "set 0 AS+QH", ["set_a_foul"]),
    (setting(TWO_LOW_PAIRS), "open 1", ["hand_not_set"]),
    (setting(TWO_LOW_PAIRS, way_low_low="ace"), "set 0 3D+3C", []),
    (setting(TWO_LOW_PAIRS, way_low_low="ace"), "set 0 KS+9H", ["wrong_house_way"]),
    ((script(WINNER, plays="help"), "set"), "set 1 QD+JC; turn", []),
    ((script(WINNER, plays="help"), "set"), "set 1 QD+8C", ["wrong_house_way"]),
    ((script(WINNER, plays="help"), "set"), "turn", ["no_help"]),
]

# The dice make 10, so the count ends at seat 5, which is empty.
TEN = {**script(WINNER), "shoe": {"dice": "2 3 5"}}, "deliver"
DICE = [
    (TEN, "deliver 5", []),
    (TEN, "deliver 2", ["wrong_first_seat"]),
    (TEN, "deliver 0", ["wrong_first_seat"]),
    (TEN, "sweep", ["not_delivered"]),
    (({**TEN[0], "shoe": {"dice": "4 5 6"}}, "deliver"), "deliver 0", []),
]

FOUL = settling("AS AH QD QC 8C 6S 4H", None, "low:AS+AH")
QUEEN_HIGH = settling(WINNER, dealer="QS TD 9H 7C 5S 3D 2H", main_pays="queen_pushes")
MAIN_BETS = [
    (settling(WINNER), "pay 1 19", []),
    (settling(WINNER), "pay 1 20; take 1 1", []),
    (settling(WINNER), "pay 1 20; sweep", [("forgot_commission", 1, 0)]),
    (settling(WINNER, {"main": 12}), "pay 1 11.50", [("commission_misrounded", Decimal("0.25"), 0)]),
    (settling(WINNER, main_pays="queen_pushes"), "pay 1 19", [("commission_not_due", 0, 1)]),
    (settling(PUSHER), "pay 1 19", [("paid_a_push", 19, 0)]),
    (settling(PUSHER), "take 1", [("took_a_push", 0, 20)]),
    (settling(ONE_HAND_AND_A_COPY), "push 1", []),
    (settling(ONE_HAND_AND_A_COPY), "pay 1 19", [("gave_a_copy", 19, 0)]),
    (settling(ONE_HAND_AND_A_COPY), "pay 1 20", [("gave_a_copy", 20, 0)]),
    (settling(ONLY_A_COPY), "push 1", [("gave_a_copy", 20, 0)]),
    (settling(ONLY_A_COPY), "pay 1 19", [("paid_a_loser", 39, 0)]),
    (FOUL, "take 1", []),
    (FOUL, "push 1", [("missed_foul", 20, 0)]),
    (FOUL, "pay 1 19", [("missed_foul", 39, 0)]),
    (settling("JK 9D 8D 6C 5C KH QD"), "push 1", [("missed_joker", 0, 19)]),
    # With its joker read as an ace, this hand looks like a foul.
    (settling("JK 9D 8D 6C 5C QH QD"), "take 1", [("missed_joker", 0, 39)]),
    (settling(WINNER, dealer="JK 9D 8D 6C 5C 3H 2D"), "pay 1 19", [("missed_joker", 19, 0)]),
    (QUEEN_HIGH, "push 1", []),
    (QUEEN_HIGH, "pay 1 20", [("missed_queen_push", 20, 0)]),
    ((script(WINNER), "open"), "sweep", ["hands_left_down"]),
]  # fmt: skip


def fortune(cards):
    return settling(cards, FORTUNE, spot="fortune")


INSURED = settling("JK KH JH 8H 7H 3S 2S", {"main": 5, "pai_gow_insurance": 2}, spot="pai_gow_insurance")  # fmt: skip
SIDE_BETS = [
    (fortune("8S 8H 8D 9C TS JH QD"), "pay 1-fortune 15", []),
    (fortune("8S 8H 8D 9C TS JH QD"), "pay 1-fortune 10", [("straight_over_three", 0, 5)]),
    (fortune("8S 8H 8D 4C 4S JH QD"), "pay 1-fortune 15", [("fortune_as_set", 0, 10)]),
    (fortune(FOUR_EIGHTS), "take 1-fortune", [("fortune_as_set", 0, 130)]),
    (fortune("JK 9D 8D 6C 5C KH QD"), "take 1-fortune", [("missed_joker", 0, 15)]),
    (INSURED, "pay 1-pai_gow_insurance 6", [("missed_joker", 8, 0)]),
]

# Seat 1 has a straight flush, which is $20 of envy, and seat 3 has four of a kind, which is $5.
ENVIOUS = table(seat(1, STRAIGHT_FLUSH), seat(2, NOTHING), seat(3, FOUR_EIGHTS))
FACE_DOWN, ENVY_IS_LEFT = (ENVIOUS, "open"), (ENVIOUS, "settle", "bonus")
ALONE = table(seat(1, FOUR_EIGHTS), seat(2, NOTHING, fortune=4)), "sweep"
ENVY = [
    (ENVY_IS_LEFT, "pay 1-bonus 5; pay 3-bonus 20; pay 2-bonus 25; sweep", []),
    (FACE_DOWN, "open 3; pay 2-bonus 5; pay 1-bonus 5; open 1; pay 2-bonus 20", []),
    (FACE_DOWN, "open 1; pay 2-bonus 20", []),
    (FACE_DOWN, "open 2; pay 2-bonus 25", [("unearned_envy", 25, 0)]),
    (FACE_DOWN, "open 3; pay 3-bonus 5", [("envy_on_own_hand", 5, 0)]),
    (ENVY_IS_LEFT, "pay 3-bonus 25", [("envy_on_own_hand", 5, 0)]),
    (ENVY_IS_LEFT, "pay 1-bonus 20", [("envy_on_own_hand", 15, 0)]),
    (ENVY_IS_LEFT, "pay 2-bonus 50", [("wrong_line", 25, 0)]),
    (ENVY_IS_LEFT, "pay 3-bonus 20; pay 2-bonus 25; sweep", [("missed_envy", 0, 5)]),
    (ENVY_IS_LEFT, "pay 3-bonus 20; pay 1-bonus 5; pay 2-bonus 20; sweep", [("missed_envy", 0, 5)]),
    (ALONE, "pay 1-bonus 5", [("envy_on_own_hand", 5, 0)]),
    (ALONE, "pay 2-bonus 5", [("unearned_envy", 5, 0)]),
]


@pytest.mark.parametrize(
    ("at", "orders", "marks"), [*SETTINGS, *DICE, *MAIN_BETS, *SIDE_BETS, *ENVY]
)
def test_each_right_way_costs_nothing_and_each_mistake_has_its_name(at, orders, marks):
    assert outcome(at, orders) == marks
    assert outcome(at, orders, at_once=True) == marks


def test_a_wrong_count_is_corrected_seat_by_seat():
    [mark] = wrongs(until(*TEN), "deliver 2")
    assert "The dealer is 8. Count from your right: seat 6 is 9 and seat 5 is 10" in mark.correction


def test_a_good_dealer_may_work_a_table_of_envy_and_help_in_any_order():
    seats = (seat(1, STRAIGHT_FLUSH, plays="help"), seat(2, NOTHING, plays="help"))
    crowded = read_script(table(*seats, seat(4, FOUR_EIGHTS, 0), seat(6, FOUR_SIXES)))
    dealer = GoodDealer(crowded, Random(0))
    for _ in range(40):
        dealing = RoundJudge(crowded)
        marks = [mark for action in dealer.actions() for mark in dealing.act(action).marks]
        assert [mark.correction for mark in marks if not mark.right] == []
        assert dealing.finished


@pytest.mark.parametrize(
    ("duty", "orders", "message"),
    [
        ("piles", "deliver 3", "Deal the piles first"),
        ("deliver", "deliver 7", "There is no seat 7"),
        ("turn", "set 0 9H+7C", "Turn over your cards first"),
        ("set", "set 0 9H+9H", "Pick the two cards"),
        ("set", "set 0 9H+AS", "this hand's own cards"),
        ("set", "set 1 QD+JC", "That hand has been set"),
        ("set", "take 1", "Set your own hand first"),
        ("open", "take 1", "Open seat 1's hands first"),
        ("open", "open 4", "Nobody is playing at seat 4"),
        ("settle", "open 1", "already face up"),
    ],
)
def test_a_slip_of_the_finger_gets_a_message_and_no_mistake(duty, orders, message):
    with pytest.raises(RefusedError, match=message):
        wrongs(until(script(WINNER), duty), orders)


@pytest.mark.parametrize(("fortune", "told"), [(5, True), (4, False)])
def test_a_pay_on_an_empty_spot_says_where_envy_goes_if_the_seat_has_a_button(fortune, told):
    dealing = until(table(seat(1, FOUR_EIGHTS), seat(2, NOTHING, fortune)), "settle")
    with pytest.raises(RefusedError, match="no bet on that spot") as refused:
        wrongs(dealing, "pay 2-pai_gow_insurance 5")
    assert ("To pay envy, tap the player" in str(refused.value)) is told
