"""Pai gow poker in retraining, a live class and table work, on a desktop and a phone."""

import re

import pytest
from playwright.sync_api import expect

from games.engine.judge.actions import Verb
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import expected
from tests.browser.dealers import TouchDealer
from tests.browser.floor_hands import choose_dealer, say_paid, tap_cards
from tests.browser.screens import DESKTOP, FINGER, PHONE, check_small, resize
from tests.browser.test_floor_hands import fits_a_phone
from tests.browser.test_live_class import MEASURE, PROJECTORS, button, joined
from tests.browser.test_table_work import seated
from tests.trainer.live.classes import classmates, give, start_class
from tests.trainer.practice.test_table_work import at
from trainer.retraining import directing
from trainer.retraining.models import Case
from trainer.tables.models import Mark

pytestmark = pytest.mark.reduced_motion
SHORT_PHONE = (360, 640)
# The dealer keeps two low pairs with a king. The player's three queens and A-A beat both hands.
ROUND = {
    "game": "pai-gow",
    "dealer": "5S 3C KH 9C 5D 7D 3S",
    "shoe": {"dice": "2 3 5"},
    "seats": [{"seat": 1, "cards": "AS JK QH QD QC 6S 4H", "bets": {"main": 35}}],
}


def look(page, name):
    for size in (DESKTOP, PHONE):
        resize(page, size, name)
    fits_a_phone(page)


def test_a_wrong_setting_is_tapped_in_and_corrected_to_a_missed_foul(open_page, manager, trainee):
    trainee.room.tables.create(game_key="pai-gow", name="Pit 6")
    page = open_page(manager, *PHONE, **FINGER)
    choose_dealer(page, "trainee")
    page.get_by_label("Main bet").fill("20")
    # The eighth card starts the dealer's hand, and a fifteenth has nowhere to go.
    tap_cards(page, "QH TD 8C 6S 4H AS JK  5S 5D KH 9C 7D 3S 3C  2C")
    look(page, "floor-entry")
    button(page, "Next").click()
    expect(page.get_by_role("alert")).to_contain_text("With two low pairs")
    look(page, "floor-wrong-setting")
    page.get_by_label("The dealer did not follow the house way").check()
    button(page, "Next").click()
    button(page, "Save and see the rule").click()
    expect(page.locator(".mispaid")).to_contain_text("The dealer put 3♠ 3♣ in the low hand.")
    expect(page.locator(".right-setting [role=img]")).to_have_attribute(
        "aria-label", re.compile("low hand: king of hearts, 9 of clubs")
    )
    look(page, "floor-wrong-setting-case")

    page.get_by_role("link", name="Correct it").click()
    page.locator("[data-hand]").get_by_role("button", name="Dealer").click()
    for _ in range(5):
        button(page, "Undo").click()
    tap_cards(page, "3S 3C 7D KH 9C")
    button(page, "Next").click()
    say_paid(page, "Main bet", "Pushed")
    look(page, "floor-paid")
    button(page, "Save and see the right pay").click()
    expect(page.locator(".mispaid")).to_contain_text("Missed a foul")
    look(page, "floor-foul-case")

    directing.assign(Case.objects.get(), manager, False)
    home = open_page(trainee, *PHONE, **FINGER)
    home.goto("/")
    expect(home.locator(".next-step")).to_have_css("background-image", re.compile("138, 31, 44"))
    # A room may choose the usual color, which a family's game does not have.
    home.locator(".next-step").evaluate("(card) => card.classList.remove('felt-red')")
    expect(home.locator(".next-step")).to_have_css("background-image", re.compile("gradient"))


def test_a_class_counts_the_dice_sets_a_hand_reads_one_and_pays(
    open_page, group, instructor, trainee
):
    questions = {
        "first_seat": (["Seat 5"], ("deliver", "3"), "Started at the wrong seat"),
        "way_low_low": (["king of hearts", "9 of clubs", "Set"], ("set", "3S 3C"), "3-3 low"),
        "name_groups": (["Three of a kind"], ("name", "flush"), "Misread a poker hand"),
        "win": ([], ("pay", "35"), "Forgot the commission"),
    }
    hands = (ROUND | {"skill": skill, "focus": int(at > 1)} for at, skill in enumerate(questions))
    live = start_class(group, *hands)
    [other] = classmates(group, 1)
    phone, projector = joined(open_page, trainee, live), open_page(instructor)
    projector.goto(f"/live/{live.pk}/projector/")
    for number, (skill, (taps, wrong, mistake)) in enumerate(questions.items(), 1):
        projector.locator("footer button").first.click()
        expect(phone.locator("#figures")).to_have_text(f"Question {number}")
        expect(projector.locator(".question")).to_be_visible()
        resize(projector, DESKTOP, f"class-{number}-asked")
        assert projector.evaluate(MEASURE)["misplaced"] == [], skill
        check_small(phone, f"class-{number}-asked", (SHORT_PHONE,))
        for name in taps:
            button(phone, name).click(position={"x": 8, "y": 20})
        if not taps:
            phone.keyboard.type("33.25p")
        expect(phone.locator(".prompt")).to_contain_text("Your answer")
        give(live, other, *wrong)
        button(projector, "Show the answer").click()
        expect(phone.locator(".prompt")).to_have_text("You got it right.")
        expect(projector.locator(".shares")).to_contain_text(mistake)
        for size in (DESKTOP, PROJECTORS[-1]):
            resize(projector, size, f"class-{number}-shown")
            assert projector.evaluate(MEASURE)["misplaced"] == [], skill
        check_small(phone, f"class-{number}-shown", (SHORT_PHONE,))


def test_a_cheat_and_a_misdeal_are_stopped_by_touch(open_page, trainee):
    page, table = open_page(trainee, *PHONE, **FINGER), Variant.approved(GAMES["pai-gow"])
    for case in ("capping/caps", "stray_card/exposed", "stray_card/miscounted"):
        dealer = seated(TouchDealer, page, at(trainee, case, variant=table))
        dealer.deal_until(lambda dealing: expected(dealing).verb is Verb.FLOOR)
        for size in (DESKTOP, SHORT_PHONE):
            resize(page, size, f"work-{case.replace('/', '-')}")
        expect(button(page, "Ask for signal").or_(button(page, "Burn"))).to_have_count(0)
        dealer.deal_round()
    assert Mark.objects.exists()
    assert not Mark.objects.exclude(mistake="").exists()
