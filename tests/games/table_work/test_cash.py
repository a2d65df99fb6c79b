"""Buy-ins, debit cards, change, color-ups and tips, from both sides."""

import pytest

from games.core.errors import RefusedError
from tests.games.table_work.jobs import action, job, money, slips, work

HUNDRED = {"bills": [20, 50, 20, 10], "bet": 5}
CARD = {"amount": 500, "earlier": 2000, "bet": 25}
WINNINGS = {"chips": "3x5 2x25 4x1 9x5 3x25 1x2.5"}  # $191.50


@pytest.mark.parametrize(
    "actions",
    [
        "spread, call 100, floor, pay 20x5, drop, sweep",
        "floor, spread, call $100.00, pay 2x25 10x5, drop, sweep",
        "spread, floor, call 100, pay 3 x 25 + 4 x 5 + 5 x 1, drop, sweep",
        "spread, call 100, floor, pay 16*5 20*1, drop, sweep",
    ],
)
def test_a_good_buy_in_earns_no_wrong_mark(actions):
    assert slips(job("buy_in", **HUNDRED), actions) == []


@pytest.mark.parametrize(
    ("actions", "mistake"),
    [
        ("call 100, floor, pay 20x5, drop, sweep", "not_spread"),
        ("spread, floor, pay 20x5, drop, sweep", "not_stated"),
        ("spread, call 90, floor, pay 20x5, drop, sweep", "miscounted"),
        ("spread, call 100, pay 20x5, drop, sweep", "no_floor"),
        ("spread, call 100, floor, pay 1x100, drop, sweep", "poor_mix"),
        ("spread, call 100, floor, pay 4x25, drop, sweep", "poor_mix"),
        ("spread, call 100, floor, pay 8x5 60x1, drop, sweep", "poor_mix"),
        ("spread, call 100, floor, drop, pay 20x5, drop, sweep", "too_soon"),
        ("spread, call 100, floor, pay 20x5, sweep", "not_dropped"),
        ("refuse, spread, call 100, floor, pay 20x5, drop, sweep", "false_alarm"),
    ],
)
def test_each_slip_in_a_buy_in_earns_one_named_mark(actions, mistake):
    assert slips(job("buy_in", **HUNDRED), actions) == [mistake]


@pytest.mark.parametrize(
    ("chips", "out"), [("21x5", (5, 0)), ("3x25 3x5", (0, 10)), ("120", (20, 0))]
)
def test_wrong_chips_are_dollars_over_or_under(chips, out):
    wrong = work(job("buy_in", **HUNDRED), f"spread, call 100, floor, pay {chips}, drop, sweep")
    assert [mark.mistake.value for mark in wrong] == ["wrong_amount"]
    assert money(wrong) == out


@pytest.mark.parametrize("floor", ["", "floor,"])
def test_under_100_the_floor_may_be_called_or_not(floor):
    small = job("buy_in", bills=[50, 20, 20, 5], bet=5)
    assert slips(small, f"spread, {floor} call 95, pay 19x5, drop, sweep") == []


@pytest.mark.parametrize(
    ("bad", "why"),
    [
        ("call abc", "not"),
        ("call soft 17", "not an amount"),
        ("call -5", "not"),
        ("pay 0", "cannot pay"),
        ("pay 1e9", "not an amount"),
        ("pay 100.10", "smallest coin is 25¢"),
        ("pay 3x7", "no \\$7 chip"),
        ("pay 4x", "not an amount"),
        ("pay 3x25 5x", "not a list of chips"),
        ("pay 1x1000", "no \\$1,000 chips"),
        ("pay 100x1", "only 60 of the \\$1 chips"),
        ("pay 99999", "rack has less than"),
        ("pay 100", "choose the chips"),
        ("sign", "nothing for you to sign"),
        ("deal @3", "No round"),
        ("spread", "already done"),
    ],
)
def test_what_cannot_be_done_gets_a_message_and_no_mark(bad, why):
    buying = job("buy_in", **HUNDRED)
    buying.act(action("spread"))
    with pytest.raises(RefusedError, match=why):
        buying.act(action(bad))
    assert slips(buying, "call 100, floor, pay 20x5, drop, sweep") == []


@pytest.mark.parametrize(
    ("twist", "mistake"), [("in_hand", "took_from_a_hand"), ("cash_plays", "let_cash_play")]
)
def test_cash_is_first_turned_away_from_a_hand_or_a_betting_circle(twist, mistake):
    rest = "spread, call 100, floor, pay 20x5, drop, sweep"
    assert slips(job("buy_in", twist, **HUNDRED), f"refuse, {rest}") == []
    assert slips(job("buy_in", twist, **HUNDRED), rest) == [mistake]


def test_chips_are_never_sold_on_credit():
    assert slips(job("buy_in", "on_credit", amount=100), "refuse, sweep") == []
    wrong = work(job("buy_in", "on_credit", amount=100), "pay 20x5, sweep")
    assert [mark.mistake.value for mark in wrong] == ["gave_credit"]
    assert money(wrong) == (100, 0)


@pytest.mark.parametrize(
    ("custom", "actions"),
    [
        ({"spread_bills": False}, "call 100, floor, pay 20x5, drop, sweep"),
        ({"state_amounts": False}, "spread, floor, pay 20x5, drop, sweep"),
        ({"call_buy_ins": False}, "spread, call 100, pay 20x5, drop, sweep"),
        ({"call_buy_ins_from": "100.01"}, "spread, call 100, pay 20x5, drop, sweep"),
        ({"drop_cash_last": False}, "spread, call 100, floor, drop, pay 20x5, sweep"),
        ({"usable_mix": False}, "spread, call 100, floor, pay 1x100, drop, sweep"),
    ],
)
def test_a_custom_that_is_off_may_be_kept_or_left_out(custom, actions):
    assert slips(job("buy_in", customs=custom, **HUNDRED), actions) == []
    kept = "spread, call 100, floor, pay 20x5, drop, sweep"
    assert slips(job("buy_in", customs=custom, **HUNDRED), kept) == []


@pytest.mark.parametrize("checks", ["check_id, check_list", "check_list, call 500, check_id"])
def test_a_debit_purchase_right_at_both_limits_is_allowed(checks):
    assert slips(job("debit", **CARD), f"floor, {checks}, pay 20x25, drop, sweep") == []


@pytest.mark.parametrize(
    ("actions", "mistake"),
    [
        ("check_id, check_list, pay 20x25, drop, sweep", "no_floor"),
        ("floor, check_list, pay 20x25, drop, sweep", "no_id"),
        ("floor, check_id, pay 20x25, drop, sweep", "no_list"),
        ("floor, check_id, check_list, pay 20x25, sweep", "not_dropped"),
    ],
)
def test_each_part_of_a_debit_purchase_is_owed(actions, mistake):
    assert slips(job("debit", **CARD), actions) == [mistake]


@pytest.mark.parametrize(
    ("twist", "facts", "enough"),
    [
        ("over_once", {"amount": 520, "earlier": 0}, ""),
        ("over_daily", {"earlier": 2020}, ""),
        ("other_name", {}, "check_id,"),
        ("excluded", {}, "floor, check_list,"),
    ],
)
def test_a_barred_purchase_is_turned_away_as_soon_as_that_is_known(twist, facts, enough):
    def barred():
        return job("debit", twist, **CARD | facts)

    every = "floor, check_id, check_list"
    assert slips(barred(), f"{enough} refuse, sweep") == []
    assert slips(barred(), f"{every}, refuse, sweep") == []
    assert slips(barred(), f"{every}, pay 20x25, sweep") == ["barred_sale"]


def test_turning_a_card_away_on_a_guess_is_marked():
    assert slips(job("debit", "other_name", **CARD), "refuse, sweep") == ["no_id"]


@pytest.mark.parametrize(
    ("chips", "wrong"),
    [("4x5 5x1", []), ("3x5 10x1", []), ("5x5", ["poor_mix"]), ("1x25", ["poor_mix"])],
)
def test_change_must_make_the_players_bet(chips, wrong):
    assert slips(job("change", chips="1x25", bet=7), f"call 25, pay {chips}, sweep") == wrong


@pytest.mark.parametrize(
    ("actions", "wrong"),
    [
        ("floor, prove, call 191.50, pay 1x100 3x25 3x5 1x1 1x0.5, sweep", []),
        ("prove, call 191.50, pay 1x100 3x25 3x5 1x1 1x0.5, sweep", ["no_floor"]),
        ("floor, call 191.50, pay 1x100 3x25 3x5 1x1 1x0.5, sweep", ["not_proved"]),
        ("floor, prove, call 191.50, pay 7x25 3x5 1x1 1x0.5, sweep", ["too_many_chips"]),
    ],
)
def test_a_color_up_is_called_proved_stated_and_paid_in_the_fewest(actions, wrong):
    assert slips(job("color_up", **WINNINGS), actions) == wrong


def test_the_fewest_chips_are_the_fewest_that_this_rack_has():
    low = job("color_up", rack="20x25 20x5", chips="20x5")
    assert slips(low, "floor, prove, call 100, pay 4x25, sweep") == []


@pytest.mark.parametrize(
    ("actions", "wrong"),
    [
        ("show, drop, sweep", []),
        ("pay 1x5 1x1, show, drop, sweep", []),
        ("show, prove, call 6, pay 1x5 1x1, drop, sweep", []),
        ("drop, sweep", ["tip_not_shown"]),
        ("show, sweep", ["not_dropped"]),
        ("show, pay 2x5, drop, sweep", ["wrong_amount"]),
    ],
)
def test_a_tip_is_shown_and_boxed_and_may_be_colored_up(actions, wrong):
    assert slips(job("tip", chips="6x1"), actions) == wrong


@pytest.mark.parametrize("twist", ["in_hand", "cash_plays"])
def test_the_floor_may_be_called_before_cash_is_turned_away(twist):
    actions = "floor, refuse, spread, call 100, pay 20x5, drop, sweep"
    assert slips(job("buy_in", twist, **HUNDRED), actions) == []


def test_a_cards_checks_go_in_any_order_before_the_chips():
    checks = "check_id, check_list, floor"
    assert slips(job("debit", **CARD), f"{checks}, pay 20x25, drop, sweep") == []
    assert slips(job("debit", **CARD), "check_id, check_list, pay 20x25, drop, sweep") == [
        "no_floor"
    ]


def test_proving_ones_own_cut_gets_a_message_and_no_mark():
    dealing = job("buy_in", **HUNDRED)
    for each in ("spread", "call 100", "floor", "pay 20x5"):
        dealing.act(action(each))
        with pytest.raises(RefusedError, match="already laid out"):
            dealing.act(action("prove"))


def test_a_correction_names_what_was_done_as_the_controls_do():
    (wrong,) = work(job("buy_in", **HUNDRED), "spread, call 100, floor, pay 20x5, sweep")
    assert "You pressed “Done” instead." in wrong.correction
