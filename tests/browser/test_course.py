"""A newcomer's way through the course. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

import re

import pytest
from playwright.sync_api import expect

from games.training.drills import expected
from tests.browser.dealers import KeyboardDealer, TouchDealer
from tests.browser.screens import DESKTOP, FINGER, PHONE, check_small, resize, serious_problems
from tests.staged import staged
from tests.trainer.tables.test_hints import SIX_SEVEN_EIGHT
from trainer.tables.models import Mark, Sitting

pytestmark = pytest.mark.reduced_motion


def at_the_table(page, kind=TouchDealer):
    page.wait_for_url(re.compile(r"/tables/\d+/$"))
    dealer = kind(page, Sitting.objects.first())
    dealer.choose = expected
    return dealer


def test_a_new_trainee_goes_from_the_home_page_through_a_lesson_on_a_phone(open_page, trainee):
    page = open_page(trainee, *PHONE, **FINGER)
    page.goto("/")
    expect(page.get_by_role("link", name="Start the lesson")).to_be_in_viewport(ratio=1)
    page.get_by_role("link", name="Start the lesson").tap()
    page.get_by_role("link", name="ace", exact=True).tap()
    expect(page.locator("#ace")).to_be_in_viewport()
    page.go_back()
    page.get_by_role("button", name="Start", exact=True).tap()
    dealer = at_the_table(page)

    # They do only what the page says.
    expect(page.locator(".prompt")).to_contain_text("Example")
    expect(page.locator(".figures")).to_contain_text("7 left")
    dealer.enter(page.locator(".callout b:visible").inner_text())
    dealer.press(".pointed-out")
    expect(page.locator(".remark")).to_contain_text("your turn")
    expect(page.locator(".piece b")).to_have_count(0)

    dealer.press(".do-hint")
    expect(page.locator(".tip")).to_contain_text("How to work it out")
    check_small(page, "hint")
    assert serious_problems(page) == []
    dealer.deal_round()
    expect(page.locator(".remark")).to_contain_text("with a hint")

    dealer.enter("4")
    dealer.press("[data-do=call]")
    dealer.expect_correction("Wrong total", "You called “4”")
    dealer.press(".control.next")
    dealer.settle_down()
    dealer.deal_to_the_end()
    expect(page.get_by_role("heading", name="Lesson done")).to_be_visible()
    assert (Mark.objects.filter(hinted=True).count(), Mark.objects.exclude(mistake="").count()) == (2, 1)  # fmt: skip
    page.get_by_role("link", name="Next: Reading stacks").tap()
    expect(page.get_by_role("heading", name="Reading stacks")).to_be_visible()
    page.goto("/")
    expect(page.locator(".next-step")).to_contain_text("1 of 18 lessons done")


def test_a_pay_is_worked_out_in_chips_until_the_trainee_cuts_their_own(open_page, trainee):
    page = open_page(trainee, *PHONE, **FINGER)
    dealer = TouchDealer(page, staged(trainee, SIX_SEVEN_EIGHT, "hinted"))
    dealer.deal_until(lambda dealing: dealing.due[0].settlement)
    for _ in range(3):
        dealer.press(".do-hint")
        dealer.settle_down()
    expect(page.locator("#cut b")).to_have_text(["$21", "→$210"])
    check_small(page, "worked-out")
    dealer.press(".tube[data-color=black]")
    expect(page.locator("#cut b")).to_have_count(0)
    expect(page.locator("#cut button")).to_have_count(1)


def test_hints_by_key_keep_a_half_typed_pay_and_what_is_typed_ahead(open_page, trainee):
    page = open_page(trainee, *DESKTOP)
    dealer = KeyboardDealer(page, staged(trainee, SIX_SEVEN_EIGHT, "hinted"))
    dealer.keys("b//;;1wp21;;")
    expect(page.locator(".prompt")).to_have_text("Pay the Lucky Lucky at seat 1: $210")
    resize(page, DESKTOP, "hinted-answer")
    dealer.keys("0 <Enter>")
    [mark] = Mark.objects.filter(kind="payout")
    assert (mark.mistake, mark.hinted) == ("", True)
    expect(page.locator(".coach .do-hint")).to_contain_text("Hint")


def test_the_worked_hands_can_be_followed_by_their_keys_alone(open_page, trainee):
    page = open_page(trainee, *DESKTOP)
    named = {"↓": "<ArrowDown>", "↑": "<ArrowUp>", "Enter": "<Enter>"}
    lessons = {
        "sp21": ("stacks", "dealers-hand", "round", "giving-up", "bet-super_bonus", "terminal", "bet-stax", "traps"),
        "toss-one": ("toss",),
        "lucky-lucky": ("break-bets",),
        "bet-the-set": ("parlay",),
    }  # fmt: skip
    for path in (f"/course/{game}/lessons/{key}/" for game in lessons for key in lessons[game]):
        page.goto(path)
        page.get_by_role("button", name="Start", exact=True).click()
        dealer = at_the_table(page, KeyboardDealer)
        for _ in range(60):
            if not page.locator(".prompt .tag", has_text="Example").count():
                break
            keys = page.locator(".how kbd").all_inner_texts()
            dealer.keys(" ".join(named.get(key, key.lower()) for key in keys))
        assert dealer.sitting.rounds.get(number=1).finished, path
    assert not Mark.objects.exclude(mistake="").exists()
