"""A family that is written wholly inside tests/ is dealt and judged at the browser table."""

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import Dealer, KeyboardDealer, TouchDealer
from tests.browser.screens import resize
from tests.staged import staged
from trainer.tables.models import Mark

ROUND = {
    "game": "last-digit",
    "board": "4C 4D",
    "seats": [{"seat": 1, "bets": {"main": 35, "twins": 2}}, {"seat": 4, "bets": {"main": 20}}],
}


@pytest.fixture(autouse=True)
def served(toy_game, daphne):
    daphne.ask("register?tests.toy_family")
    yield
    daphne.ask("unregister?tests.toy_family")


def marks():
    return list(
        Mark.objects.exclude(kind="procedure").order_by("pk").values_list("skill", "mistake")
    )


def test_a_round_is_dealt_by_keys_and_its_own_mistake_is_named(open_page, trainee):
    dealer = KeyboardDealer(open_page(trainee), staged(trainee, ROUND))
    expect(dealer.page.locator(".do-insurance, .do-split, .do-deal-lap")).to_have_count(0)
    dealer.keys("b 0d d o c8 <Enter> 4p20 <Enter>")
    dealer.expect_correction("Forgot the commission", "$20 pays $19.")
    resize(dealer.page, (1366, 768), "toy-family")
    dealer.keys("1p33.25 <Enter> qp24 <Enter> x")
    assert marks() == [("win", "forgot_toy_commission"), ("win", ""), ("twins.pair", "")]
    assert Mark.objects.exclude(mistake="").count() == 1


@pytest.mark.parametrize("level", ["unaided", "guided"])
def test_a_round_is_dealt_without_a_fault(open_page, trainee, level):
    sitting = staged(trainee, ROUND, level)
    if level == "guided":
        Dealer(open_page(trainee), sitting).follow_the_guide()
    else:
        TouchDealer(open_page(trainee, 360, 740, has_touch=True), sitting).deal_round()
    assert marks() == [("win", ""), ("win", ""), ("twins.pair", "")]
    assert not Mark.objects.exclude(mistake="").exists()
