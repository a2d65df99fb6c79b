"""A live class through its screens: the instructor's, the projector and the phones."""

import re

import pytest
from playwright.sync_api import expect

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
from tests.staged import script, seat
from tests.trainer.live.classes import (
    BLACKJACK,
    SUITED_21,
    classmates,
    give,
    press,
    saved,
    start_class,
)
from trainer.assessments.models import Assignment
from trainer.live import pace
from trainer.live.models import Answer

pytestmark = pytest.mark.reduced_motion
PROJECTORS = ((1920, 1080), (1024, 768))
# What a projector shows must fit, with no part over another, and be large enough for the back row.
MEASURE = """() => {
  const boxes = [...document.querySelectorAll(".stage > *:not(.artwork), .right-answer > *, .paytable, .piece, footer")]
    .filter((e) => e.checkVisibility()).map((e) => [e, e.getBoundingClientRect()]);
  const out = ([, b]) => b.top < 0 || b.left < 0 || b.bottom > innerHeight + 1 || b.right > innerWidth + 1;
  const over = ([e, a]) => boxes.some(([f, b]) => !e.contains(f) && !f.contains(e) &&
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2);
  const words = [...document.querySelectorAll(".stage :not(svg *)")]
    .filter((e) => e.checkVisibility() && [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()));
  return {
    misplaced: boxes.filter((each) => out(each) || over(each)).map(([e]) => e.className || e.tagName),
    smallest: Math.min(...words.map((e) => parseFloat(getComputedStyle(e).fontSize))) / innerHeight,
  };
}"""


def check_projector(page, name):
    for size in PROJECTORS:
        resize(page, size, f"projector-{name}")
        seen = page.evaluate(MEASURE)
        assert seen["misplaced"] == [], (name, size)
        assert seen["smallest"] >= 1 / 42, (name, size)


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def pay(phone, amount):
    for digit in amount:
        button(phone, digit).click()
    button(phone, "Pay").click()


def joined(open_page, person, live):
    phone = open_page(person, *PHONE, **FINGER)
    phone.goto(f"/live/{live.pk}/")
    expect(phone.locator(".prompt")).to_be_visible()
    return phone


@pytest.mark.on_services
def test_a_class_with_a_projector_and_three_phones(open_page, group, instructor, trainee):
    saved(SUITED_21, instructor, "Three hearts")
    second, third = classmates(group, 2)
    teacher = open_page(instructor)
    teacher.goto("/")
    teacher.get_by_role("link", name="Teach").click()
    teacher.get_by_label("Saved hands").check()
    teacher.get_by_label("Three hearts").check()
    resize(teacher, DESKTOP, "live-start")
    button(teacher, "Start the class").click()
    with teacher.expect_popup() as opened:
        teacher.get_by_role("link", name="Open the projector").click()
    projector = opened.value

    phones = [open_page(each, *PHONE, **FINGER) for each in (trainee, second, third)]
    right, wrong, late = phones
    for phone in (right, wrong):
        phone.goto("/")
        resize(phone, PHONE, "live-home")
        phone.get_by_role("link", name="Join the class").click()
        expect(phone.locator(".prompt")).to_have_text("You are in the class.")
    expect(projector.locator("footer")).to_contain_text("2 have joined")
    check_projector(projector, "lobby")
    resize(right, PHONE, "live-waiting")

    button(teacher, "Show the first hand").click()
    expect(right.locator(".prompt")).to_have_text("Do you pay, take or push this bet?")
    check_small(right, "live-question", (PHONE, IN_A_BROWSER, ON_ITS_SIDE))
    pay(right, "50")
    pay(wrong, "15")
    expect(projector.locator("footer")).to_contain_text("2 of 2 answered")
    wrong.reload()
    expect(wrong.locator(".prompt")).to_have_text("Your answer: Pay $15")
    expect(button(wrong, "Pay")).to_be_hidden()
    resize(wrong, PHONE, "live-answered")

    late.goto("/live/")
    expect(projector.locator("footer")).to_contain_text("2 of 3 answered")
    expect(teacher.locator(".names")).to_contain_text("Still thinking Simulated Number1")
    check_projector(projector, "question")
    assert "$50" not in late.content() + wrong.content() + projector.content()
    button(late, "Take").click()
    expect(projector.locator("footer")).to_contain_text("3 of 3 answered")

    button(projector, "Show the answer").click()
    shares = projector.locator(".shares li")
    expect(shares).to_have_text(
        [re.compile(r"Pay \$50\s+1\s+Right"), re.compile(r"Pay \$15\s+1.*“Any 21”", re.S), re.compile("Take")]
    )  # fmt: skip
    expect(projector.locator(".pay")).to_have_accessible_name("10 × $5")
    assert not re.search("Trainee|Number", projector.locator("body").inner_text())
    expect(teacher.locator(".names")).to_contain_text(
        re.compile(r"Pay \$15.*Simulated Number0", re.S)
    )
    expect(right.locator(".prompt")).to_have_text("You got it right.")
    expect(wrong.locator("#working")).to_contain_text("Pay $50")
    check_projector(projector, "revealed")
    check_small(wrong, "live-revealed", (PHONE, IN_A_BROWSER, ON_ITS_SIDE))
    resize(teacher, PHONE, "live-instructor")
    resize(teacher, DESKTOP, "live-instructor")
    assert [serious_problems(page) for page in (teacher, projector, wrong)] == [[], [], []]

    teacher.reload()
    button(teacher, "Another like this").dblclick()
    expect(late.locator("#figures")).to_have_text("Question 2")
    teacher.get_by_text("Remove someone").click()
    button(teacher, "Remove Simulated Number1").click()
    expect(late.locator(".prompt")).to_contain_text("taken you out")
    button(teacher, "Let back in: Simulated Number1").click()
    expect(button(late, "Pay")).to_be_visible()

    teacher.on("dialog", lambda asked: asked.accept())
    button(teacher, "End the class").click()
    expect(right.get_by_role("heading", name="You got 1 of 1 right")).to_be_visible()
    expect(projector.locator("table")).to_contain_text(re.compile("Suited 21.*1 of 3 right"))
    check_projector(projector, "end")
    resize(teacher, DESKTOP, "live-end")
    button(teacher, "Assign these as practice").click()
    expect(teacher.locator(".message")).to_contain_text("3 people")
    assert (Answer.objects.count(), Assignment.objects.count()) == (3, 1)
    expect(button(teacher, "Assign these as practice")).to_have_count(0)

    start_class(group, BLACKJACK)
    expect(right.locator(".prompt")).to_have_text("You are in the class.")
    expect(projector.locator(".lobby")).to_be_visible()


def test_an_answer_given_while_the_server_is_down_is_stored_once_it_is_back(
    open_page, server, group, instructor, trainee
):
    live = start_class(group, BLACKJACK)
    press(live, pace.ask_next)
    phone, projector = joined(open_page, trainee, live), open_page(instructor)
    projector.goto(f"/live/{live.pk}/projector/")
    button(phone, "1").click()
    phone.reload()
    expect(phone.locator("#entry")).to_have_value("1")
    server.kill()
    try:
        expect(phone.locator("#connection")).to_contain_text("Reconnecting")
        pay(phone, "5")
    finally:
        server.start()
    expect(phone.locator(".prompt")).to_have_text("Your answer: Pay $15")
    expect(projector.locator("footer")).to_contain_text("1 of 1 answered")
    button(projector, "Show the answer").click()
    expect(phone.locator(".prompt")).to_have_text("You got it right.")


def test_the_keys_of_a_drill_answer_and_the_next_hand_may_be_at_another_table(
    open_page, group, instructor, trainee
):
    live = start_class(group, BLACKJACK, script("sp21", "9C 8D", seat(1, "KS 9D", "stand")))
    press(live, pace.ask_next)
    phone, teacher = joined(open_page, trainee, live), open_page(instructor)
    teacher.goto(f"/live/{live.pk}/teach/")
    phone.keyboard.type("1.5.0p")
    expect(phone.locator("#notice")).to_contain_text("1.5.0")
    for key in ["Backspace"] * 5 + ["1", "5", "Enter"]:
        phone.keyboard.press(key)
    expect(phone.locator(".prompt")).to_have_text("Your answer: Pay $15")
    button(teacher, "Show the answer").click()
    button(teacher, "Next").click()
    expect(phone.locator("h1")).to_contain_text("SP21")
    button(phone, "Size in").click()
    expect(phone.locator("#cut svg")).to_have_count(1)
    button(phone, "Pay").click()
    expect(phone.locator(".prompt")).to_have_text("Your answer: Pay $10")


def test_the_projector_fits_a_crowded_hand_and_a_wide_spread(open_page, group, instructor):
    long_working = script(
        "lucky-lucky",
        "6H 5H 2H 3H 9H",
        seat(1, "2S 3D 2C 4S 2D 5C", "hit hit hit hit stand", main=137.5, lucky_break=17),
    )
    jackpot = script("sp21", "AS 9D", seat(1, "AH AD", "stand", stax=5))
    awkward = script("lucky-lucky", "9C 8D", seat(1, "AS KD", main=137.5))
    labels = ({"skill": "lucky_break_suited.5"}, {"skill": "stax.heart"}, {})
    tossed = script(
        "toss-one", "KS 9H 5D 2C", seat(1, "7S 7H 7D 7C", "toss:7C", main=25, bonus_4=5)
    )
    hands = map(dict.__or__, (long_working, jackpot, awkward), labels)
    live = start_class(group, *hands, tossed | {"skill": "bonus_4.loses"})
    people, projector = classmates(group, 4), open_page(instructor)
    for name in ("long", "jackpot", "awkward", "tossed"):
        press(live, pace.ask_next)
        for person, amount in zip(people, ("51", "100", "25", "50"), strict=True):
            give(live, person, "pay", amount)
        projector.goto(f"/live/{live.pk}/projector/")
        check_projector(projector, f"{name}-question")
        press(live, pace.reveal)
        projector.reload()
        expect(projector.locator(".shares li")).to_have_count(5)
        check_projector(projector, f"{name}-revealed")
