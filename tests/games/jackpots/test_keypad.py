"""The STAX terminal: each named mistake, and what reaches the meters."""

from decimal import Decimal

import pytest

from games.core.errors import IllegalError
from games.engine.judge import RoundJudge
from games.engine.judge.matching import right_action
from games.engine.judge.score import par_ms
from games.engine.scripts import read_script
from tests.games.engine.test_scoring import do, named, until
from tests.games.hands import script, seat

METERS = {"star": "61234.565", "diamond": "1377.80", "heart": "455.20"}
KINGS = seat("KS KH", "stand", stax=5)
ACE, LOSER = seat("AS 8H", "stand", stax=5), seat("9S 9H", "stand", stax=5)


def stax(dealer, *seats, **rules):
    return script("sp21", dealer, *seats, meters=METERS, **rules)


def enter(dealing, number, hand):
    """Every key from the seat to PAY THE AGREED SUM."""
    keys = [f"seat {number}-main-0", f"hand 0-main-0 {hand}", "pending", "pay_jackpot", "agree"]
    return [mark for key in keys for mark in do(dealing, key)]


def finish(dealing):
    """Deals the rest rightly, and gives the meters."""
    while not dealing.finished:
        assert all(mark.right for mark in dealing.act(right_action(dealing)).marks)
    return dealing.own_bank.meters


def test_a_star_is_paid_part_at_once_and_part_by_check():
    dealing = until(stax("KS AS", seat("AS KS", stax=5)), "award")
    assert enter(dealing, 1, "star") == []
    assert dealing.terminal.amount == Decimal("61234.56")
    for words in ("floor", "pay 1-stax-0 5,000", "check 0-main-0 56,234.56", "ok", "end_round"):
        assert named(dealing, words) == []
    assert (finish(dealing).star, dealing.own_bank.meters.reserve) == (
        Decimal("50000.23"),
        Decimal("-49999.925"),
    )


@pytest.mark.parametrize(
    ("keys", "mistakes"),
    [
        (["pay 1-stax-0 5000"], ["no_floor"]),
        (["floor", "pay 1-stax-0 61239.56"], ["returned_stax"]),
        (["floor", "pay 1-stax-0 5000", "ok"], ["no_check"]),
        (["floor", "pay 1-stax-0 5000", "check 0-main-0 61234.56"], ["wrong_check"]),
        (["floor", "ok"], ["not_called_for"]),
        (["floor", "check 0-main-0 56234.56", "pay 1-stax-0 5000", "ok"], []),
    ],
)
def test_slips_in_paying_a_jackpot(keys, mistakes):
    dealing = until(stax("KS AS", seat("AS KS", stax=5)), "award")
    enter(dealing, 1, "star")
    assert [mistake for key in keys for mistake in named(dealing, key)] == mistakes
    assert finish(dealing).star == Decimal("50000.23")


def test_a_wrong_hand_is_put_right_and_never_touches_the_meter_it_named():
    dealing = until(stax("9D KC", ACE), "award")
    [mark] = enter(dealing, 1, "heart")
    assert (mark.mistake, mark.overpaid) == ("wrong_hand", Decimal("445.20"))
    assert "A♠ 8♥ against the dealer's 9♦ is “Any ace”. That pays $10" in mark.correction
    assert finish(dealing).heart == Decimal("455.40")


def test_a_jackpot_named_as_a_fixed_award_is_still_paid_from_its_meter():
    dealing = until(stax("KD 9C", KINGS), "award")
    [mark] = enter(dealing, 1, "any_ace")
    assert (mark.mistake, mark.underpaid) == ("wrong_hand", Decimal("1367.80"))
    assert finish(dealing).diamond == Decimal("300.20")


def test_the_wrong_seat_overpays_one_player_and_underpays_another():
    dealing = until(stax("9D KC", ACE, LOSER), "award")
    [mark] = enter(dealing, 2, "any_ace")
    assert (mark.mistake, mark.overpaid, mark.underpaid) == ("wrong_seat", 10, 10)


def test_paying_a_loser_moves_no_meter():
    dealing = until(stax("KD 8C", LOSER), "end_round")
    [mark] = enter(dealing, 1, "diamond")
    assert (mark.mistake, mark.overpaid) == ("paid_a_loser", Decimal("1377.80"))
    assert finish(dealing).diamond == Decimal("1378.00")


def test_going_back_before_the_sum_is_agreed_costs_nothing():
    dealing = until(stax("9D KC", ACE, LOSER), "award")
    keys = ["seat 2-main-0", "hand 0-main-0 star", "pending", "pay_jackpot", "back", "back"]
    assert [mark for key in keys for mark in do(dealing, key)] == []
    assert enter(dealing, 1, "any_ace") == []


@pytest.mark.parametrize(
    ("rule", "paid"), [("in_turn", ["1377.80", "300"]), ("split", ["688.90"] * 2)]
)
def test_two_winners_of_one_meter_are_paid_from_the_right(rule, paid):
    dealing = until(
        stax("KD 9C", KINGS, seat("KC KC", "stand", stax=5), shared_jackpot=rule), "award"
    )
    assert [mark.mistake for mark in enter(dealing, 1, "diamond")] == ["out_of_order"]
    for number, amount in zip((2, 1), paid, strict=True):
        assert enter(dealing, number, "diamond") == []
        keys = ("floor", f"pay {number}-stax-0 {amount}", "ok")
        assert [mark for key in keys for mark in do(dealing, key)] == []
    assert finish(dealing).diamond == Decimal("300.40")


LATE = {**stax("9D KC", LOSER, ACE), "late_bettor": 2}
ONE_ACE = stax("9D KC", ACE)
SLIPS = [
    ((ONE_ACE, "start_round"), ["deal 1-main-0"], "no_start"),
    ((ONE_ACE, "deal"), ["cancel_round"], "cancelled_good_round"),
    ((ONE_ACE, "deal"), ["end_round"], "ended_early"),
    ((ONE_ACE, "award"), ["end_round"], "missed_winner"),
    ((ONE_ACE, "award"), ["pay 1-stax-0 10"], "no_terminal"),
    ((ONE_ACE, "settle", "stax"), ["pay 1-stax-0 15"], "returned_stax"),
    ((stax("9D KC", LOSER), "end_round"), ["push 1-stax-0"], "returned_stax"),
    ((ONE_ACE, "end_round"), ["stand"], "no_end"),
    ((stax("9D KC", seat("AS KH", stax=5)), "end_round"), ["pay 1-main-0 15"], "no_end"),
    ((stax("KD 9C", ACE), "peek"), ["seat 1-main-0", "hand 0-main-0 any_ace", "pending"], "named_before_peek"),
    ((LATE, "cancel_round"), ["end_round"], "ended_not_cancelled"),
    ((LATE, "cancel_round"), ["deal 1-main-0"], "not_cancelled"),
]  # fmt: skip


@pytest.mark.parametrize(("at", "keys", "mistake"), SLIPS)
def test_a_slip_is_named_and_the_wagers_still_reach_the_meters_once(at, keys, mistake):
    dealing = until(*at)
    assert [each for key in keys for each in named(dealing, key)] == [mistake]
    assert finish(dealing).spade == 5000 + Decimal("0.10") * len(at[0]["seats"])


def test_a_late_bettors_sensor_lights_once_the_round_is_cancelled():
    dealing = until(LATE, "cancel_round")
    assert [each.sensor_lit for each in dealing.layout.seats.values()] == [True, False]
    assert named(dealing, "cancel_round") == []
    assert [each.bets for each in dealing.layout.seats.values()] == [{"stax": 5}] * 2
    assert dealing.own_bank.meters.spade == 5000


@pytest.mark.parametrize(
    "key", ["ok", "agree", "pay_jackpot", "pending", "start_round", "seat 2-main-0"]
)
def test_a_dead_key_is_no_mistake(key):
    with pytest.raises(IllegalError):
        do(until(stax("9D KC", ACE, seat("9S 9H", "stand")), "award"), key)


def test_par_allows_for_each_award():
    assert par_ms(1, RoundJudge(read_script(ONE_ACE)).steps) == 17_200 + 20_000
