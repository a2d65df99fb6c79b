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
from games.engine.payout_methods import ADD, LESS, at_odds, payout_method, total_working
from games.engine.rounds import settle
from games.engine.scripts import read_script
from games.engine.settlement import Settlement
from games.engine.topics import skills_of
from games.families.blackjack.lucky_break import suited_method
from games.rules.house_rules import HouseRules
from tests.staged import script, seat


def worked(stake, odds, rules=HouseRules()):  # noqa: B008
    return at_odds(fewest_chips(Decimal(stake)), Fraction(odds), rules)


@pytest.mark.parametrize(
    ("stake", "odds", "method", "amounts", "words"),
    [
        ("20", "3/2", "The bet plus half", ["20", "10"], "4 reds plus 2 reds"),
        ("35", "3/2", "By color", ["37.50", "15"], "Each green pays $37.50. Each red pays $7.50."),
        ("135", "3/2", "In parts", ["150", "45", "7.50"], "$100 pays $150. $30 pays $45. $5 pays $7.50"),
        ("130", "6/5", "By color", ["120", "30", "6"], "Each black pays $120. Each green pays $30. Each red pays $6."),
        ("7", "6/5", "By color", ["6", "2.25"], "$2 in small chips pays $2.40. Round that down to $2.25"),
        ("5", "12", "By chip", ["60"], "1 red pays 12 reds ($60)"),
        ("7", "15", "In steps", ["10.50", "105"], "Add half of the bet to get $10.50. Multiply by 10 to get $105."),
        ("7", "9", "In steps", ["70", "7"], "Multiply by 10 to get $70. Subtract the $7 bet."),
        ("7", "50", "In steps", ["700", "350"], "Multiply by 100 to get $700. Divide by 2 to get $350."),
        ("7", "25", "In steps", ["700", "175"], "Multiply by 100 to get $700. Divide by 4 to get $175."),
        ("7", "200", "In steps", ["14", "1400"], "Multiply by 2 to get $14. Multiply by 100 to get $1,400."),
        ("2.50", "100", "Move the decimal point", ["250"], "2 places to the right"),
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
        ("7S 5D 3C 4H", "Look for cards that make 10: (7 + 3) + 5 + 4."),
        ("AS 4D 2C", "Start with each ace as 1: 4 + 2 + 1 is 7. Then add 10, because that does not go over 21."),
        ("AS KD 6C", "Start with each ace as 1: 10 + 6 + 1 is 17. Do not add 10, because that goes over 21."),
    ],
)  # fmt: skip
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
        (script("lucky-lucky", "8H KD", seat(1, "6S 7H", "stand", lucky_lucky=7)), "lucky_lucky.678", ("pay", "1-lucky_lucky-0", "200"), "Multiply by 3 to get $21. Multiply by 10 to get $210."),
        (script("lucky-lucky", "AH KD", seat(1, "9S 7H", "insure")), "insurance", ("pay", "1-insurance-0", "5"), "Size in twice"),
        (script("sp21", "KH 9D", seat(1, "9S 7H", "surrender", main=30)), "surrender", ("take", "1-main-0"), "Half of 1 green is $12.50. Half of 1 red is $2.50."),
        (script("lucky-lucky", "9H 9D", seat(1, "7S 5H 3D", "hit stand")), "totals", ("call", "1-main-0", "16"), "(7 + 3) + 5"),
        (script("lucky-lucky", "9H 9D", seat(1, "AS KH", main=5), rules={"chip_5": "blue"}), "blackjack_3_2", ("turn", "0-main-0"), "Each blue pays $7.50"),
    ],
)  # fmt: skip
def test_a_correction_gives_the_method(data, skill, wrong, words):
    assert words in correction(data, skill, *wrong)


@pytest.mark.parametrize(
    ("multiplier", "last", "pay"),
    [("added", "Pay both: $45.", 45), ("instead", "Pay only the bonus.", 30)],
)
def test_the_suited_bonus_is_worked_out_in_dollars(multiplier, last, pay):
    # Table 1 pays a dealer 26 at 3 to 1, and three suited cards at 2 times that.
    rules = {"lucky_break_multiplier": multiplier}
    data = script("lucky-lucky", "6C QC KC", seat(1, "TS 9D", "stand", lucky_break=5), rules=rules)
    words = (
        "First find the normal pay: $5 at 3 to 1 is $15. "
        f"The suited bonus is 2 times that: $30. {last}"
    )
    played, skill = read_script(data), "lucky_break_suited.3"
    step = next(each for each in settle(played).steps if each.skill == skill)
    method = payout_method(step, played.variant)
    assert (method.words, step.settlement.net) == (words, pay)
    assert [cut.amount for cut in method.cuts] == [15, 30]
    assert words in next(each.rule for each in skills_of(played.variant) if each.key == skill)


def test_a_suited_bonus_is_not_worked_out_from_a_pay_that_was_rounded():
    # $7 at 6 to 5 is $8.40, which no chips make. With 2 times that on top, the pay is $25.
    due = Settlement(
        "lucky_break", Decimal(7), Decimal(25), "", "", Fraction(18, 5), normal_odds=Fraction(6, 5)
    )
    assert suited_method(due, HouseRules()) is None
