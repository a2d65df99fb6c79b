"""Wherever pays are posted, so are the meters and what it takes to win."""

import pytest

from games.rules.catalog import GAMES
from games.rules.custom_game import build_custom_game
from games.rules.variant import Variant
from tests.trainer.assessing import client_of
from tests.trainer.assessments.test_dead_ends import words_of
from trainer.variants import drafts

PRINTED = ["rack-card/", "chart/"]
METERS = ["Star meter", "Spade meter", "Heart meter", "Diamond meter"]
SUPER_BONUS = "three 7s of one suit, with no split or double, and the up card is any 7."
FREE_BONUS = "needs a blackjack and a Buster bet of $5 or more. A toke does not count"


@pytest.fixture
def read(instructor):
    def words(page, game, **options):
        variant = Variant.approved(GAMES.get(game, game), options)
        version = drafts.publish(drafts.start("Ours", variant, instructor).pk, instructor)
        path = f"/?game={version.key}" if page == "home" else f"/rules/versions/{version.pk}/{page}"
        return words_of(client_of(instructor).get(path, follow=True))

    return words


@pytest.mark.parametrize("page", [*PRINTED, "", "home"])
def test_sp21_has_its_meters_and_the_terms_of_its_bonuses(read, page):
    words = read(page, "sp21")
    wanted = [*METERS, SUPER_BONUS, "Envy $50", "Bet of $25 or more $5,000", "Any ace $10"]
    wanted += ["A doubled or split hand gets no bonus", "exactly $5, and the player never gets it"]
    assert [each for each in wanted if each not in words] == []


@pytest.mark.parametrize("page", PRINTED)
@pytest.mark.parametrize(
    ("game", "options", "wanted"),
    [
        ("sp21", {}, ["ace-king, and all four cards are one suit", "a blackjack with the same ranks", "two aces and the dealer shows an ace", "two kings and the dealer shows a king"]),
        ("sp21", {"spade_match": "suit"}, ["a blackjack with all four cards in one suit"]),
        ("in-between", {"free_bonus": "B3"}, [FREE_BONUS, "8 or more cards $5,000", "total is 27 or less", "Buster cannot be more than the main bet"]),
        ("in-between", {"buster_table": "F"}, ["† The approval letter is unreadable here"]),
        ("lucky-lucky", {}, ["total is 26 or less", "bonus plus the normal pay"]),
        ("lucky-lucky", {"lucky_break_multiplier": "instead"}, ["bonus instead of the normal pay"]),
        ("toss-one", {}, ["with each ace as 1", "all red or all black"]),
        (build_custom_game(["buster"]), {"free_bonus": "B1"}, [FREE_BONUS, "8 or more cards $8,000"]),
    ],
)  # fmt: skip
def test_each_bets_conditions_follow_the_table(read, page, game, options, wanted):
    words = read(page, game, **options)
    assert [each for each in wanted if each not in words] == []


def test_the_chart_gives_each_reseed_that_a_bank_may_have(read):
    words = read("chart/", "sp21")
    for meter, seed in zip(METERS, ["$25,000 or $50,000", "$5,000", "$300", "$300"], strict=True):
        assert f"{meter}, from {seed} " in words


@pytest.mark.parametrize("page", PRINTED)
def test_nothing_is_said_of_a_bet_that_is_not_offered(read, page):
    words = read(page, GAMES["sp21"].without(frozenset({"stax", "match_down"})))
    assert SUPER_BONUS in words
    assert [each for each in [*METERS, "STAX", "hole card"] if each in words] == []
