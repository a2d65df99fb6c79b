"""Slips of the finger cost no mark, and the shortcuts give no answer away."""

import pytest
from playwright.sync_api import expect

from benchmarks.shortcuts import ByKeys, ByTaps
from games.rules.catalog import GAMES
from tests.browser.dealers import Dealer
from tests.browser.test_dealing import BY_HAND, at_table, expect_perfect, mistakes
from tests.staged import script, seat, staged
from trainer.tables.models import Action

HITS = seat(1, "2S 3H 4D 5C", "hit hit stand", main=400)
WINNERS = seat(1, "TS 9H", "stand", main=25), seat(2, "TD 9S", "stand"), seat(5, "TC 9D", "stand")


def twice(page, selector, how):
    box = page.locator(selector).bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for count in (1, 2):
        if how == "tap":
            page.touchscreen.tap(x, y)
        else:
            page.mouse.move(x + 6 * (count == 2 and how == "shaky"), y)
            page.mouse.down(click_count=count if how == "slow" else 1)
            page.mouse.up(click_count=count if how == "slow" else 1)
        # A system may be set to count two clicks this far apart as a double one.
        page.wait_for_timeout(600 if how == "slow" else 0)


@pytest.mark.parametrize("how", ["slow", "shaky", "tap"])
def test_a_double_click_or_tap_is_one_action(open_page, trainee, how):
    data = script("lucky-lucky", "9C 9D", HITS)
    dealer = Dealer(open_page(trainee, has_touch=how == "tap"), staged(trainee, data))
    dealer.keys("b / / 1")
    twice(dealer.page, "button[data-do=deal]", how)
    dealer.settle_down()
    assert (Action.objects.count(), mistakes()) == (6, [])


def test_a_double_click_does_not_press_what_the_first_uncovered(open_page, trainee):
    dealer = at_table(open_page, trainee, "sp21", "9C 9D", seat(1, "KS 9H", "stand", stax=5))
    dealer.keys("b [ / /")
    twice(dealer.page, ".do-terminal", "slow")
    dealer.settle_down()
    expect(dealer.page.locator("#terminal-panel")).to_be_visible()
    assert Action.objects.count() == 6


@pytest.mark.parametrize("then", ["<Enter>", "p"])
def test_digits_after_a_click_are_the_amount(open_page, trainee, then):
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9D", *WINNERS)
    dealer.keys("b / / o 18 5p10 <Enter> 2p10 <Enter>")
    dealer.page.locator("#at-1-main-0").click()
    dealer.keys("25")
    expect(dealer.page.locator("#at-1-main-0")).to_contain_class("pointed")
    expect(dealer.page.locator("#entry-caption")).to_have_text("Amount, seat 1")
    dealer.keys(f"{then} x")
    expect_perfect(dealer, 1)


def test_the_keys_that_guided_shows_still_work_after_a_click(open_page, trainee):
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9D", *WINNERS)
    dealer.keys("b / / o 18")
    dealer.page.locator("#at-5-main-0").click()
    dealer.keys("5p10 <Enter> 2p10 <Enter> 1p25 <Enter> x")
    expect_perfect(dealer, 1)


def test_a_lost_decimal_point_and_a_pay_of_nothing_are_given_back(open_page, trainee):
    hand = seat(1, "TS 9H", "stand", main=252.5)
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9D", hand)
    dealer.keys("b / / o 18 1p25250 <Enter>")
    expect(dealer.page.locator("#notice")).to_contain_text("Check the decimal point")
    dealer.keys("<Escape> p0 <Enter>")
    expect(dealer.page.locator("#notice")).to_contain_text("For a tie, press “Push”")
    dealer.keys("<Backspace> 252.50 <Enter> x")
    expect_perfect(dealer, 1)


@pytest.mark.parametrize("first", ["10", "35"])
def test_after_one_stack_is_paid_size_in_matches_the_rest(open_page, trainee, first):
    pair = seat(1, "KS KH", "parlay:35 stand", bet_the_set=5)
    dealer = at_table(open_page, trainee, "bet-the-set", "9C 9D", pair)
    dealer.keys(f"b / / 1qp35 <Enter> a o 18 1p{first} <Enter> z <Enter> x")
    expect_perfect(dealer, 1)


def test_waves_are_seen_with_the_next_signal_and_words_are_called(open_page, trainee):
    seats = seat(1, "TS 9H", "stand"), seat(2, "AS 2H 4D", "hit stand")
    dealer = at_table(open_page, trainee, "lucky-lucky", "6C KD 9S", *seats)
    dealer.keys("b / /")
    expect(dealer.page.locator("#seat-1 .gesture.wave")).to_be_visible()
    expect(dealer.page.locator("#seat-2 .gesture.tap")).to_be_visible()
    dealer.keys("2d c7 <Space> or <Space> 17 <Enter> o 16 <Enter> d cBust <Enter> 2z <Enter> 10 <Enter> x")  # fmt: skip
    expect_perfect(dealer, 1)


@pytest.mark.parametrize("order", ["by_seat", "losers_first"])
def test_the_pointer_moves_the_same_way_whoever_has_won(open_page, trainee, order):
    def pointed(first, second, middle):
        seats = seat(1, f"8S 8H {first} {second}", "split stand stand"), seat(2, middle, "stand")
        data = script("in-between", "9C 9D", *seats, seat(3, "TD 7S", "stand", buster=1))
        dealer = Dealer(page, staged(trainee, data | {"rules": {"settling_order": order}}))
        dealer.keys("b / / / v d 1d o 18")
        places = []
        for keys in ("3-", "-", "<Escape> 1"):
            dealer.keys(keys)
            places.append(page.locator(".pointed").get_attribute("data-place"))
        return places

    page = open_page(trainee)
    wanted = ["3-buster-0", "2-main-0", "1-main-1"]
    assert pointed("AS", "9H", "TS 9S") == pointed("9H", "AS", "TS 7H") == wanted
    assert mistakes() == []


@pytest.mark.parametrize("by", [ByKeys, ByTaps])
@pytest.mark.parametrize("game", GAMES)
def test_a_round_by_the_shortcuts_scores_100(open_page, trainee, game, by):
    page = open_page(trainee, width=1024, has_touch=by is ByTaps)
    dealer = Dealer(page, staged(trainee, BY_HAND[game][0]))
    by(page).deal(dealer.sitting)
    expect_perfect(dealer, 1)
