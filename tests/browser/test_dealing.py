"""Whole rounds in Chromium against Daphne. Amounts and totals here are worked from the rules."""

import re

import pytest
from playwright.sync_api import expect

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.browser.dealers import Dealer, KeyboardDealer, MouseDealer, TouchDealer
from tests.staged import script, seat, staged
from trainer.jackpots.ledger import shared_banks
from trainer.tables.models import Mark
from trainer.tables.sittings import sit_down

TWO_SEATS = "b 1d 2d 0d 1d 2d 0d"
ONE_SEAT = "b 1d 0d 1d 0d"

# A script, every key that a correct dealer presses, and how many wagers that settles.
BY_HAND = {
    "sp21": (
        script(
            "sp21",
            "7D KC",
            seat(1, "7S 7S 7S", "hit", main=25, match_up=5),
            seat(2, "6S 5H KD", "double:5", main=20, match_down=2),
        ),
        f"{TWO_SEATS} 1qp30 <Enter> 1d c21 <Enter> p75 <Enter> f 1gp5,000 <Enter> 2gp50 <Enter> "
        "2d c21 <Enter> p25 <Enter> o 2wt 0c17 <Enter> s x",
        6,
    ),
    "toss-one": (
        script(
            "toss-one",
            "9D 7C 4S 8S",
            seat(1, "AH KC QD 3S", main=15, lucky_3=5, bonus_4=2),
            seat(2, "9S 7D 4H 8H", lucky_3=1),
            shoe={"shuffle": True},
        ),
        f"n y b {'1d 2d 0d ' * 4} 1c21 <Enter> p22.50 <Enter> 2c21 <Enter> "
        "o <ArrowDown> <ArrowDown> v c21 <Enter> 2t qu 1qp10 <Enter> wt x",
        5,
    ),
    "lucky-lucky": (
        script(
            "lucky-lucky",
            "AH 5H 9H KH",
            seat(1, "AS KD", "even_money", main=37.5, lucky_break=2),
            seat(2, "9C TD", "insure stand", lucky_lucky=5, lucky_lucky_toke=1),
        ),
        f"{TWO_SEATS} 2wp10 <Enter> <Shift+W> p2 <Enter> i 1p$37.50 <Enter> k l 2et s "
        "o c16 <Enter> d c15 <Enter> d c25 <Enter> 2p10 <Enter> 1qp66 <Enter> x",
        6,
    ),
    "in-between": (
        script(
            "in-between",
            "6H KC 6D",
            seat(1, "5S 7D KH", "hit", in_between=5, buster=5),
            seat(2, "8S 8D TC 3H 9D", "split stand double", in_between=1),
        ),
        "b 1d 2d 0d 1d 2d 2wt <ArrowLeft> p60 <Enter> 0d 1d c22 <Enter> t k "
        "v d s 2d d c20 <Enter> o c16 <Enter> d c22 <Enter> 2p20 <Enter> 2p10 <Enter> "
        "1qp10 <Enter> x",
        6,
    ),
    "bet-the-set": (
        script(
            "bet-the-set",
            "6C KD 2H",
            seat(1, "KS KS", "parlay:80 stand", bet_the_set=5),
            {**seat(2, "TS 6H", "surrender", main=15), "turned_away": {"main": 3}},
            rules={"surrender": True},
        ),
        f"2r {TWO_SEATS} 1qp75 <Enter> a s 2h7.5 <Enter> o c16 <Enter> d c18 <Enter> s "
        "1p90 <Enter> x",
        3,
    ),
    "blackjack": (
        script("blackjack", "9C 8D", seat(1, "AS KD", main=15), seat(2, "6S 5H 9D", "double")),
        f"{TWO_SEATS} 1p22.50 <Enter> 2d c20 <Enter> o c17 <Enter> s 2p20 <Enter> x",
        2,
    ),
    # Player has 4 and draws a 6, for 0. Banker has 6, and draws against a 6, for 8.
    "baccarat": (
        {
            "game": "baccarat",
            "cards": "4S KH QD 6C 6H 2D",
            "shoe": {"shuffle": True, "burn_card": "KC"},
            "seats": [
                {"seat": 1, "bets": {"banker": 35, "dragon_banker": 5}},
                {"seat": 2, "bets": {"player": 25, "tie": 5}},
                {"seat": 5, "bets": {"banker": 100}},
            ],
        },
        "n y 10 <Enter> b / / o 4 o 6 [ d 0 ] d 8 l 2t qt 5p100 <Enter> t5 <Enter> "
        "1p33.25 <Enter> e 50 <Enter> x",
        5,
    ),
    "pai-gow": (
        script(
            "pai-gow",
            "7C KS 3D 9H KD 2H 5S",
            seat(1, "AS JK QH TD 8C 6S 4H", "low:QH+TD", main=25, fortune=5),
            seat(2, "JS JH 2C JD JC 9S 4D", main=10),
            seat(5, "3C 4C 5C 6C 8D AH TH", "help", main=20, pai_gow_insurance=2),
            shoe={"shuffle": True, "dice": "3 4 5"},
        ),
        # The dice make 12, which is seat 3. Seat 5 has an ace-high pai gow, and seat 2 earns envy.
        "n b d 3 7 5 s o 1 4 <Enter> l u w 6 <Enter> l u l 23.75 <Enter> t g 5 <Enter> x",
        6,
    ),
}


def mistakes():
    return list(Mark.objects.exclude(mistake="").values_list("correction", flat=True))


def expect_perfect(dealer, rounds):
    expect(dealer.page.locator(".figures .round")).to_have_text(f"Round {rounds + 1}")
    assert mistakes() == []
    for figure in ("payouts", "procedure"):
        expect(dealer.figure(figure)).to_contain_text(re.compile(r"\b(\d+) of \1\b"))


@pytest.mark.parametrize("game", GAMES)
def test_a_round_worked_by_hand_scores_100(open_page, trainee, game):
    data, keys, wagers = BY_HAND[game]
    dealer = Dealer(open_page(trainee), staged(trainee, data))
    dealer.keys(keys)
    expect_perfect(dealer, 1)
    expect(dealer.figure("payouts")).to_contain_text(f"{wagers} of {wagers}")


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.reduced_motion
def test_an_honest_shoe_by_keyboard(open_page, trainee, game):
    bank = shared_banks()[0] if game == "sp21" else None
    sitting = sit_down(trainee, Variant.approved(GAMES[game]), "unaided", 5, seed=game, bank=bank)
    dealer = KeyboardDealer(open_page(trainee), sitting)
    for _ in range(2):
        dealer.deal_round()
    expect_perfect(dealer, 2)


@pytest.mark.parametrize("game", GAMES)
def test_a_round_by_mouse(open_page, trainee, game):
    dealer = MouseDealer(open_page(trainee), staged(trainee, BY_HAND[game][0], "guided"))
    dealer.deal_round()
    expect_perfect(dealer, 1)


def test_a_round_by_touch_on_a_tablet(open_page, trainee):
    page = open_page(trainee, width=1024, has_touch=True)
    dealer = TouchDealer(page, staged(trainee, BY_HAND["in-between"][0]))
    dealer.deal_round()
    expect_perfect(dealer, 1)


@pytest.mark.parametrize("game", GAMES)
@pytest.mark.reduced_motion
def test_guided_can_be_followed_from_the_screen_alone(open_page, trainee, game):
    dealer = Dealer(open_page(trainee), staged(trainee, BY_HAND[game][0], "guided"))
    dealer.follow_the_guide()
    expect_perfect(dealer, 1)


def at_table(open_page, trainee, *round_, **more):
    return Dealer(open_page(trainee), staged(trainee, script(*round_, **more)))


def test_paying_a_push_is_marked_and_named(open_page, trainee):
    dealer = at_table(open_page, trainee, "bet-the-set", "9C 9D", seat(1, "TS 8H", "stand"))
    dealer.keys(f"{ONE_SEAT} s o c18 <Enter> s 1p10 <Enter>")
    dealer.expect_correction("Paid a push", "$10 bet is a push", "You paid $10")
    expect(dealer.figure("overpaid")).to_have_text("$10")
    expect(dealer.figure("payouts")).to_have_text("0 of 1")


def test_the_wrong_line_is_marked_and_named(open_page, trainee):
    hand = seat(1, "6H 7H", "stand", lucky_lucky=5)
    dealer = at_table(open_page, trainee, "lucky-lucky", "8H KD", hand)
    dealer.keys(f"{ONE_SEAT} 1wp150 <Enter>")
    dealer.expect_correction(
        "Wrong paytable line",
        "6♥ 7♥ 8♥ is “Suited 678”. That pays 100 to 1. $5 pays $500.",
        "Move the decimal point 2 places to the right. You paid $150",
    )
    expect(dealer.figure("underpaid")).to_have_text("$350")
    expect(dealer.figure("winners")).to_have_text("0 of 1")


def test_a_buster_forgotten_after_a_bust_is_marked_and_named(open_page, trainee):
    hand = seat(1, "TS 7D KH", "hit", buster=5)
    dealer = at_table(open_page, trainee, "in-between", "6H KC 6D", hand)
    dealer.keys(f"{ONE_SEAT} 1d c27 <Enter> t k o c16 <Enter> d c22 <Enter> x")
    dealer.expect_correction("Missed a bet on a losing hand", "Buster", "$5 pays $10")
    expect(dealer.figure("underpaid")).to_have_text("$10")
    dealer.page.get_by_role("button", name="Leave").click()
    expect(dealer.page.locator(".tags")).to_contain_text("Missed a bet on a losing hand × 1")
    expect(dealer.figure("payouts")).to_have_text("1 of 2")
    dealer.page.get_by_role("link", name="More").click()
    dealer.page.get_by_role("link", name="History").click()
    expect(dealer.page.locator("tbody tr")).to_contain_text("1 of 2")


def test_standing_on_soft_17_is_marked_and_put_right(open_page, trainee):
    dealer = at_table(open_page, trainee, "lucky-lucky", "6C AD 2S", seat(1, "TS 8D", "stand"))
    dealer.keys(f"{ONE_SEAT} s o c17 <Enter> s")
    dealer.expect_correction("Stood on soft 17", "6♣ A♦ is soft 17")
    dealer.keys("d c19 <Enter> s 1t x")
    expect(dealer.page.locator(".result")).to_contain_text("Round 1 had 1 mistake.")


def test_a_3_to_2_pay_is_built_by_sizing_in_and_making_change(open_page, trainee):
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 8D", seat(1, "AS KD", main=25))
    page = dealer.page
    dealer.keys(ONE_SEAT)
    page.locator("#at-1-main-0").click()
    for control in ("size-in", "size-in", "change"):
        page.locator(f"button[data-do={control}]").click()
    for color in ("red", "red", "pink"):
        page.locator(f"#cut [data-color={color}]").click()
    page.locator("button[data-do=pay]").click()
    expect(dealer.figure("payouts")).to_have_text("1 of 1")
    expect(page.locator("#cut button")).to_have_count(0)


def test_cards_are_dealt_from_the_shoe_and_a_loser_dragged_to_the_rack(open_page, trainee):
    hand = seat(1, "TS 2H 9D", "hit", bet_the_set=5)
    dealer = at_table(open_page, trainee, "bet-the-set", "9C 8D", hand)
    page = dealer.page
    page.locator("button[data-do=close]").click()
    for target in ("#shoe", "#at-1-main-0", "#at-0-main-0", "#at-1-main-0", "#at-0-main-0"):
        page.locator(target).click()
        dealer.settle_down()
    page.locator("#at-1-bet_the_set-0").drag_to(page.locator("#rack"))
    dealer.settle_down()
    page.locator("#shoe").drag_to(page.locator("#at-1-main-0"))
    expect(page.locator("#at-1-main-0 .cards use")).to_have_count(3)
    expect(dealer.figure("payouts")).to_have_text("1 of 1")
    assert mistakes() == []


def test_a_double_click_deals_one_card(open_page, trainee):
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 8D", seat(1, "AS KD"))
    dealer.keys("b 1")
    dealer.page.locator("button[data-do=deal]").dblclick()
    dealer.settle_down()
    expect(dealer.figure("procedure")).to_have_text("2 of 2")


def test_what_is_not_an_amount_is_kept_and_earns_no_mark(open_page, trainee):
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 8D", seat(1, "AS KD"))
    dealer.keys(f"{ONE_SEAT} 1p15x <Enter>")
    expect(dealer.page.locator("#notice")).to_contain_text('"15x" is not an amount')
    expect(dealer.page.locator("#entry")).to_have_value("15x")
    expect(dealer.figure("payouts")).to_contain_text("none yet")
    dealer.keys("<Backspace> <Enter>")
    expect(dealer.figure("payouts")).to_have_text("1 of 1")


def test_a_slip_with_the_keys_neither_traps_them_nor_pays_the_next_bet(open_page, trainee):
    seats = seat(1, "TS 9H", "stand"), seat(2, "TD 8H", "stand")
    dealer = at_table(open_page, trainee, "lucky-lucky", "9C 9D", *seats)
    dealer.keys(f"{TWO_SEATS} s s o c18 <Enter> s p")
    expect(dealer.page.locator("#notice")).to_contain_text("no bet where you are pointing")
    dealer.keys("12")
    expect(dealer.page.locator("#notice")).to_contain_text("press P or C first")
    dealer.keys("zu 1p")
    expect(dealer.page.locator("#entry-caption")).to_have_text("Pay seat 1")
    dealer.keys("10 <Enter>")
    expect(dealer.figure("payouts")).to_have_text("2 of 2")


def test_the_question_mark_shows_the_keys_and_a_pause_hides_the_felt(open_page, trainee):
    dealer = at_table(open_page, trainee, "in-between", "9C 8D", seat(1, "AS KD"))
    dealer.keys("?")
    expect(dealer.page.get_by_role("dialog")).to_contain_text("Buster toke")
    dealer.keys("<Escape> m b")
    expect(dealer.page.locator("#paused")).to_be_visible()
    expect(dealer.page.locator("#notice")).to_have_text("The table is paused.")
    dealer.keys("m b")
    expect(dealer.figure("procedure")).to_have_text("1 of 1")
