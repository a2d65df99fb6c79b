"""The rack's papers, and a jackpot's."""

import pytest

from games.core.errors import IllegalError
from tests.games.table_work.jobs import action, job, money, slips, work

CHIPS = "20x25 40x5"  # $700
BY_THE_BOOK = {
    "fill": "lay, prove, call 700, {} sign, drop @request, drop @copy, sweep",
    "credit": "prove, call 700, lay, {} sign, drop @copy, drop @request, sweep",
    "close_table": "call 700, {} sign, drop @closer, lay @opener, sweep",
    "open_table": "call 700, {} sign, drop @opener, sweep",
}
AN_ERROR_SLIP = "challenge, sign, drop @original,"


def dispute(task):
    return AN_ERROR_SLIP if task == "open_table" else "challenge,"


@pytest.mark.parametrize("task", BY_THE_BOOK)
def test_a_right_slip_is_signed_and_not_disputed(task):
    assert slips(job(task, chips=CHIPS), BY_THE_BOOK[task].format("")) == []
    assert slips(job(task, chips=CHIPS), BY_THE_BOOK[task].format("challenge,")) == ["false_alarm"]


@pytest.mark.parametrize("task", BY_THE_BOOK)
def test_signing_a_wrong_slip_is_the_mistake(task):
    def wrong():
        return job(task, "wrong_slip", chips=CHIPS, slip="21x25 40x5")

    assert slips(wrong(), BY_THE_BOOK[task].format(dispute(task))) == []
    signing = BY_THE_BOOK[task].format("")
    # The floor has had an error slip written, which is still the dealer's to drop.
    [mark] = work(wrong(), signing.replace("drop @opener", "drop @original, drop @opener"))
    assert mark.mistake.value == "signed_wrong_slip"
    assert "$525 in $25 chips, but the count is $500" in mark.correction
    # A credit for more than went leaves the table over. Any other paper leaves it short.
    assert money([mark]) == ((0, 25) if task == "credit" else (25, 0))


@pytest.mark.parametrize("task", BY_THE_BOOK)
def test_copying_the_slips_total_is_no_count(task):
    wrong = job(task, "wrong_slip", chips=CHIPS, slip="21x25 40x5")
    assert slips(wrong, BY_THE_BOOK[task].format(dispute(task)).replace("700", "725")) == [
        "miscounted"
    ]


@pytest.mark.parametrize(
    ("task", "actions", "mistake"),
    [
        ("fill", "lay, prove, sign, drop @request, drop @copy, sweep", "not_stated"),
        ("fill", "lay, prove, call 700, drop @request, sign, drop @request, drop @copy, sweep", "too_soon"),
        ("fill", "lay, prove, call 700, sign, drop @original, drop @request, drop @copy, sweep", "wrong_paper"),
        ("fill", "lay, prove, call 700, sign, drop @copy, sweep", "not_dropped"),
        ("open_table", "call 700, drop, sign, drop, sweep", "too_soon"),
        ("close_table", "call 700, sign, drop @opener, drop @closer, lay @opener, sweep", "wrong_paper"),
        ("close_table", "call 700, sign, drop @closer, sweep", "not_laid"),
    ],
)  # fmt: skip
def test_papers_are_signed_and_dropped_in_order(task, actions, mistake):
    assert slips(job(task, chips=CHIPS), actions) == [mistake]


def test_with_a_choice_of_papers_one_must_be_pointed_at():
    closing = job("close_table", chips=CHIPS)
    for words in ("call 700", "sign"):
        closing.act(action(words))
    with pytest.raises(IllegalError, match="Point at the paper"):
        closing.act(action("drop"))


@pytest.mark.parametrize(("slip", "is_reported"), [("28x25 40x5", True), ("20x25 1x5", False)])
def test_an_opener_out_by_200_is_reported(slip, is_reported):
    opening = job("open_table", "wrong_slip", chips=CHIPS, slip=slip)
    for words in ("call 700", "challenge"):
        opening.act(action(words))
    assert ("24 hours" in opening.layout.desk.said) is is_reported


def jackpot(won, twist="plain", bet=5, **customs):
    facts = {"amount": won, "bet": bet, "cards": "AH KH KH AH", "spot": "star"}
    return job("jackpot_steps", twist, rack=None, customs=customs, **facts)


@pytest.mark.parametrize(
    ("won", "rest", "wrong"),
    [
        ("1999.99", "pay 1999.99", []),
        ("1999.99", "tax_form, pay 1999.99", ["not_called_for"]),
        ("2000", "tax_form, pay 2000", []),
        ("2000", "pay 2000", ["no_tax_form"]),
        ("5000", "pay 5000, tax_form", []),
        ("52340.17", "check 47340.17, pay 5000, tax_form", []),
        ("52340.17", "pay 5000, tax_form", ["no_check"]),
        ("52340.17", "pay 5000, check 52340.17, tax_form", ["wrong_check"]),
        ("52340.17", "pay 52340.17, check 47340.17, tax_form", ["not_called_for"]),
    ],
)
def test_a_jackpot_is_paid_with_the_check_and_the_tax_form(won, rest, wrong):
    assert slips(jackpot(won), f"floor, check_list, {rest}, sweep") == wrong


def test_the_tax_form_needs_both_the_sum_and_the_odds_as_the_room_has_them():
    no_form = "floor, check_list, pay 2500, sweep"
    assert slips(jackpot(2500, bet=10), no_form) == []
    assert slips(jackpot(2500, tax_form_from=3000), no_form) == []
    assert slips(jackpot(2500, tax_form=False), no_form) == []
    assert slips(jackpot(2500, bet=10, tax_form_times=250), no_form) == ["no_tax_form"]


def test_nobody_is_paid_before_the_floor_and_the_list():
    assert slips(jackpot(400), "check_list, pay 400, sweep") == ["no_floor"]
    assert slips(jackpot(400), "floor, pay 400, sweep") == ["no_list"]
    assert slips(jackpot(400, "excluded"), "floor, check_list, refuse, sweep") == []
    wrong = work(jackpot(400, "excluded"), "floor, check_list, pay 400, sweep")
    assert ([mark.mistake.value for mark in wrong], money(wrong)) == (["paid_excluded"], (400, 0))


@pytest.mark.parametrize("task", ["fill", "open_table", "close_table"])
def test_a_wrong_slip_may_be_disputed_before_the_total_is_called(task):
    actions = BY_THE_BOOK[task].format(dispute(task))
    early = actions.replace("call 700, challenge", "challenge, call 700")
    assert early != actions
    assert slips(job(task, "wrong_slip", chips=CHIPS, slip="20x25 45x5"), early) == []


@pytest.mark.parametrize("twist", ["plain", "excluded"])
def test_calling_the_floor_twice_costs_nothing_and_gives_nothing_away(twist):
    dealing = jackpot(400, twist)
    dealing.act(action("floor"))
    with pytest.raises(IllegalError, match="already done"):
        dealing.act(action("floor"))
