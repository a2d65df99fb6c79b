"""Whole rounds in Firefox and WebKit, judged by what the server stored."""

import pytest

from games.engine.steps import Stage
from games.rules.catalog import GAMES
from tests.browser.dealers import Dealer, KeyboardDealer, MouseDealer, TouchDealer
from tests.browser.screens import DESKTOP, ON_ITS_SIDE, PHONE
from tests.browser.test_dealing import BY_HAND, at_table, mistakes
from tests.browser.test_stax import STAR
from tests.staged import seat, staged
from trainer.jackpots.models import Entry


def expect_a_perfect_round(dealer, wagers):
    dealer.page.wait_for_selector(".result")
    sitting = dealer.sitting
    sitting.refresh_from_db()
    assert mistakes() == []
    assert (sitting.rounds_dealt, sitting.payouts, sitting.payouts_right) == (1, wagers, wagers)


@pytest.mark.parametrize("game", GAMES)
def test_a_round_by_keys(open_page, trainee, game):
    data, keys, wagers = BY_HAND[game]
    dealer = Dealer(open_page(trainee), staged(trainee, data))
    dealer.keys(keys)
    expect_a_perfect_round(dealer, wagers)


def test_a_round_by_mouse(open_page, trainee):
    data, _, wagers = BY_HAND["lucky-lucky"]
    dealer = MouseDealer(open_page(trainee), staged(trainee, data, "guided"))
    dealer.deal_round()
    expect_a_perfect_round(dealer, wagers)


@pytest.mark.parametrize("game", ["toss-one", "in-between"])
def test_a_round_by_taps_on_a_phone_turned_half_way_through(open_page, trainee, game):
    data, _, wagers = BY_HAND[game]
    dealer = TouchDealer(open_page(trainee, *PHONE), staged(trainee, data))
    dealer.deal_until(lambda dealing: dealing.due[0].stage is Stage.PAYOFF)
    dealer.page.resize(*ON_ITS_SIDE)
    dealer.deal_round()
    expect_a_perfect_round(dealer, wagers)


@pytest.mark.parametrize(("hands", "size"), [(KeyboardDealer, DESKTOP), (TouchDealer, PHONE)], ids=["keys", "taps"])  # fmt: skip
def test_a_jackpot_on_the_terminal(open_page, trainee, hands, size):
    sitting = staged(trainee, {**STAR, "meters": {"star": "50123.45"}})
    dealer = hands(open_page(trainee, *size), sitting)
    dealer.deal_round()
    expect_a_perfect_round(dealer, 3)
    assert Entry.objects.filter(kind="award").count() == 1


def test_a_wrong_pay_is_marked_and_corrected(open_page, trainee):
    dealer = at_table(open_page, trainee, "blackjack", "9C 8D", seat(1, "AS KD", main=15))
    dealer.keys("b / / 1p15 <Enter>")
    dealer.page.wait_for_selector(".correction.fresh")
    [correction] = mistakes()
    assert "$22.50" in correction
    assert "$22.50" in dealer.page.locator(".correction.fresh").all_inner_texts()[0]


def test_a_round_goes_on_after_a_reload_and_a_lost_server(open_page, server, trainee):
    dealer = at_table(open_page, trainee, "blackjack", "9C 8D", seat(1, "AS KD", main=15))
    dealer.keys("b 1d")
    dealer.page.driver.refresh()
    dealer.wait_for_socket()
    # No press may repeat while the server is down: a busy machine could make it look like a retry.
    dealer.keys("0d")
    server.kill()
    try:
        dealer.page.wait_for_selector("#table:not([data-connected])")
        dealer.page.keyboard.type("1d0d")
    finally:
        server.start()
    dealer.keys("1p22.50 <Enter> o s x")
    expect_a_perfect_round(dealer, 1)
