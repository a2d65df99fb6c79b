"""Whole rounds in Firefox and WebKit, judged by what the server stored."""

import pytest

from games.approved import GAMES
from tests.browser.dealers import Dealer, KeyboardDealer, MouseDealer
from tests.browser.test_dealing import BY_HAND, mistakes
from tests.browser.test_stax import STAR
from tests.staged import staged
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


@pytest.mark.parametrize("game", ["lucky-lucky", "toss-one"])
def test_a_round_by_mouse(open_page, trainee, game):
    data, _, wagers = BY_HAND[game]
    dealer = MouseDealer(open_page(trainee), staged(trainee, data, "guided"))
    dealer.deal_round()
    expect_a_perfect_round(dealer, wagers)


@pytest.mark.parametrize("hands", [KeyboardDealer, MouseDealer])
def test_a_jackpot_on_the_terminal(open_page, trainee, hands):
    dealer = hands(open_page(trainee), staged(trainee, {**STAR, "meters": {"star": "50123.45"}}))
    dealer.deal_round()
    expect_a_perfect_round(dealer, 3)
    assert Entry.objects.filter(kind="award").count() == 1
