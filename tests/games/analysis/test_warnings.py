import pytest

from games.analysis.odds import Concern, pay_warnings, price
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant, approved_paytables, read_rules
from tests.games.variants import approved, edited


@pytest.mark.parametrize("game", GAMES.values(), ids=GAMES)
def test_no_approved_table_is_out_of_order(game):
    for option in game.options:
        for choice in OPTIONS[option].choices:
            rules = read_rules(game, {option: choice})
            assert pay_warnings(Variant(game, rules, approved_paytables(game, rules))) == []


def test_every_paytable_says_what_its_lines_contain():
    for game in GAMES.values():
        for versions in game.paytables.values():
            lines = [line for table in versions.tables.values() for line in table.lines.values()]
            named = set(versions.contains).union(*versions.contains.values()) - {"plain"}
            # A meter's line need not contain another.
            assert named | {x.key for x in lines if x.meter} == {x.key for x in lines}


@pytest.mark.parametrize(
    ("variant", "paytable", "line", "pay", "less_than"),
    [
        (approved("lucky-lucky"), "lucky_lucky", "suited_777", 49, ("777",)),
        (approved("lucky-lucky"), "lucky_lucky", "suited_777", 2, ("777", "suited_21", "21")),
        (approved("lucky-lucky"), "lucky_break_suited", "5", 9, ("4",)),
        (
            approved("lucky-lucky", lucky_break_multiplier="instead"),
            "lucky_break_suited",
            "3",
            "1/2",
            ("plain",),
        ),
        (approved("sp21"), "bonus_21", "spades", "3/2", ("suited",)),
        (approved("sp21"), "bonus_21", "five_cards", "1/2", ("plain",)),
        (approved("sp21"), "super_bonus", "high", 999, ("low",)),
        (approved("in-between", free_bonus="B1"), "free_bonus", "8", 500, ("7",)),
    ],
)
def test_a_rarer_hand_that_pays_less(variant, paytable, line, pay, less_than):
    [warning] = pay_warnings(edited(variant, paytable, {line: pay}))
    assert warning.concern is Concern.RARER_PAYS_LESS
    assert (warning.paytable, warning.line, warning.pays_less_than) == (paytable, line, less_than)


def test_a_fixed_award_above_a_meter():
    [warning] = pay_warnings(edited(approved("sp21"), "stax", {"both_suited": 6000}))
    assert warning.words == (
        "STAX: Matching suited blackjacks (Spade) ($5,000) is rarer than "
        "Both suited blackjack ($6,000), but pays less."
    )


def concerns(variant, wager):
    return [warning.concern for warning in price(variant, wager).warnings]


def test_a_wager_is_warned_of_its_own_paytables_only():
    variant = edited(approved("lucky-lucky"), "lucky_break_suited", {"5": 1})
    assert concerns(variant, "lucky_break_toke") == [Concern.RARER_PAYS_LESS]
    assert concerns(variant, "lucky_lucky") == []


def test_the_players_have_the_edge():
    variant = edited(approved("lucky-lucky"), "lucky_lucky", {"21": 4})
    assert concerns(variant, "lucky_lucky") == [Concern.PLAYERS_EDGE]


@pytest.mark.parametrize(
    ("variant", "paytable", "pays", "wager", "cause"),
    [
        (
            approved("in-between", free_bonus="B1"),
            "free_bonus",
            {"8": 10**6},
            "buster",
            "Free Bonus",
        ),
        (
            approved("bet-the-set", decks=1, soft17="stand", resplit_aces=True),
            "bet_the_set",
            {"pair": 14},
            "bet_the_set",
            "parlay",
        ),
    ],
)
def test_an_edge_that_only_an_extra_gives_the_players(variant, paytable, pays, wager, cause):
    edge = price(edited(variant, paytable, pays), wager)
    assert edge.house_edge > 0
    assert [cause in warning.words for warning in edge.warnings] == [True]
