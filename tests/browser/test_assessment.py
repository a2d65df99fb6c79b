import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from games.training.drills import expected
from games.training.exams import AssessedSkill
from games.training.exams.assessed_skills import PROCEDURE
from tests.browser.dealers import KeyboardDealer, TouchDealer
from tests.browser.screens import serious_problems
from tests.trainer.assessing import age, assign
from trainer.assessments import standing
from trainer.assessments.attempts import PendingAttempt
from trainer.assessments.models import Attempt
from trainer.tables.models import Action, Mark, Sitting

pytestmark = pytest.mark.reduced_motion


def even_money_on_blackjacks(dealing):
    step, right = dealing.due[0], expected(dealing)
    return replace(right, amount=step.settlement.stake) if step.skill == "blackjack_3_2" else right


def sit(page, link):
    page.get_by_role("link", name=link).click()
    assert serious_problems(page) == []
    page.get_by_role("button", name="Start now").click()
    return at_the_table(page)


def at_the_table(page):
    page.wait_for_url(re.compile(r"/tables/\d+/$"))
    return KeyboardDealer(page, Sitting.objects.latest("pk"))


def test_from_a_blind_spot_to_a_fail_practice_a_retake_a_signature_and_expiry(
    open_page, group, trainee, instructor, manager
):
    assignment, page = assign(group, players=1), open_page(trainee)
    page.goto("/")
    dealer = sit(page, "Start Bet the Set")
    dealer.choose = even_money_on_blackjacks
    dealer.deal_to_the_end()
    expect(page.locator(".verdict")).to_contain_text("Not passed this time.")
    expect(page.locator(".shortfalls li")).to_contain_text(["1 skill "])
    expect(page.locator(".missed h3")).to_have_text(["Blackjack at 3 to 2"])
    expect(page.locator(".missed .rounds a")).to_have_count(3)
    assert serious_problems(page) == []

    page.get_by_role("button", name="Practice Blackjack at 3 to 2").click()
    at_the_table(page).deal_round()
    expect(page.locator(".answered")).to_contain_text("Right · Blackjack at 3 to 2")

    desk = open_page(instructor)
    desk.goto(f"/assignments/{assignment.pk}/")
    desk.get_by_role("button", name="Allow a short retake").click()
    expect(desk.locator("tbody")).to_contain_text("2 tries left, and a short retake")
    page.goto("/")
    sit(page, "Short retake").deal_to_the_end()
    expect(page.locator(".verdict")).to_contain_text("Passed.")

    office = open_page(manager)
    office.goto("/reports/")
    office.get_by_role("link", name="1 record to sign").click()
    office.get_by_role("link", name="Read and sign").click()
    office.get_by_role("button", name="Sign it off").click()
    expect(office.locator("#today")).to_have_text("Ready")
    assert serious_problems(office) == []

    for days, state, notice in (
        (350, "Ready, expires soon", "expires"),
        (367, "Expired", "expired"),
    ):
        age(Attempt.objects.get(passed=True), days)
        office.goto("/reports/?find=trainee&game=bet-the-set")
        expect(office.locator(".grid .state")).to_have_text(state)
        page.goto("/")
        expect(page.get_by_text(f"Your pass {notice} on")).to_be_visible()


@pytest.mark.parametrize("hands", [KeyboardDealer, TouchDealer])
def test_every_way_that_a_question_is_put_can_be_answered(open_page, group, trainee, hands):
    skills = "stax.heart:naming stax.heart stax.loses check keypad late_bettor floor signals peek"
    skills += " bad_bets super_bonus.envy rescue dealer_draws totals"
    only = tuple(map(AssessedSkill.read, [*skills.split(), *PROCEDURE]))
    ahead = replace(PendingAttempt.full(assign(group, table="sp21")), rounds=0, only=only)
    sitting = ahead.begin(trainee)
    # Once each, with none of the others that would hide them.
    sitting.plan["paper"] |= {
        "asks": sitting.plan["paper"]["asks"][:1] + [[str(p), 0] for p in only]
    }
    sitting.save()
    hands(open_page(trainee, 1024, 768, has_touch=True), sitting).deal_to_the_end()
    marks = Mark.objects.all()
    assert [mark.correction for mark in marks if mark.mistake] == []
    assert set(only) <= {
        AssessedSkill.marked_by(mark.skill, mark.kind, mark.mistake) for mark in marks
    }


def test_a_pause_hides_the_felt_and_a_second_tab_leaves_the_clock_running(
    open_page, group, trainee
):
    sitting = standing.start(assign(group, table="toss-one"), trainee)
    dealer = KeyboardDealer(open_page(trainee), sitting)
    dealer.keys("n y b /")
    page, cards = dealer.page, dealer.page.locator(".seat [data-place]")
    expect(cards.first).to_be_attached()
    sitting.refresh_from_db()
    since, other = sitting.clock_started, KeyboardDealer(open_page(trainee), sitting)
    assert Sitting.objects.get().clock_started == since
    other.page.close()
    dealer.keys("m")
    expect(page.get_by_text("Your record shows each pause")).to_be_visible()
    expect(cards).to_have_count(0)
    dealer.keys("m")
    dealer.deal_round()
    assert Sitting.objects.get().pauses == 1
    assert Action.objects.count() > 20
    assert not Mark.objects.exclude(mistake="").exists()
