"""The list of skills follows the table."""

from dataclasses import replace
from fractions import Fraction

import pytest

from games.engine.players import LiveTable
from games.engine.rounds import settle
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.staging import rich_skill, skills_of


def table(game, **rules):
    return Variant.approved(GAMES[game], rules)


def rules_of(variant, stax=True):
    return {topic.key: topic.rule for topic in skills_of(variant, stax)}


@pytest.mark.parametrize("game", GAMES)
def test_the_list_has_every_paytable_line_and_all_that_an_honest_shoe_asks_but_chores(game):
    variant = table(game)
    listed = set(rules_of(variant))
    assert len(listed) == len(skills_of(variant))
    assert {
        f"{key}.{line}" for key, pays in variant.paytables.items() for line in pays.lines
    } <= listed
    live = LiveTable(variant, 7, "seed", stax=True)
    shoe = live.new_shoe()
    met = {step.skill for number in range(80) for step in settle(live.deal(shoe, number)).steps}
    assert met - listed == {"shoe", "dealing", "closing"}


@pytest.mark.parametrize(
    ("game", "rules", "gained", "lost"),
    [
        ("sp21", {"redouble": True}, {"capped_redouble", "capped_rescue"}, set()),
        ("sp21", {"soft17": "stand"}, {"stand_soft_17"}, {"soft_17"}),
        ("sp21", {"table_min": 25}, set(), {"super_bonus.low"}),
        ("sp21", {"table_min": 1, "table_max": 5}, set(), {"super_bonus.high"}),
        ("lucky-lucky", {"decks": 2}, set(), {"lucky_lucky.suited_777"}),
        (
            "lucky-lucky",
            {"blackjack_pays": "6:5"},
            {"blackjack_6_5"},
            {"blackjack_3_2", "even_money"},
        ),
        ("in-between", {"free_bonus": "B3"}, {"free_bonus.7", "free_bonus.8", "floor"}, set()),
        ("in-between", {"free_bonus": "B3", "side_max": 4}, set(), set()),
        (
            "bet-the-set",
            {"decks": 1, "surrender": True},
            {"surrender"},
            {"bet_the_set.suited_pair"},
        ),
        ("toss-one", {"dealer_blackjack": "is_21"}, set(), {"dealer_blackjack"}),
    ],
)
def test_options_and_limits_change_the_list(game, rules, gained, lost):
    usual, changed = set(rules_of(table(game))), set(rules_of(table(game, **rules)))
    assert (changed - usual, usual - changed) == (gained, lost)


def test_a_withheld_wager_takes_its_skills_with_it():
    variant = table("lucky-lucky")
    left = rules_of(replace(variant, game=variant.game.without(frozenset({"lucky_break"}))))
    assert not [key for key in left if "break" in key or key in ("tuck", "within_limit")]
    assert "toke" in left


def test_a_table_without_stax_has_none_of_its_skills():
    gone = set(rules_of(table("sp21"))) - set(rules_of(table("sp21"), stax=False))
    assert {key for key in gone if not key.startswith("stax.")} == {
        "keypad",
        "late_bettor",
        "check",
    }
    assert {"stax.star", "stax.spade", "stax.heart", "stax.diamond", "stax.loses"} < gone


def test_a_rule_states_this_tables_pay_and_limit():
    variant = table("lucky-lucky", lucky_lucky_table=2)
    rules = rules_of(variant.with_pays({"lucky_lucky": {"777": Fraction(40)}}))
    assert "15 to 1" in rules["lucky_lucky.suited_21"]
    assert "40 to 1" in rules["lucky_lucky.777"]
    assert "26" in rules["break_limit"]
    assert "27" in rules_of(table("in-between"))["break_limit"]


def test_a_rich_shoe_meets_every_skill_in_one_lap_from_any_round():
    variant = table("sp21")
    keys = list(rules_of(variant))
    lap = [rich_skill(variant, 7 + number, "a") for number in range(len(keys))]
    assert sorted(lap) == sorted(keys)
    assert lap != [rich_skill(variant, 7 + number, "b") for number in range(len(keys))]
