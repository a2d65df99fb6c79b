"""The figures of the approval letters, and of a separate enumeration, to the digits printed."""

from decimal import Decimal
from fractions import Fraction

import pytest

from games.analysis.odds import price
from games.rules.catalog import GAMES
from games.rules.variant import Variant, approved_paytables, read_rules

SHOES = (1, 2, 4, 6, 8)
ROWS = [
    ("lucky-lucky", "lucky_lucky", {"lucky_lucky_table": 1}, "5.05 5.39 5.35 5.31 5.28"),
    ("lucky-lucky", "lucky_lucky", {"lucky_lucky_table": 2}, "10.03 10.15 10.00 9.92 9.88"),
    ("lucky-lucky", "lucky_lucky", {"lucky_lucky_table": 3}, "12.47 12.72 12.63 12.57 12.54"),
    ("in-between", "in_between", {"in_between_table": 1}, "8.3379 5.6964 4.0098 3.3961 3.0798"),
    ("in-between", "in_between", {"in_between_table": 2}, "10.4615 7.7582 6.0417 5.4182 5.0970"),
    ("in-between", "in_between", {"in_between_table": 3}, "14.9985 12.1630 10.3827 9.7382 9.4066"),
    ("in-between", "in_between", {"in_between_table": 4}, "12.6456 8.1653 5.4580 4.4898 3.9937"),
    (
        "bet-the-set",
        "bet_the_set",
        {"soft17": "stand", "resplit_aces": True},
        "29.41 27.18 30.43 27.97 26.75",
    ),
    ("sp21", "match_up", {"match_table": 1}, "- - - 5.1461 2.9855"),
    ("sp21", "match_up", {"match_table": 2}, "- - - 3.0555 1.4189"),
    ("sp21", "match_up", {"match_table": 3}, "- - - 1.6618 -0.6698"),
    ("sp21", "match_down", {"match_table": 1}, "- - - 5.1461 -"),
    ("in-between", "buster", {"buster_table": "A"}, "- - - 5.4230 -"),
    ("in-between", "buster", {"buster_table": "C"}, "- - - 6.2143 -"),
    ("lucky-lucky", "lucky_break", {"lucky_break_table": 1}, "- - - 4.8604 -"),
    ("lucky-lucky", "lucky_break", {"lucky_break_table": 4}, "- - - 10.4251 -"),
    ("toss-one", "main", {"blackjack_pays": "3:2"}, "1.0284 - - - -"),
    ("toss-one", "main", {"blackjack_pays": "6:5"}, "3.0585 - - - -"),
    ("toss-one", "main", {"dealer_blackjack": "is_21"}, "-0.68 - - - -"),
    ("toss-one", "lucky_3", {"lucky_3_table": 1}, "7.4356 - - - -"),
    ("toss-one", "lucky_3", {"lucky_3_table": 2}, "6.0028 - - - -"),
    ("toss-one", "bonus_4", {}, "8.8274 - - - -"),
]


def priced(game, wager, **options):
    """Barred rules too: Match table 3 has a figure for eight decks."""
    rules = read_rules(GAMES[game], options)
    return price(Variant(GAMES[game], rules, approved_paytables(GAMES[game], rules)), wager)


@pytest.mark.parametrize(
    ("game", "wager", "options", "printed"),
    [
        pytest.param(game, wager, {**options, "decks": decks}, printed, id=f"{wager} {printed}")
        for game, wager, options, figures in ROWS
        for decks, printed in zip(SHOES, figures.split(), strict=True)
        if printed != "-"
    ],
)
def test_house_edge(game, wager, options, printed):
    edge = priced(game, wager, **options)
    assert round(edge.house_edge * 100, len(printed.partition(".")[2])) == Fraction(printed)
    assert sum(line.chance for line in edge.lines) == 1


@pytest.mark.parametrize(
    ("decks", "letter"), [(1, 8.36), (2, 6.13), (4, 10.30), (6, 7.55), (8, 6.03)]
)
def test_best_parlay_is_near_the_letter(decks, letter):
    edge = priced("bet-the-set", "bet_the_set", decks=decks, soft17="stand", resplit_aces=True)
    assert edge.best_parlay_edge * 100 == pytest.approx(letter, abs=0.35)


def test_stax_on_six_decks():
    edge = priced("sp21", "stax", decks=6)
    one_in = {line.key: round(1 / line.chance) for line in edge.lines[:4]}
    assert round(edge.hit_rate * 100, 2) == Decimal("16.05")
    assert one_in == {"star": 467_867, "spade": 233_934, "heart": 1_947, "diamond": 1_947}


@pytest.mark.parametrize(
    ("game", "decks", "tens", "unseen"),
    [("lucky-lucky", 1, 16, 51), ("in-between", 6, 96, 311), ("sp21", 6, 72, 287)],
)
def test_insurance_wins_two_to_one_on_a_ten_value_in_the_hole(game, decks, tens, unseen):
    edge, chance = priced(game, "insurance", decks=decks), Fraction(tens, unseen)
    assert (edge.hit_rate, edge.house_edge) == (chance, 1 - 3 * chance)
    assert edge.variance == 9 * chance * (1 - chance)
