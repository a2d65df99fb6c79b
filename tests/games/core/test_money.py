from decimal import Decimal
from fractions import Fraction

import pytest

from games.core.chips import CHANGE, CHIPS, as_bet, fewest_chips, worth
from games.core.errors import MalformedError
from games.core.money import dollars, pay_at, plain, read_amount, read_number


@pytest.mark.parametrize(
    ("written", "amount"),
    [
        (25, "25"),
        (37.5, "37.50"),
        (" $37.50 ", "37.50"),
        ("$1,000", "1000"),
        (".5", "0.50"),
        ("5.", "5"),
        ("007", "7"),
        ("2.500", "2.50"),
        (Decimal("1E+2"), "100"),
    ],
)
def test_an_amount_is_read_as_people_write_it(written, amount):
    assert read_amount(written) == Decimal(amount)


@pytest.mark.parametrize(
    "written",
    ["", "$", ".", "ten", "37,50", "0,500", "1 000", "NaN", float("inf"), True, None, [5]],
)
def test_what_is_not_plainly_an_amount_is_never_guessed_at(written):
    with pytest.raises(MalformedError, match="is not an amount"):
        read_amount(written)


@pytest.mark.parametrize(
    ("written", "cause"),
    [(0, "above zero"), ("-5", "above zero"), ("5.125", "whole cents"), ("9" * 13, "many digits")],
)
def test_a_refused_amount_gives_the_cause(written, cause):
    with pytest.raises(MalformedError, match=cause):
        read_amount(written)


def test_a_meter_keeps_its_sign_and_its_fraction_of_a_cent():
    assert read_number("−$49,187.8525") == Decimal("-49187.8525")


@pytest.mark.parametrize(
    ("stake", "odds", "pay"),
    [
        ("7", "6/5", "8.25"),
        ("6", "6/5", "7"),
        ("12.50", "6/5", "15"),
        ("7.50", "3/2", "11.25"),
        ("399.50", "3/2", "599.25"),
    ],
)
def test_a_pay_rounds_down_to_the_quarter(stake, odds, pay):
    assert pay_at(Decimal(stake), Fraction(odds)) == Decimal(pay)


@pytest.mark.parametrize(
    ("amount", "shown", "digits"),
    [
        ("25.00", "$25", "25"),
        ("37.50", "$37.50", "37.5"),
        ("50000", "$50,000", "50000"),
        ("-7.25", "-$7.25", "-7.25"),
        ("-0.00", "$0", "0"),
    ],
)
def test_how_an_amount_is_written(amount, shown, digits):
    assert (dollars(Decimal(amount)), plain(Decimal(amount))) == (shown, digits)


def values(chips):
    return [chip.value for chip in chips]


def test_the_rack():
    assert values(CHIPS) == [1000, 500, 100, 25, 5, 2.5, 1, 0.5, 0.25]


@pytest.mark.parametrize(
    ("amount", "stack"),
    [
        ("37.50", [25, 5, 5, 2.5]),
        ("8.25", [5, 1, 1, 1, 0.25]),
        ("1.75", [1, 0.5, 0.25]),
        ("1630", [1000, 500, 100, 25, 5]),
    ],
)
def test_a_pay_is_cut_from_the_highest_chip_down(amount, stack):
    assert values(fewest_chips(Decimal(amount))) == stack


def test_every_stack_is_worth_its_amount():
    for amount in (Decimal(quarters) / 4 for quarters in range(1601)):
        stacks = [fewest_chips(amount), *(as_bet(amount, seat) for seat in range(1, 8))]
        assert {worth(stack) for stack in stacks} == {amount}


def test_every_chip_but_the_quarter_changes_for_its_worth():
    assert {chip: worth(change) for chip, change in CHANGE.items()} == {
        chip: chip.value for chip in CHIPS[:-1]
    }
