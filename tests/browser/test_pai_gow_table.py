"""Pai gow poker in Chromium. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

import re

import pytest
from playwright.sync_api import expect

from games.engine.steps import Duty
from games.training.drills import expected
from tests.browser.dealers import KeyboardDealer, TouchDealer
from tests.browser.screens import (
    DESKTOP,
    FINGER,
    IN_A_BROWSER,
    ON_ITS_SIDE,
    PHONE,
    check_small,
    resize,
    serious_problems,
)
from tests.browser.test_dealing import BY_HAND, expect_perfect, mistakes
from tests.browser.test_question_screen import drill, follow_the_callout
from tests.staged import script, seat, staged
from trainer.tables.models import Mark

pytestmark = pytest.mark.reduced_motion

ROUND = BY_HAND["pai-gow"][0]
KINGS = script("pai-gow", "7C KS 3D 9H KD 2H 5S", seat(1, "AS JK QH TD 8C 6S 4H"))
PHONES = (IN_A_BROWSER, ON_ITS_SIDE)


def at(duty):
    return lambda dealing: dealing.due[0].duty is duty


def cards(page, picked=""):
    """The cards to pick from, as they lie from the left."""
    lying = "(all) => all.sort((a, b) => a.offsetLeft - b.offsetLeft).map((e) => e.dataset.card)"
    return " ".join(page.eval_on_selector_all(f"[data-card]{picked}:visible", lying))


def picked(page):
    return cards(page, "[aria-pressed=true]")


def test_cards_are_picked_put_back_and_moved_and_a_reload_keeps_them(open_page, trainee):
    page = open_page(trainee)
    dealer = KeyboardDealer(page, staged(trainee, KINGS))
    dealer.deal_until(at(Duty.SET))
    dealer.keys("2 s")
    expect(page.locator("#notice")).to_contain_text("Pick the two cards")
    dealer.keys("<ArrowRight> <ArrowRight> 3 1")
    assert (cards(page), picked(page)) == ("7C 3D 9H KS KD 2H 5S", "7C 3D")
    dealer.keys("3")
    page.drag_and_drop("[data-card='5S']", "[data-card='3D']", source_position={"x": 20, "y": 40}, target_position={"x": 20, "y": 40})  # fmt: skip
    page.reload()
    dealer.wait_for_socket()
    assert (cards(page), picked(page)) == ("7C 5S 3D 9H KS KD 2H", "7C")
    dealer.keys("4 <Enter> l 9.5 <Enter> x")
    expect_perfect(dealer, 1)


def test_a_phone_shows_the_dice_the_seven_cards_and_a_wrong_setting(open_page, trainee):
    page = open_page(trainee, *PHONE, **FINGER)
    dealer = TouchDealer(page, staged(trainee, ROUND))
    dealer.deal_until(at(Duty.DELIVER))
    check_small(page, "pai-gow-dice", PHONES)
    dealer.deal_until(at(Duty.SET))
    check_small(page, "pai-gow-help", PHONES)
    assert serious_problems(page) == []
    dealer.deal_until(lambda dealing: at(Duty.SET)(dealing) and not dealing.due[0].signal)
    for button in ("[data-card='KS']", "[data-card='KD']", ".do-set"):
        dealer.press(button)
    dealer.expect_correction("Put the better hand low")
    for size in (*PHONES, DESKTOP):
        resize(page, size, "pai-gow-wrong-setting")
        expect(page.locator(".set-rightly")).to_be_in_viewport(ratio=1)
        expect(page.locator(".set-rightly")).to_contain_text("One pair")


@pytest.mark.parametrize("by", [KeyboardDealer, TouchDealer])
def test_each_kind_of_question_fits_a_phone_and_takes_its_answer(open_page, trainee, by):
    page = open_page(trainee, *IN_A_BROWSER, **FINGER)
    asked = {"set": "way_one_pair", "read": "joker", "dice": "first_seat", "pay": "win"}
    for kind, skill in asked.items():
        dealer = by(page, drill(trainee, kind, {**KINGS, "skill": skill, "focus": int(kind != "set")}))  # fmt: skip
        if by is TouchDealer:
            check_small(page, f"pai-gow-{kind}", PHONES)
        dealer.choose = expected
        dealer.deal_round()
    assert (Mark.objects.count(), mistakes()) == (len(asked), [])


def test_a_long_explanation_leaves_both_hands_readable_and_opens_on_a_tap(open_page, trainee):
    page = open_page(trainee, *IN_A_BROWSER, **FINGER)
    won = script("pai-gow", "7C KS 3D 9H KD 2H 5S", seat(1, "AS JK QH TD 8C 6S 4H", main=188))
    TouchDealer(
        page, drill(trainee, "pay", {**won, "skill": "odd_commission", "focus": 1}, "guided")
    )
    check_small(page, "pai-gow-example", (*PHONES, (640, 360)))
    for hand in page.locator(".row.set svg").all():
        assert hand.bounding_box()["width"] > 240
    expect(page.locator(".prompt")).to_be_in_viewport(ratio=1)
    hidden = "(coach) => coach.scrollHeight - coach.clientHeight"
    assert page.locator("#coach").evaluate(hidden) > 20
    page.locator(".cut-off").tap()
    resize(page, IN_A_BROWSER, "pai-gow-read-all")
    assert page.locator("#coach").evaluate(hidden) == 0
    page.locator('.pad [data-text="1"]').tap()
    expect(page.locator(".opened")).to_have_count(0)


def test_the_gold_outline_on_the_strip_leads_to_envy(open_page, trainee):
    page = open_page(trainee, *PHONE, **FINGER)
    seats = seat(1, "JS JH 2C JD JC 9S 4D"), seat(6, "KC QC 9D 7S 6D 4S 2D", fortune=5)
    dealer = TouchDealer(
        page, staged(trainee, script("pai-gow", KINGS["dealer"], *seats), "guided")
    )
    dealer.deal_until(lambda dealing: dealing.due[0].place.spot == "bonus" and not dealing.due[1:])
    page.locator("#strip .leads").tap()
    expect(page.locator("#at-6-bonus-0")).to_have_class(re.compile("pointed"))


def test_the_last_hint_points_at_each_card_and_at_one_that_was_picked_wrongly(open_page, trainee):
    page = open_page(trainee, *PHONE, **FINGER)
    question = drill(trainee, "set", {**KINGS, "skill": "way_one_pair", "focus": 0}, "hinted")
    dealer = TouchDealer(page, question)
    dealer.keys("2 ; ;")
    expect(page.locator('.callout [data-at="wrong-card"]')).to_be_visible()
    resize(page, PHONE, "pai-gow-callout")
    follow_the_callout(dealer)
    assert (Mark.objects.count(), mistakes()) == (1, [])
