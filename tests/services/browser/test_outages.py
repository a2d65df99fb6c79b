import pytest
from playwright.sync_api import expect

from tests.browser.dealers import Dealer
from tests.browser.test_resuming import ROUND, THE_REST, expect_one_clean_round
from tests.services.stopping import stopped
from tests.staged import staged


@pytest.mark.parametrize("name", ["postgres", "redis"])
def test_a_table_says_that_it_is_reconnecting_and_recovers(open_page, trainee, services, name):
    dealer = Dealer(open_page(trainee), staged(trainee, ROUND))
    dealer.keys("b 1d")
    with stopped(services[name]):
        dealer.page.keyboard.type("0d")
        expect(dealer.page.locator("#connection")).to_contain_text("Reconnecting")
    dealer.keys(THE_REST)
    expect(dealer.page.locator("#connection")).to_be_empty()
    expect_one_clean_round(dealer)
