"""A pitch game in Chromium. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

import pytest
from playwright.sync_api import expect

from games.engine.steps import Duty
from tests.browser.dealers import KeyboardDealer, TouchDealer
from tests.browser.screens import DESKTOP, FINGER, ON_ITS_SIDE, check_small, resize
from tests.browser.test_dealing import expect_perfect
from tests.games.own_jackpots import sevens_table
from tests.games.own_tables import CROWN, ROW
from tests.staged import script, seat, staged

pytestmark = pytest.mark.reduced_motion

PHONE = (360, 640)
ROUND = script(
    "lucky-lucky",
    "9C 9D",
    seat(2, "TS 3H 4D", "hit stand", lucky_lucky=5),
    seat(4, "KS 5C QD", "hit"),
    seat(5, "6S 5H 8C", "double"),
    rules={"dealing": "pitch", "decks": 2},
)
MOMENTS = {
    "scratch": lambda step: step.signal,
    "tuck": lambda step: step.duty is Duty.STAND,
    "face-down": lambda step: step.duty is Duty.TURN and step.place.seat,
}


def test_a_whole_round_is_dealt_on_a_phone(open_page, trainee):
    page = open_page(trainee, *PHONE, **FINGER)
    dealer = TouchDealer(page, staged(trainee, ROUND))
    for name, has_come in MOMENTS.items():
        dealer.deal_until(lambda dealing, has_come=has_come: has_come(dealing.due[0]))
        check_small(page, f"pitch-{name}", (PHONE, ON_ITS_SIDE))
        resize(page, DESKTOP, f"pitch-{name}")
        resize(page, PHONE)
    dealer.deal_round()
    expect_perfect(dealer, 1)


def test_a_digit_after_a_hit_is_a_seat_until_a_total_is_showing(open_page, trainee):
    dealer = KeyboardDealer(open_page(trainee), staged(trainee, ROUND))
    dealer.deal_until(lambda dealing: dealing.due[0].signal)
    dealer.keys("2d 4d25 t 5d o18 5o19 20 <Enter> 2o17 t wt x")
    expect_perfect(dealer, 1)


@pytest.mark.parametrize("size", [PHONE, ON_ITS_SIDE])
def test_the_cut_card_shows_on_a_short_screen_when_a_shuffle_is_due(open_page, trainee, size):
    page = open_page(trainee, *size, **FINGER)
    TouchDealer(page, staged(trainee, ROUND | {"shoe": {"shuffle": True}}))
    check_small(page, "pitch-cut-card", [size])
    expect(page.locator(".cut-card")).to_be_visible()


def test_the_name_of_a_scratch_does_not_cover_it_at_a_full_seat(open_page, trainee):
    variant = sevens_table("lucky_lucky", "buster", ROW, CROWN, dealing="pitch", decks=2)
    data = script("blackjack", "9C 9D", seat(2, "TS 3H 4D", "hit stand", sevens=5))
    page = open_page(trainee, 360, 740, **FINGER)
    dealer = TouchDealer(page, staged(trainee, data, "guided", variant=variant))
    dealer.deal_until(lambda dealing: dealing.due[0].signal)
    check_small(page, "pitch-full-seat", [(360, 740)])
    name, drawn = (
        page.locator(f".seat .scratch {each}").bounding_box() for each in (".named", "svg")
    )
    assert name["y"] >= drawn["y"] + drawn["height"] * 0.9
