"""A room's own jackpot at each family's felt. Amounts are worked from the rules."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import Dealer, TouchDealer
from tests.browser.screens import FINGER, PHONE, check_small, serious_problems
from tests.browser.test_dealing import mistakes
from tests.browser.test_looks import check_felt
from tests.games.own_jackpots import ACES, TIES, sevens_table, table_of
from tests.staged import script, seat, staged
from tests.trainer.jackpots.test_linking import publish
from trainer.jackpots import ledger, linking

# In each round one seat wins the whole meter, which is paid partly by check, and one gets envy.
TOP_PRIZES = {
    "blackjack": (
        # The parlay and the tuck take the keys A and K, and the slots of the terminal's shortcuts.
        lambda: sevens_table("bet_the_set", "buster"),
        script(
            "blackjack",
            "7S KD",
            seat(1, "7S 7S", "stand", sevens=5),
            seat(2, "KH QD", "stand", sevens=5),
        ),
    ),
    "baccarat": (
        lambda: table_of("baccarat", TIES),
        {
            "game": "baccarat",
            "cards": "KS KH QD QC JH JD",
            "seats": [{"seat": at, "bets": {"player": 10, "ties": 2.5}} for at in (1, 2)],
        },
    ),
    "pai-gow": (
        lambda: table_of("pai-gow", ACES),
        script(
            "pai-gow",
            "7C KS 3D 9H KD 2H 5S",
            seat(1, "AS AH AD AC JK 6S 4H", main=20, aces=5),
            seat(2, "QS QD 7H 8D 2S 3H 9C", main=20, aces=5),
        ),
    ),
}


def test_ten_percent_is_paid_and_the_other_table_and_the_wall_move(
    open_page, instructor, trainee, outsider
):
    (first, bank), (second, _) = publish(instructor, "Pit 1"), publish(instructor, "Pit 2")
    linking.link(second.of_id, bank, instructor)
    ledger.adjust(bank.pk, "top", Decimal("2345.67"), instructor, "Carried over", "key")
    other, wall = open_page(outsider), open_page(outsider)
    other.goto(f"/practice/?game={second.key}")
    other.get_by_role("button", name="Start dealing").click()
    wall.goto(f"/meters/{bank.pk}/wall/")
    colored = script("blackjack", "7D KC", seat(1, "7H 7D", "stand", sevens=5))
    one = Dealer(open_page(trainee), staged(trainee, colored, "unaided", bank, first.variant))

    def expect_meter(amount):
        for page in (one.page, other, wall):
            expect(page.locator("[data-meter]")).to_have_text(amount)

    one.keys("b [ 1d 0d 1d 0d j1 <ArrowDown> <ArrowDown> <Enter> <Enter>")
    expect(one.page.locator("#sum")).to_have_text("$1,234.56")
    expect_meter("$12,345.67")
    one.keys("<Enter>")
    expect_meter("$11,111.11")
    one.keys("f p1234.56 <Enter> <Enter> ]")
    expect_meter("$11,112.11")
    assert mistakes() == []


@pytest.mark.parametrize("game", TOP_PRIZES)
def test_the_keys_that_guided_shows_pay_a_top_prize_and_its_envy(open_page, trainee, game):
    table, data = TOP_PRIZES[game]
    page = open_page(trainee, reduced_motion="reduce")
    dealer = Dealer(page, staged(trainee, data, "guided", variant=table()))
    check_felt(page, f"jackpot-{game}")
    assert serious_problems(page) == []
    dealer.follow_the_guide()
    expect(page.locator(".result")).to_contain_text("no mistakes")


@pytest.mark.parametrize("game", TOP_PRIZES)
def test_a_top_prize_and_its_envy_are_paid_on_a_phone(open_page, trainee, game):
    table, data = TOP_PRIZES[game]
    page = open_page(trainee, *PHONE, reduced_motion="reduce", **FINGER)
    dealer = TouchDealer(page, staged(trainee, data, variant=table()))
    dealer.deal_until(lambda dealing: dealing.due[0].duty == "award")
    check_small(page, f"jackpot-{game}", [PHONE])
    dealer.deal_round()
    expect(page.locator(".result")).to_contain_text("no mistakes")
