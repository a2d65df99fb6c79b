"""An instructor designs a side bet, and a trainee deals it."""

import re

import pytest
from playwright.sync_api import expect

from games.engine.scripts import read_script, write_script
from tests.browser.dealers import SPOT_KEYS, KeyboardDealer
from tests.browser.free_practice import sit_down_at
from tests.browser.screens import serious_problems
from tests.browser.test_assessment import sit
from tests.staged import script, seat
from tests.trainer.assessing import assign
from trainer.tables.models import Mark
from trainer.variants.models import HouseVariant, Version

pytestmark = pytest.mark.reduced_motion


def start_a_draft(page):
    page.goto("/variants/")
    page.get_by_label("Start from a game").select_option("blackjack")
    page.get_by_role("button", name="Start a draft").click()
    page.wait_for_url(re.compile(r"/variants/\d+/"))  # and for its scripts, which its buttons need
    return page


def field(page, label):
    return page.get_by_label(label, exact=True)


def figure(page, name):
    return page.locator(f".own-bet [data-figure={name}]")


def test_a_designed_bet_is_published_dealt_and_passed(
    open_page, instructor, trainee, group, monkeypatch
):
    page = start_a_draft(open_page(instructor))
    field(page, "Name").fill("Night pit")
    page.get_by_role("button", name="Design a new bet").click()
    page.keyboard.type("Royal")
    field(page, "Limits").fill("1 to 25")
    field(page, "Line 1 condition 1").select_option(label="All are one suit")
    field(page, "Line 1 pays").fill("5:2")
    page.get_by_role("button", name="Add a line").click()
    page.keyboard.type("King and queen")
    field(page, "Line 2 pays").fill("25")
    field(page, "Line 2 condition 1").select_option("ranks")
    field(page, "Line 2 condition 1, ranks such as K Q").fill("king, queen")
    page.get_by_role("button", name="Add a condition to line 2").click()
    field(page, "Line 2 condition 2").select_option("suited")
    expect(page.locator(".own-bet")).to_contain_text("King and queen can never pay")

    page.get_by_role("button", name="Move line 2 up").click()
    expect(figure(page, "edge")).to_have_text("6.6658%")
    expect(figure(page, "chance")).to_have_text(["1 in 337", "1 in 4.1"])
    expect(figure(page, "return")).to_have_text(["7.72%", "85.62%"])
    expect(page.get_by_role("img", name="For example")).to_have_count(2)
    expect(page.locator(".preview")).to_contain_text("25 to 1")
    expect(page.locator(".preview")).to_be_in_viewport(ratio=1)
    assert serious_problems(page) == []
    page.get_by_role("button", name="Publish").click()
    expect(page.get_by_text("Published version 1")).to_be_visible()
    expect(field(page, "Line 1 condition 1, ranks such as K Q")).to_have_value("king queen")

    monkeypatch.setitem(SPOT_KEYS, "royal", "q")
    table = open_page(trainee)
    sitting = sit_down_at(table, "Night pit")
    top_line = script("blackjack", "9C 8D", seat(1, "KH QH", "stand", royal=5))
    sitting.rounds.update(script_data=write_script(read_script(top_line, variant=sitting.variant)))
    dealer = KeyboardDealer(table, sitting)
    dealer.keys("b 1d 0d 1d 0d 1qp12.50 <Enter>")
    expect(table.locator(".correction.fresh")).to_contain_text("25 to 1. $5 pays $125")

    assign(group, table=Version.objects.get().key, players=1)
    table.goto("/")
    attempt = sit(table, "Start Night pit")
    attempt.deal_to_the_end()
    expect(table.locator(".verdict")).to_contain_text("Passed")
    skills = Mark.objects.filter(round__sitting=attempt.sitting).values_list("skill", flat=True)
    assert {"royal.king_and_queen", "royal.suited", "royal.loses"} <= set(skills)


@pytest.mark.parametrize("width", [1366, 375])
def test_a_starter_is_edited_by_keyboard_and_nothing_typed_is_lost(open_page, instructor, width):
    page = start_a_draft(open_page(instructor, width))
    page.get_by_role("button", name="Graded pairs").press("Enter")
    expect(field(page, "Bet’s name")).to_be_focused()
    # Of the 311 cards left, 5 pair in suit, 6 in color and 12 neither: 1 - (130 + 78 + 84) / 311.
    expect(figure(page, "edge")).to_have_text("6.1093%")

    pay = field(page, "Line 3 pays")
    pay.fill("x")
    expect(pay).to_have_attribute("aria-invalid", "true")
    page.keyboard.type("yz")
    expect(page.locator(".own-bet .errorlist")).to_contain_text('"xyz" is not odds')
    expect(pay).to_be_focused()
    pay.fill("8")
    expect(page.locator(".own-bet")).to_contain_text("the players have the edge, by 1.61%")

    page.get_by_role("button", name="Move line 3 up").press("Enter")
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Move line 1 up")).to_be_focused()
    expect(page.locator(".standing")).to_contain_text("2 lines can never pay")
    expect(page.locator(".preview")).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("document.documentElement.scrollWidth") == width
    assert serious_problems(page) == []

    page.get_by_role("button", name="Remove line 2").press("Enter")
    page.keyboard.press("Enter")
    field(page, "Line 1 condition 1").select_option("total")
    field(page, "Line 1 condition 1, range").select_option("or more")
    page.get_by_role("radio", name="The dealer’s whole hand").check()
    page.get_by_role("button", name="Save draft").click()
    expect(page.get_by_text("Draft saved")).to_be_visible()
    cells = HouseVariant.objects.get().cells
    assert {cell: text for cell, text in cells.items() if cell.startswith("bet.")} == {
        "bet.1.name": "Graded pairs", "bet.1.spot": "Pairs", "bet.1.cards": "dealer", "bet.1.offer": "yes",
        "bet.1.1.name": "Mixed pair", "bet.1.1.pay": "8", "bet.1.1.when": "total 20+",
    }  # fmt: skip


def test_a_ticked_bet_opens_with_its_limits_and_readings(open_page, instructor):
    page = start_a_draft(open_page(instructor))
    reading = page.get_by_text("Buster table B pays 50 to 1")
    expect(reading).to_be_hidden()
    expect(field(page, "Buster limits")).to_be_hidden()
    field(page, "Buster").check()
    field(page, "Buster limits").fill("2 to 50")
    field(page, "Seats").select_option("9")
    field(page, "Felt color").select_option("blue")
    expect(page.locator(".preview.felt-blue .seat")).to_have_count(9)
    expect(page.locator(".preview .limits")).to_contain_text("$2–$50")
    expect(page.locator("#part-buster [data-figure=edge]")).to_have_text("5.4230%")
    expect(reading).to_be_visible()


@pytest.mark.parametrize("width", [1366, 360])
def test_a_condition_is_narrowed_to_cards_that_the_bet_sees(open_page, instructor, width):
    page = start_a_draft(open_page(instructor, width))
    page.get_by_role("button", name="Sevens in a row").click()
    expect(figure(page, "edge")).to_have_text("12.6061%")
    cards = field(page, "Line 5 condition 1, which cards")
    expect(cards).to_have_value("first")
    expect(cards.locator("option:enabled")).to_have_count(3)

    page.get_by_role("radio", name="The player’s first two cards").check()
    cards.select_option(label="Dealer’s two")
    expect(field(page, "Line 5 condition 1, ranks such as K Q")).to_have_value("K Q")
    expect(page.get_by_text("Settled when the hole card is turned").first).to_be_visible()
    expect(page.get_by_role("img", name="against the dealer's")).to_have_count(1)
    assert page.evaluate("document.documentElement.scrollWidth") == width
    assert serious_problems(page) == []

    page.get_by_role("radio", name="The player’s two and their next card").check()
    expect(page.locator(".own-bet")).to_contain_text("does not see the dealer's first two cards")
