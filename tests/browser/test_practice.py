"""Each practice mode, in the browser."""

from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from tests.browser.dealers import KeyboardDealer
from tests.browser.free_practice import open_choices, start_dealing, unfold
from tests.browser.screens import PHONE, resize, serious_problems
from tests.browser.test_dealing import ONE_SEAT, mistakes
from tests.staged import script, seat, staged
from tests.trainer.practice.test_warm_up import knows, run_by_the_room
from trainer.tables.models import Sitting
from trainer.tables.table import Table

pytestmark = pytest.mark.reduced_motion


def sat_down(page):
    page.wait_for_url("**/tables/*/")
    return KeyboardDealer(page, Sitting.objects.first())


def start(page, button, game="lucky-lucky", fold="Short drills"):
    page.goto(f"/practice/?game={game}")
    unfold(page, fold)
    page.get_by_role("button", name=button).click()
    return sat_down(page)


def test_each_drill_is_answered_with_the_tables_own_controls(open_page, trainee):
    page = open_page(trainee)
    drills = [
        "Pay this bet",
        "Call this total",
        "Draw or stand",
        "Read this stack",
        "Maximum insurance",
    ]
    for drill in [*drills, "Settle the whole table", "The keypad", "What comes next"]:
        dealer = start(page, drill, "sp21")
        expect(page.locator(".answered")).to_have_count(0)
        dealer.deal_round()
        expect(page.locator(".figures .round")).to_have_text("Round 2")
        expect(page.locator(".answered")).to_contain_text("Right · ")
    assert mistakes() == []


def test_a_drill_that_asks_for_a_figure_takes_bare_digits(open_page, trainee):
    page = open_page(trainee)
    dealer = start(page, "Call this total")
    dealer.keys("35 <Enter>")
    dealer.expect_correction("Wrong total", "35")


def test_the_map_leads_to_a_skills_rule_and_drill_and_then_shows_it_learning(open_page, trainee):
    page = open_page(trainee)
    page.goto("/practice/?game=lucky-lucky")
    unfold(page, "Your skills")
    skill = page.locator(".skill", has=page.locator("summary", has_text="Pushes"))
    skill.locator("summary").click()
    skill.get_by_role("button", name="Practice this skill").click()
    dealer = sat_down(page)
    dealer.keys("t")
    dealer.expect_correction("Took a push")
    expect(page.locator(".prompt")).to_have_text("Read why, then press “Next”.")
    dealer.keys("xu")
    expect(page.locator(".answered")).to_contain_text("Right · Pushes")
    page.goto("/practice/")
    unfold(page, "Your skills")
    expect(skill.locator("summary")).to_contain_text("Learning")
    expect(skill).to_contain_text("Rounds: 2. Wrong: 1. Slow: 0.")
    assert serious_problems(page) == []


def test_the_review_starts_at_the_table_that_was_just_picked(open_page, trainee):
    page = open_choices(open_page(trainee))
    page.get_by_role("radio", name="Toss One 21").check()
    expect(page.locator("#drills h2")).to_contain_text("Toss One")
    unfold(page, "Short drills")
    page.get_by_role("button", name="Start the review").click()
    dealer = sat_down(page)
    assert dealer.sitting.game_key == "toss-one"
    expect(page.get_by_role("timer")).to_have_text("10 min")
    for _ in range(3):
        dealer.deal_round()
    expect(page.locator(".figures .round")).to_have_text("Round 4")
    assert mistakes() == []


def test_a_warm_up_goes_from_the_home_page_through_two_tables(open_page, trainee):
    for game in ("lucky-lucky", "bet-the-set"):
        run_by_the_room(game)
        knows(trainee, game, "push")
    page = open_page(trainee, *PHONE)
    page.goto("/")
    for button, ms in (("Warm up", 150_000), ("Continue the warm-up", 150_000)):
        page.get_by_role("button", name=button).click()
        page.wait_for_url("**/tables/*/")
        Sitting.objects.filter(ended=None).update(dealing_ms=ms)
        sat_down(page).deal_to_the_end()
        resize(page, PHONE, f"after-{button}")
        assert serious_problems(page) == []
    expect(page.locator(".went-well")).to_contain_text("You got 2 of 2 right")


@pytest.mark.parametrize("shoe", ["More rare hands", "Weak spots"])
def test_a_table_with_a_staged_shoe(open_page, trainee, shoe):
    page = open_page(trainee)
    open_choices(page).get_by_label("Shoe", exact=True).select_option(label=shoe)
    dealer = KeyboardDealer(page, start_dealing(page))
    dealer.deal_round()
    expect(page.locator(".result")).to_contain_text("no mistakes")
    assert dealer.sitting.rounds.first().script.skill


def test_a_sprint_runs_out_by_itself(open_page, trainee):
    page = open_page(trainee)
    dealer = start(page, "Start the clock", "toss-one")
    expect(page.get_by_role("timer")).to_contain_text("2:5")
    for _ in range(2):
        dealer.deal_round()
    Sitting.objects.update(deadline=timezone.now() + timedelta(seconds=2))
    page.reload()
    expect(page.get_by_text("A personal best")).to_be_visible()
    unfold(page, "Scores and replays")
    assert int(dealer.figure("points").inner_text()) >= 2


def test_spotting_errors(open_page, trainee):
    page = open_page(trainee)
    dealer = start(page, "Watch the dealer")
    # A catch, a miss and a false alarm, and the right call whenever none of those is on offer.
    wanted = [(True, "n"), (True, "y"), (False, "n")]
    while wanted:
        watching = Table(dealer.sitting).dealing
        if watching.looking:
            dealer.keys("x")
            continue
        erred = not watching.judged.right
        call = next((each for each in wanted if each[0] == erred), None)
        wanted = [each for each in wanted if each != call]
        page.get_by_role(
            "button", name="Error" if (call[1] == "n" if call else erred) else "Good"
        ).click()
        dealer.settle_down()
    expect(dealer.figure("missed")).to_have_text("1")
    expect(dealer.figure("false-alarms")).to_contain_text("1 in")
    assert serious_problems(page) == []


def test_a_mistake_is_replayed_and_dealt_again(open_page, trainee):
    page = open_page(trainee)
    data = script("lucky-lucky", "8H KD", seat(1, "6H 7H", "stand", lucky_lucky=5))
    KeyboardDealer(page, staged(trainee, data)).keys(
        f"{ONE_SEAT} 1wp150 <Enter> s o c18 <Enter> 1t x"
    )
    page.get_by_role("button", name="Leave").click()
    unfold(page, "Scores and replays")
    page.get_by_role("link", name="1, with a mistake").click()
    expect(page.locator("#did")).to_have_text("Closed betting")
    page.wait_for_load_state()  # the text is there before the script that hears keys
    page.keyboard.press("m")
    expect(page.locator("#did")).to_contain_text("Paid $150")
    expect(page.locator("#right")).to_contain_text("Paid $500")
    expect(page.locator("#at-1-lucky_lucky-0")).to_contain_class("pointed")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#did")).to_have_text("Stood")
    assert serious_problems(page) == []
    page.get_by_role("link", name="Back to the summary").click()
    page.get_by_role("button", name="Practice these mistakes").click()
    sat_down(page).keys("p5 <Enter>")
    page.go_back()
    unfold(page, "Mistakes and corrections")
    page.get_by_role("link", name="Replay round 1").click()
    page.get_by_role("button", name="Deal it again").click()
    sat_down(page).keys(f"{ONE_SEAT} 1wp500 <Enter> s o c18 <Enter> 1t")
    page.keyboard.press("x")
    expect(page.get_by_text("Every step was right")).to_be_visible()


def test_an_instructor_picks_a_hand_and_a_trainee_deals_it(open_page, instructor, trainee):
    page = open_page(instructor)
    page.goto("/hands/")
    for card in ("8 of hearts", "king of clubs"):
        page.get_by_role("button", name=card).click()
    page.get_by_label("Seat 2 cards").click()
    for card in ("6 of hearts", "7 of hearts"):
        page.get_by_role("button", name=card).click()
    page.get_by_label("Seat 2 main bet").fill("10")
    page.get_by_label("Seat 2 Lucky Lucky", exact=True).fill("5")
    expect(page.locator("#settled")).to_contain_text("Seat 2: a play is missing for 6♥ 7♥")
    page.get_by_label("Seat 2 plays").fill("stand")
    expect(page.locator("#settled")).to_contain_text(
        "“Suited 678”. That pays 100 to 1. $5 pays $500."
    )
    assert serious_problems(page) == []
    page.get_by_label("Title").fill("Suited run")
    page.get_by_role("button", name="Save for trainees").click()
    expect(page.get_by_role("heading", name="Saved hands")).to_be_visible()

    dealer = start(open_page(trainee), "Deal Suited run Unaided", fold="Hands from")
    dealer.keys("b 2d 0d 2d 0d 2wp500 <Enter>")
    expect(dealer.figure("winners")).to_have_text("1 of 1")
