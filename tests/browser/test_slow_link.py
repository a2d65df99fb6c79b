"""A choice that is made while an answer is on its way is kept."""

import pytest
from playwright.sync_api import expect

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.browser.free_practice import open_choices, start_dealing
from trainer.variants import drafts


class SlowLink:
    """Holds back the answers to a page's own requests until it is told."""

    def __init__(self, page, pattern="**/?*game=*"):
        self.page, self.held = page, []
        page.route(pattern, lambda route: self.held.append(route))

    def drop(self):
        for route in self.held:
            route.abort()

    def answer(self):
        while not self.held:
            self.page.wait_for_timeout(20)
        self.held.pop().continue_()


@pytest.fixture
def home(open_page, trainee):
    return open_choices(open_page(trainee))


def sit_down(page, game="Toss One"):
    expect(page.locator("#picked")).to_contain_text(game)
    return start_dealing(page)


def test_the_level_players_and_shoe_outlast_a_games_options_arriving(home):
    link = SlowLink(home)
    home.get_by_role("radio", name="Toss One 21").check()
    home.get_by_role("radio", name="Unaided").check()
    home.get_by_role("radio", name="6", exact=True).check()
    home.get_by_label("Shoe", exact=True).select_option("rich")
    link.answer()
    expect(home.get_by_label("Lucky 3 paytable")).to_be_enabled()
    sitting = sit_down(home, "Toss One")
    assert (sitting.level, sitting.players, sitting.mode) == ("unaided", 6, "rich")


def test_the_last_games_options_are_neither_offered_nor_sent_for_the_next(home):
    home.get_by_text("House options").click()
    with home.expect_response("**/?*decks=2*"):
        home.get_by_label("Decks").select_option("2")
    link = SlowLink(home)
    home.get_by_role("radio", name="SP21").check()
    expect(home.get_by_label("Decks")).to_be_disabled(timeout=2000)
    expect(home.get_by_role("link", name="Read its rules")).to_have_attribute("href", "/rules/sp21/")  # fmt: skip
    assert sit_down(home, "SP21").variant == Variant.approved(GAMES["sp21"])
    link.drop()


def test_the_players_on_offer_follow_the_table_without_waiting(open_page, trainee):
    nine = Variant.approved(GAMES["blackjack"], {"seats": "9"})
    drafts.publish(drafts.start("Big pit", nine, trainee).pk, trainee)
    page = open_choices(open_page(trainee))
    expect(page.locator(".players input:visible")).to_have_count(7)
    link = SlowLink(page)
    page.get_by_role("radio", name="Big pit").check()
    page.get_by_role("radio", name="9", exact=True).check(timeout=2000)
    page.get_by_role("radio", name="Toss One 21").check()
    expect(page.locator(".players input:visible")).to_have_count(7)
    assert sit_down(page).players == 7
    link.drop()


def test_hands_keeps_what_is_typed_while_another_table_loads(open_page, instructor):
    page = open_page(instructor)
    page.goto("/hands/")
    # In one task, so that the new page cannot come between the two.
    page.evaluate("""() => {
      const [game, title] = ["game", "title"].map((id) => document.getElementById(id));
      game.value = "sp21";
      game.dispatchEvent(new Event("change", { bubbles: true }));
      title.value = "Three sevens";
      title.dispatchEvent(new Event("input", { bubbles: true }));
    }""")
    expect(page.get_by_label("Seat 1 Match Up")).to_be_visible()
    expect(page.get_by_label("Title")).to_have_value("Three sevens", timeout=2000)
