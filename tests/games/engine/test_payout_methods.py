"""The methods, against the examples that dealer schools give."""

from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from games.core.cards import read_cards
from games.core.chips import fewest_chips, worth
from games.engine.judge import RoundJudge
from games.engine.judge.actions import read_action
from games.engine.judge.matching import right_action
from games.engine.payout_methods import ADD, LESS, at_odds, total_working
from games.engine.scripts import read_script
from games.rules.house_rules import HouseRules
from tests.staged import script, seat


def worked(stake, odds, rules=HouseRules()):  # noqa: B008
    return at_odds(fewest_chips(Decimal(stake)), Fraction(odds), rules)


@pytest.mark.parametrize(
    ("stake", "odds", "method", "amounts", "words"),
    [
        ("20", "3/2", "The bet and half again", ["20", "10"], "4 reds, and 2 reds more"),
        ("35", "3/2", "By color", ["37.50", "15"], "each green pays $37.50, each red $7.50"),
        ("135", "3/2", "By place", ["150", "45", "7.50"], "$100 pays $150, $30 pays $45, $5 pays $7.50"),
        ("130", "6/5", "By color", ["120", "30", "6"], "each black pays $120, each green $30, each red $6"),
        ("7", "6/5", "By color", ["6", "2.25"], "$2 in small chips pays $2.40, rounded down to $2.25"),
        ("5", "12", "By chip", ["60"], "1 red pays 12 reds, $60"),
        ("7", "15", "By steps", ["10.50", "105"], "the bet and half again ($10.50), then times 10 ($105)"),
        ("7", "9", "By steps", ["70", "7"], "times 10 ($70), then less the bet ($7)"),
        ("7", "50", "By steps", ["700", "350"], "times 100 ($700), then half ($350)"),
        ("7", "25", "By steps", ["700", "175"], "times 100 ($700), then a quarter ($175)"),
        ("7", "200", "By steps", ["14", "1400"], "times 2 ($14), then times 100 ($1,400)"),
        ("2.50", "100", "Move the point", ["250"], "2 places to the right"),
        ("35", "1", "Size in", ["35"], "1 green and 2 reds"),
    ],
)  # fmt: skip
def test_the_method_suits_the_bet(stake, odds, method, amounts, words):
    working = worked(stake, odds)
    assert (working.method, [cut.amount for cut in working.cuts]) == (method, [*map(Decimal, amounts)])  # fmt: skip
    assert words in working.words


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.integers(1, 800), st.sampled_from([1, 1, 1, 2, 5]), st.integers(1, 60), st.sampled_from([1, 1, 10, 100]))  # fmt: skip
def test_every_method_comes_to_the_pay_in_real_chips(halves, bottom, top, tens):
    stake, odds = Decimal(halves) / 2, Fraction(top * tens, bottom)
    so_far = Decimal(0)
    for cut in worked(stake, odds).cuts:
        so_far = {ADD: so_far + cut.amount, LESS: so_far - cut.amount}.get(cut.sign, cut.amount)
        assert worth(cut.chips) == cut.amount
    assert so_far == Decimal(int(Fraction(stake) * odds * 4)) / 4


@pytest.mark.parametrize(
    ("cards", "words"),
    [
        ("7S 5D 3C 4H", "Make tens: (7 + 3) + 5 + 4."),
        ("AS 4D 2C", "Count an ace as 1: 4 + 2 + 1 is 7; 10 more fits, so add it."),
        ("AS KD 6C", "Count an ace as 1: 10 + 6 + 1 is 17; 10 more would bust."),
    ],
)
def test_totals_pair_tens_and_count_an_ace_as_one(cards, words):
    assert total_working(read_cards(cards)).words == words


def correction(data, skill, *wrong):
    dealing = RoundJudge(read_script(data))
    while dealing.due[0].skill != skill:
        dealing.act(right_action(dealing))
    return next(m for m in dealing.act(read_action(*wrong)).marks if not m.right).correction


@pytest.mark.parametrize(
    ("data", "skill", "wrong", "words"),
    [
        (script("lucky-lucky", "8H KD", seat(1, "6S 7H", "stand", lucky_lucky=7)), "lucky_lucky.678", ("pay", "1-lucky_lucky-0", "200"), "times 3 ($21), then times 10 ($210)"),
        (script("lucky-lucky", "AH KD", seat(1, "9S 7H", "insure")), "insurance", ("pay", "1-insurance-0", "5"), "Size in twice"),
        (script("sp21", "KH 9D", seat(1, "9S 7H", "surrender", main=30)), "surrender", ("take", "1-main-0"), "half of each color"),
        (script("lucky-lucky", "9H 9D", seat(1, "7S 5H 3D", "hit stand")), "totals", ("call", "1-main-0", "16"), "(7 + 3) + 5"),
        (script("lucky-lucky", "9H 9D", seat(1, "AS KH", main=5), rules={"chip_5": "blue"}), "blackjack_3_2", ("turn", "0-main-0"), "each blue pays $7.50"),
    ],
)  # fmt: skip
def test_a_correction_gives_the_method(data, skill, wrong, words):
    assert words in correction(data, skill, *wrong)
