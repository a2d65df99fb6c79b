"""Table work by keyboard, mouse and touch, and a shift from opener to closer."""

import pytest
from playwright.sync_api import expect

from games.engine.jobs.customs import Customs
from games.engine.judge.actions import Verb
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.table_work.shift import Shift
from games.training.drills import expected
from tests.browser.dealers import Dealer, KeyboardDealer, MouseDealer, TouchDealer
from tests.browser.screens import (
    DESKTOP,
    FINGER,
    ON_ITS_SIDE,
    PHONE,
    check_small,
    resize,
    serious_problems,
)
from tests.games.table_work.jobs import TABLE
from tests.trainer.practice.test_table_work import at
from trainer.practice.work_kinds import ShiftPlan
from trainer.tables.models import Mark, Sitting
from trainer.tables.sittings import sit_down

SP21 = Variant.approved(GAMES["sp21"])
# One of each drill, and the step at which its felt is fullest.
FULLEST = {
    "buy_in/large": Verb.CALL,
    "change/plain": Verb.PAY,
    "color_up/plain": Verb.FLOOR,
    "fill/wrong_slip": Verb.CALL,
    "credit/plain": Verb.SIGN,
    "open_table/wrong_slip": Verb.DROP,
    "close_table/plain": Verb.CALL,
    "missed_card/one_card": Verb.DEAL,
    "capping/caps": Verb.FLOOR,
    "jackpot_steps/by_check": Verb.PAY,
}
HANDS = {
    "keys": (KeyboardDealer, DESKTOP, {}),
    "mouse": (MouseDealer, DESKTOP, {}),
    "taps": (TouchDealer, PHONE, FINGER),
}


def seated(hands, page, sitting):
    dealer = hands(page, sitting)
    dealer.choose = expected
    return dealer


@pytest.mark.parametrize("way", HANDS)
def test_every_drill_can_be_worked(open_page, trainee, way):
    hands, size, options = HANDS[way]
    page = open_page(trainee, *size, reduced_motion="reduce", **options)
    for case, fullest in FULLEST.items():
        dealer = seated(hands, page, at(trainee, case, variant=SP21))
        dealer.deal_until(lambda dealing, verb=fullest: expected(dealing).verb is verb)
        name = case.replace("/", "-")
        if way == "taps":
            check_small(page, name, (PHONE, ON_ITS_SIDE))
        elif way == "mouse":
            resize(page, DESKTOP, name)
            assert serious_problems(page) == []
        dealer.deal_round()
        assert Sitting.objects.get(pk=dealer.sitting.pk).rounds_dealt == 1, case
    assert not Mark.objects.exclude(mistake="").exists()


def test_a_buy_in_typed_ahead_with_a_refusal_and_a_correction(open_page, trainee):
    dealer = Dealer(open_page(trainee), at(trainee, "buy_in/large"))
    amount = sum(dealer.sitting.rounds.get().script.job.bills)
    expect(dealer.page.locator(".tube.out")).to_have_text("$1,000")
    dealer.keys(f"a {amount} <Enter> f 1x1000 <Enter>")
    expect(dealer.page.locator("#notice")).to_have_text("The rack has no $1,000 chips.")
    assert not Mark.objects.exclude(mistake="").exists()
    dealer.keys("<Escape> 1x5 <Enter>")
    dealer.expect_correction("Wrong amount", "You paid $5.")
    expect(dealer.figure("underpaid")).to_have_text(f"${amount - 5}")
    dealer.keys("b x")
    expect(dealer.page.locator(".round")).to_contain_text("Job 2")


def test_the_tray_proves_a_cut_in_stacks_fives_and_fours(open_page, trainee):
    page = Dealer(open_page(trainee), at(trainee, "buy_in/large")).page
    for count, color in (("26", "red"), ("5", "green")):
        page.keyboard.type(count)
        page.click(f".tube[data-color={color}]")
    expect(cuts := page.locator("#cut button")).to_have_count(5)
    spoken = [each.get_attribute("aria-label").partition(":")[0] for each in cuts.all()]
    assert spoken == ["4 × $25", "1 × $25", "20 × $5", "5 × $5", "1 × $5"]


@pytest.mark.parametrize("case", ["capping/caps", "past_posting/past_posts"])
def test_a_move_stays_in_sight_and_is_spoken_with_reduced_motion(open_page, trainee, case):
    page = open_page(trainee, *PHONE, reduced_motion="reduce", **FINGER)
    Dealer(page, at(trainee, case))
    expect(page.locator(".touched .reaching")).to_be_visible()
    expect(page.locator(".touched .chips:visible")).to_have_count(2 if "caps" in case else 1)
    expect(page.locator("#spoken")).to_contain_text("now ")


def test_a_worked_job_can_be_followed_by_its_keys_alone(open_page, trainee):
    page = open_page(trainee)
    page.goto("/practice/work/")
    page.get_by_role("link", name="Lesson : Buy-ins").click()
    page.get_by_role("button", name="Go to the table").click()
    dealer = Dealer(page, Sitting.objects.get())
    while page.locator(".tag", has_text="Example").count():
        for key in page.locator(".how kbd").all_inner_texts():
            page.keyboard.type(key.lower())
        dealer.settle_down()
    expect(page.locator(".remark")).to_contain_text("your turn")
    assert not Mark.objects.exclude(mistake="").exists()


@pytest.mark.parametrize("way", ["keys", "taps"])
def test_a_shift_from_opener_to_closer(open_page, trainee, way):
    hands, size, options = HANDS[way]
    page = open_page(trainee, *size, reduced_motion="reduce", **options)
    page.goto("/practice/work/?game=lucky-lucky")
    page.get_by_role("button", name="Start a shift").click()
    page.wait_for_url("**/tables/*/")
    expect(page.locator("#desk")).to_contain_text("Opener")
    # The button picks a new seed each time, and a test wants the same shift.
    plan = ShiftPlan(shift=Shift(way, Customs()))
    dealer = seated(
        hands, page, sit_down(trainee, TABLE, "unaided", 3, mode="shift", plan=plan, seed=way)
    )
    sitting = Sitting.objects.filter(pk=dealer.sitting.pk)
    for _ in range(40):
        last = sitting.get().rounds.last()
        if last.drill == "close_table":
            break
        if not last.drill:
            # A browser deals far faster than anyone, so each round is given three minutes.
            sitting.update(dealing_ms=sitting.get().dealing_ms + 180_000)
            page.reload()
            dealer.wait_for_socket()
        dealer.deal_round()
    if way == "taps":
        check_small(page, "closer", (PHONE,))
    dealer.deal_until(lambda dealing: expected(dealing).verb is Verb.SWEEP)
    page.locator(".do-sweep:visible").click()
    expect(page.locator("#count")).to_have_text("At the close, the rack balances")
    resize(page, size, f"shift-{way}")
    drills = set(sitting.get().rounds.values_list("drill", flat=True))
    assert {"open_table", "buy_in", "", "fill", "color_up", "close_table"} <= drills
    assert not Mark.objects.exclude(mistake="").exists()
