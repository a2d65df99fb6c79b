"""What the caption says is what digits do, and a leftover is never the start of the next entry."""

from decimal import Decimal

import pytest
from playwright.sync_api import expect

from tests.browser.dealers import KeyboardDealer, TouchDealer
from tests.browser.screens import DESKTOP, FINGER, PHONE, resize
from tests.browser.test_dealing import at_table, expect_perfect, mistakes
from tests.browser.wire import WiredDealer
from tests.staged import script, seat, staged
from tests.trainer.practice.test_table_work import at
from trainer.tables.models import Action

pytestmark = pytest.mark.reduced_motion

FIRST, FIFTH = seat(1, "TS 9H", "stand"), seat(5, "TD 9S", "stand")
PAY_BOTH = "5z <Enter> z <Enter> x"


@pytest.mark.parametrize(("cards", "keys"), [("5C 3D 9H", "8 d 17"), ("2C 3D 2H TH", "5 d 7 d 17")])
def test_a_lone_digit_under_total_is_called_before_the_dealer_draws(
    open_page, trainee, cards, keys
):
    dealer = at_table(open_page, trainee, "lucky-lucky", cards, FIRST, FIFTH)
    dealer.keys("b / / o")
    expect(dealer.page.locator("#entry-caption")).to_have_text("Total, dealer")
    dealer.keys(f"{keys} {PAY_BOTH}")
    expect_perfect(dealer, 1)


def test_the_same_digit_before_a_bets_key_is_its_seat(open_page, trainee):
    down = seat(5, "KD 9S", "stand", match_down=5)
    dealer = at_table(open_page, trainee, "sp21", "2C 3D 2H KH", seat(1, "KS 9H", "stand"), down)  # fmt: skip
    dealer.keys("b / / o 5")
    expect(dealer.page.locator("#entry-caption")).to_have_text("Total, or seat 5")
    resize(dealer.page, PHONE, "either")
    dealer.keys(f"wt 0 c5 <Enter> d 7 d 17 {PAY_BOTH}")
    expect_perfect(dealer, 1)


def test_a_dealer_is_asked_where_a_digit_could_be_either(open_page, trainee):
    small = seat(1, "2S 3H 2D TC", "hit hit stand")
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9D", small, seat(7, "TD 9S", "stand"))
    dealer.keys("b / / 1d 7d")
    expect(dealer.page.locator("#notice")).to_contain_text("Is the total 7?")
    assert Action.objects.count() == 8
    resize(dealer.page, DESKTOP, "asked")
    dealer.keys("<Enter> d 17 o 18 7z <Enter> - x")
    expect_perfect(dealer, 1)


@pytest.mark.parametrize("keys", ["1d", "5d <Enter> d"])
def test_a_split_hands_second_card_may_be_called_or_not(open_page, trainee, keys):
    # The first hand is 2 3, whose total is also the number of a seat that has a player.
    twos = seat(1, "2S 2H 3D AC TH", "split hit stand stand")
    hits = seat(5, "4D 5S 3C 7H", "hit hit stand")
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9D", twos, hits)
    dealer.keys(f"b / / v 1d {keys} 16 1d 5d 12 d 19")
    assert mistakes() == []
    assert Action.objects.filter(verb="deal", place="5-main-0").count() == 4


@pytest.mark.parametrize(
    ("before", "after"), [("5z <Enter>", "5p <Enter>"), ("", "5p10 <Enter> 4z <Enter>")]
)
def test_a_digit_after_a_click_is_the_amount_or_the_seat_as_the_dealer_goes_on(
    open_page, trainee, before, after
):
    five_dollars = seat(4, "TC 9D", "stand", main=5)
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9H", five_dollars, FIFTH)
    dealer.keys(f"b / / o 18 {before}")
    dealer.page.locator("#at-4-main-0").click()
    dealer.keys(f"{after} x")
    expect_perfect(dealer, 1)


def test_a_refused_pay_is_not_paid_by_the_next_p_or_added_to_by_the_next_z(open_page, trainee):
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9D", FIRST, FIFTH)
    dealer.keys("b / / o 18 3c25 <Enter>")
    expect(dealer.page.locator("#entry")).to_have_value("25")
    dealer.keys("5p10 <Enter> 1z 3p")
    expect(dealer.page.locator("#notice")).to_contain_text("Nobody is playing at seat 3")
    dealer.keys("1z <Enter> x")
    expect_perfect(dealer, 1)


def test_a_refused_figure_is_replaced_by_a_count_of_chips(open_page, trainee):
    dealer = TouchDealer(open_page(trainee, *PHONE, **FINGER), at(trainee, "change/plain"))
    page = dealer.page
    dealer.enter("25")
    dealer.press("button[data-do=pay]")
    expect(page.locator("#notice")).not_to_be_empty()
    expect(page.locator("#entry")).to_have_value("25")
    resize(page, PHONE, "refused")
    dealer.enter("4")
    dealer.press(".tube[data-color=red]")
    expect(page.locator("#cut button")).to_have_accessible_name("4 × $5: put one back")


def test_keys_typed_behind_a_mistyped_pay_do_not_go_on_without_it(open_page, trainee):
    dealer = WiredDealer(open_page(trainee), staged(trainee, script("lucky-lucky", "9C 9D", FIRST, FIFTH)))  # fmt: skip
    dealer.keys("b / / o 18")
    dealer.break_link("silent")
    dealer.type("5p1000000 <Enter>")
    dealer.pause()
    dealer.type("1z <Enter> x")
    dealer.mend_link()
    expect(dealer.notice).to_contain_text("decimal point")
    expect(dealer.notice).to_contain_text("What you pressed after it did not count")
    dealer.keys("10 <Enter> z <Enter> x")
    expect_perfect(dealer, 1)


@pytest.mark.parametrize("keys", ["u", "5u"])
def test_the_tables_keys_work_after_a_refused_pay(open_page, trainee, keys):
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C TH", FIFTH)
    dealer.keys("b / / o 19 5p0 <Enter>")
    expect(dealer.page.locator("#notice")).to_contain_text("For a tie, press “Push”")
    dealer.keys(f"{keys} x")
    expect_perfect(dealer, 1)


def test_a_check_may_be_typed_before_its_key(open_page, trainee):
    data = script("sp21", "KS AS", seat(1, "AS KS", stax=5), meters={"star": "50000"})
    dealer = KeyboardDealer(open_page(trainee), staged(trainee, data))
    dealer.deal_until(lambda dealing: dealing.due[0].duty == "award")
    dealer.keys("f j1 <ArrowDown> <Enter> <Enter> <Enter>")
    agreed = dealer.page.locator("#sum").inner_text().strip("$").replace(",", "")
    dealer.keys(f"{Decimal(agreed) - 45000} <Enter>")
    dealer.keys("45000 k")
    assert (Action.objects.get(verb="check").entry, mistakes()) == ("45000", [])
