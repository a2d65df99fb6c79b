"""The question screen and the callout. TRAINER_SCREENSHOTS=FOLDER keeps the pictures."""

import pytest
from playwright.sync_api import expect

from games.engine.scripts import read_script, write_script
from games.training.drills import expected
from tests.browser.dealers import KeyboardDealer, MouseDealer, TouchDealer
from tests.browser.screens import DESKTOP, FINGER, PHONE, check_small, resize, serious_problems
from tests.staged import script, seat, staged
from trainer.course.starting import start_lesson
from trainer.course.tables import find_table
from trainer.tables.models import Action, Mark

pytestmark = pytest.mark.reduced_motion

CONTROLS = "button:visible, a:visible, input:visible, select:visible, summary:visible"
# As Chrome does it: each text node is replaced by other words, inside two new elements.
TRANSLATE = """() => {
  const rewrite = () => {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const nodes = [];
    while (walker.nextNode()) nodes.push(walker.currentNode);
    for (const node of nodes.filter((each) => each.data.trim() && !each.parentElement.closest("font, svg"))) {
      const [outer, inner] = [document.createElement("font"), document.createElement("font")];
      inner.textContent = [...node.data].reverse().join("").toLowerCase();
      outer.append(inner);
      node.replaceWith(outer);
    }
  };
  new MutationObserver(rewrite).observe(document.body, {childList: true, subtree: true});
  rewrite();
}"""
TO_BE_TRANSLATED = """() => {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const said = [];
  while (walker.nextNode()) {
    const within = walker.currentNode.parentElement;
    if (!within.closest("[translate=no]") && within.checkVisibility()) said.push(walker.currentNode.data);
  }
  return said.join(" ");
}"""


def lesson(page, trainee, key, game="lucky-lucky", hands=TouchDealer):
    table = find_table(game)
    dealer = hands(page, start_lesson(trainee, table, table.course.lesson(key)))
    dealer.choose = expected
    return dealer


def drill(trainee, kind, data, level="unaided"):
    sitting = staged(trainee, data, level)
    sitting.rounds.update(drill=kind, script_data=write_script(read_script(data)))
    return sitting


def follow_the_callout(dealer):
    """Presses only what the callout points at, for as long as there is one."""
    page, presses = dealer.page, 0
    while page.locator(".callout").count():
        expect(page.locator(".callout")).to_be_in_viewport(ratio=1)
        if page.locator(".pad.pointed-out").count():
            dealer.enter(page.locator(".callout").get_attribute("data-number"))
            expect(page.locator("button.pointed-out")).to_be_visible()  # it waits for its button
        else:
            dealer.press(".pointed-out")
        dealer.settle_down()
        presses += 1
        assert presses < 120
    return presses


def mistakes():
    return list(Mark.objects.exclude(mistake="").values_list("correction", flat=True))


def test_the_first_lesson_has_at_most_twenty_controls(open_page, trainee):
    page = open_page(trainee, 390, 844, **FINGER)
    dealer = lesson(page, trainee, find_table("lucky-lucky").course.lessons[0].key)
    assert page.locator(CONTROLS).count() <= 20
    check_small(page, "example")
    follow_the_callout(dealer)
    assert page.locator(CONTROLS).count() <= 20
    assert page.locator(".piece .cards").bounding_box()["height"] > 140
    assert serious_problems(page) == []
    assert mistakes() == []


def test_a_crowded_bet_and_its_correction_fit_every_small_screen(open_page, trainee):
    hand = seat(2, "2H 3D 4S KC", "hit double stand", main=37.5)
    data = script("sp21", "2C 3S 2D 4H 2S 3C 9D", hand, skill="double")
    page = open_page(trainee, *PHONE, **FINGER)
    dealer = TouchDealer(page, drill(trainee, "pay", data, "hinted"))
    expect(page.locator(".piece figcaption")).to_have_text(
        ["Player, seat 2", "Dealer (you)", "Main bet", "Double"]
    )
    check_small(page, "crowded-question")
    resize(page, DESKTOP, "crowded-question")
    resize(page, PHONE)
    dealer.press("#answers [data-do=pay]")
    expect(page.locator("#notice")).to_contain_text("Type the number first")
    dealer.press("#answers [data-do=take]")
    expect(page.locator(".correction.fresh")).to_contain_text("$75")
    check_small(page, "crowded-correction")
    assert serious_problems(page) == []
    left_to_translate = page.evaluate(TO_BE_TRANSLATED)
    assert "Dealer (you)" in left_to_translate
    assert not set("$♠♥♦♣“") & set(left_to_translate)


@pytest.mark.parametrize(
    ("keys", "button"),
    [
        ("5", "pay"),
        ("5 <Enter>", ""),
        ("5p5 <Enter>", ""),
        ("<ArrowLeft> 5 <Enter>", ""),
        ("9z", "pay"),
        ("z5", "pay"),
    ],
)
def test_a_digit_is_the_answer_even_if_it_is_also_a_seat(open_page, trainee, keys, button):
    seats = seat(2, "10D 7C", "stand"), seat(5, "10S 9C", "stand", main=5)
    page = open_page(trainee)
    dealer = MouseDealer(
        page, drill(trainee, "pay", script("lucky-lucky", "10H 8D", *seats, skill="win"))
    )
    dealer.keys(keys)
    if button:
        dealer.press(f"#answers [data-do={button}]")
        dealer.settle_down()
    assert [(each.verb, each.place) for each in Action.objects.all()] == [("pay", "5-main-0")]
    assert mistakes() == []


@pytest.mark.parametrize(
    ("game", "key"), [("lucky-lucky", "round"), ("toss-one", "toss"), ("sp21", "bet-stax")]
)
def test_an_example_is_dealt_by_following_the_callout_alone(open_page, trainee, game, key):
    dealer = lesson(open_page(trainee, *PHONE, **FINGER), trainee, key, game)
    assert serious_problems(dealer.page) == []
    assert follow_the_callout(dealer) >= 2
    assert dealer.sitting.rounds.get(number=1).finished
    assert mistakes() == []


@pytest.mark.parametrize("hands", [KeyboardDealer, TouchDealer])
def test_the_table_works_after_a_translator_has_rewritten_every_word(open_page, trainee, hands):
    page = open_page(trainee, *PHONE, **FINGER)
    for key in ("even-money", "round"):
        dealer = lesson(page, trainee, key, hands=hands)
        assert page.locator("html").get_attribute("lang") == "en"
        page.evaluate(TRANSLATE)
        expect(page.locator(".prompt")).to_contain_text("elpmaxe")
        for _ in range(2):
            dealer.deal_round()
        assert dealer.sitting.rounds.filter(finished__isnull=False).count() == 2
        expect(page.locator(".prompt font").first).to_be_visible()
    assert mistakes() == []


def test_done_does_not_throw_away_an_amount_and_enter_goes_on_from_a_correction(open_page, trainee):
    hand = seat(2, "6H 5D 9S", "double", main=25)
    page = open_page(trainee)
    dealer = MouseDealer(
        page, drill(trainee, "pay", script("blackjack", "10C 8S", hand, skill="double"))
    )
    dealer.keys("25 <Enter> 25")
    dealer.press("#answers [data-do=sweep]")
    expect(page.locator("#notice")).to_contain_text("You have not used that amount")
    assert mistakes() == []
    dealer.keys("<Backspace> 0 <Enter> <Enter>")
    expect(page.locator(".correction.fresh")).to_contain_text("You paid")
    page.wait_for_timeout(900)
    dealer.keys("<Enter>")
    expect(page.locator(".figures .round b")).to_have_text("2")
