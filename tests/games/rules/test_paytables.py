"""Every cell of every approved paytable, paid through a settled script.

The pays are copied from the approvals, never from games/approved.
"""

from decimal import Decimal

import pytest

from tests.games.hands import net, seat

LOSES = -1


def cells(hands, tables):
    """One case for each table and each of its lines."""
    return pytest.mark.parametrize(
        ("table", "hand", "odds"),
        [
            pytest.param(table, hand, odds, id=f"{table}-{hand}")
            for table, pays in tables.items()
            for hand, odds in zip(hands, pays, strict=True)
        ],
    )


@pytest.mark.parametrize(("wager", "dealer"), [("match_up", "9S KC"), ("match_down", "KC 9S")])
@cells(
    ["9S 9S", "9H 9S", "9S 2C", "9H 9D", "2C 9H", "8S 2S"],
    {1: [24, 15, 12, 6, 3, LOSES], 2: [18, 13, 9, 8, 4, LOSES], 3: [26, 16, 13, 6, 3, LOSES]},
)
def test_match(table, hand, odds, wager, dealer):
    paid = net("sp21", dealer, seat(hand, "stand", **{wager: 2}), match_table=table)
    assert paid[wager] == 2 * odds


@pytest.mark.parametrize(
    ("hand", "odds"),
    [
        ("2S 3H 6D KC", 1),
        ("2S 3H 4D 5C 7S", 1.5),
        ("2S 3H 4D 2C 3S 7H", 2),
        ("2D 2H 2C 3D 3C 4S 5H", 3),
        ("2D 2H 2C 2S 3D 3C 3S 4H", 3),
        ("6S 7S 8C", 1.5),
        ("7S 7H 7S", 1.5),
        ("8D 6D 7D", 2),
        ("7C 7C 7C", 2),
        ("7S 8S 6S", 3),
        ("7S 7S 7S", 3),
        ("5S 7S 9S", 1),
    ],
)
def test_bonus_21(hand, odds):
    hits = "hit " * (len(hand.split()) - 2)
    assert net("sp21", "9D KC", seat(hand, hits)) == {"main": 10 * odds}


@pytest.mark.parametrize(("bet", "prize"), [(5, 1000), (24.5, 1000), (25, 5000), (400, 5000)])
def test_super_bonus(bet, prize):
    paid = net("sp21", "7C KC", seat("7D 7D 7D", "hit", bet))
    assert paid == {"main": 2 * bet, "super_bonus": prize}


@pytest.mark.parametrize(
    ("hand", "plays", "dealer", "award"),
    [
        ("KD AD", "", "AD KD", 50000),
        ("AC JC", "", "JC AC", 5000),
        ("AS AH", "stand", "AD 9C", 300),
        ("KS KH", "stand", "KD 9C", 300),
        ("AS KS", "", "AH KH", 1000),
        ("AS KS", "", "AS QS", 1000),
        ("AS KS", "", "AS KH", 100),
        ("AS KH", "", "AS KS", 100),
        ("AS KH", "", "AS KH", 100),
        ("AS JS", "", "AS 9S", 50),
        ("AS JH", "", "9D KC", 25),
        ("5S AH", "stand", "9D KC", 10),
        ("AS AH", "stand", "9D KC", 10),
        ("KS QS", "stand", "KS 9C", 0),
        ("KS KH", "stand", "9C KS", 0),
        ("QS QH", "stand", "QS 9C", 0),
    ],
)
def test_stax(hand, plays, dealer, award):
    assert net("sp21", dealer, seat(hand, plays, stax=5))["stax"] == award - 5


@cells(
    # The fourth card is the toss.
    [
        "AS KS QS 2H",
        "AS KC QS 2H",
        "9H 7H 5H 2C",
        "9H 7D 5H 2C",
        "AS KH QS 2H",
        "9H 7C 5H 2C",
        "9H 7H 4H 2C",
    ],
    {1: [40, 10, 5, 3, 2, 0, LOSES], 2: [20, 8, 4, 3, 1.5, 1, LOSES]},
)
def test_lucky_3(table, hand, odds):
    paid = net("toss-one", "9D 6C 4S 8S", seat(hand, lucky_3=2), lucky_3_table=table)
    assert paid["lucky_3"] == 2 * odds


@pytest.mark.parametrize(
    ("total", "odds"),
    {
        4: 250,
        5: 150,
        **dict.fromkeys(range(6, 9), 50),
        **dict.fromkeys(range(9, 11), 10),
        **dict.fromkeys(range(11, 17), 4),
        **dict.fromkeys(range(17, 22), 2),
        22: LOSES,
    }.items(),
)
def test_bonus_4(total, odds):
    points = [(total + place) // 4 for place in range(4)]
    hand = " ".join(" A23456"[each] + suit for each, suit in zip(points, "SHDC", strict=True))
    assert net("toss-one", "9D 7C KS 8S", seat(hand, bonus_4=2))["bonus_4"] == 2 * odds


@pytest.mark.parametrize("wager", ["lucky_lucky", "lucky_lucky_toke"])
@cells(
    # Against a 7 of hearts.
    ["7H 7H", "8H 6H", "7H 7D", "6H 8S", "9H 5H", "AS 3H", "9H 4H", "AS AH", "9H 2H", "9H 6H"],
    {
        1: [200, 100, 50, 30, 10, 3, 2, 2, LOSES, LOSES],
        2: [200, 100, 50, 30, 15, 3, 2, 1, LOSES, LOSES],
        3: [200, 100, 50, 30, 10, 3, 2, 1, LOSES, LOSES],
    },
)
def test_lucky_lucky(table, hand, odds, wager):
    paid = net("lucky-lucky", "7H KC", seat(hand, "stand", **{wager: 2}), lucky_lucky_table=table)
    assert paid[wager] == 2 * odds


@pytest.mark.parametrize("wager", ["lucky_break", "lucky_break_toke"])
@cells(
    [f"KH 6C {rank}H" for rank in "56789Q"],
    {
        1: [LOSES, 1, 2, 2, 3, 3],
        2: [LOSES, 1, 2, 2, 3, 3],
        3: [LOSES, 1, 2, 2, 2, 3],
        4: [LOSES, 1, 2, 2, 2, 3],
    },
)
def test_lucky_break(table, hand, odds, wager):
    paid = net("lucky-lucky", hand, seat("KS 9D", "stand", **{wager: 2}), lucky_break_table=table)
    assert paid[wager] == 2 * odds


@pytest.mark.parametrize(("multiplier", "base_pays"), [("added", 1), ("instead", 0)])
@cells(
    # Each is 23, which pays 2 to 1 on every table.
    ["KH 6H 7H", "KH 2H 4H 7H", "2H 3H 5H 6H 7H", "2H 2H 3H 4H 5H 7H"],
    {1: [2, 10, 50, 50], 2: [2, 10, 100, 100], 3: [5, 10, 25, 25], 4: [2, 10, 50, 50]},
)
def test_lucky_break_suited(table, hand, odds, multiplier, base_pays):
    player = seat("KS 9D", "stand", lucky_break=1)
    rules = {"lucky_break_table": table, "lucky_break_multiplier": multiplier}
    assert net("lucky-lucky", hand, player, **rules)["lucky_break"] == 2 * (odds + base_pays)


@pytest.mark.parametrize("wager", ["in_between", "in_between_toke"])
@cells(
    # Against an 8.
    ["8S 8D", "7S 9D", "TS 7D", "5S 9D", "7S QD", "AS 2D", "8S 9D", "2S 7D", "9S 9D"],
    {
        1: [30, 12, 6, 4, 1, 1, LOSES, LOSES, LOSES],
        2: [30, 10, 6, 4, 1, 1, LOSES, LOSES, LOSES],
        3: [30, 10, 5, 3, 1, 1, LOSES, LOSES, LOSES],
        4: [40, 10, 5, 3, 1, 1, LOSES, LOSES, LOSES],
    },
)
def test_in_between(table, hand, odds, wager):
    paid = net("in-between", "8H KC", seat(hand, "stand", **{wager: 2}), in_between_table=table)
    assert paid[wager] == 2 * odds


BUSTS = {
    3: "KH 6C 9D",
    4: "KH 2C 4D 9D",
    5: "8H 2C 2D 4D 9D",
    6: "6H 2C 2D 2H 4D 9D",
    7: "4H 2C 2D 2H 2S 4D 9D",
    8: "2H 2C 2D 2H 2S 2C 4D 9D",
    9: "2H 2C 2D 2H 2S 2C 2D 2S 9D",
}


@pytest.mark.parametrize("wager", ["buster", "buster_toke"])
@cells(
    BUSTS.values(),
    {
        "A": [2, 2, 4, 15, 50, 250, 250],
        "B": [2, 2, 4, 15, 50, 200, 200],
        "C": [2, 2, 4, 12, 50, 250, 250],
        "D": [2, 2, 4, 12, 50, 200, 200],
        "E": [2, 2, 3, 12, 50, 250, 250],
        "F": [1, 2, 8, 20, 50, 250, 250],
    },
)
def test_buster(table, hand, odds, wager):
    paid = net("in-between", hand, seat("KS 9S", "stand", **{wager: 2}), buster_table=table)
    assert paid[wager] == 2 * odds


@cells(
    [6, 7, 8, 9],
    {"none": [None] * 4, "B1": [None, 1000, 8000, 8000], "B3": [None, 1000, 5000, 5000]},
)
def test_free_bonus(table, hand, odds):
    paid = net("in-between", BUSTS[hand], seat("AS KS", buster=5), free_bonus=table)
    assert paid.get("free_bonus") == odds


@cells(
    ["9S 9S", "9S 9H", "KS TS"],
    {2: [20, 8, LOSES], 4: [15, 7, LOSES], 6: [15, 7, LOSES], 8: [15, 7, LOSES]},
)
def test_bet_the_set(table, hand, odds):
    paid = net("bet-the-set", "8H KC", seat(hand, "stand", bet_the_set=2), decks=table)
    assert paid["bet_the_set"] == 2 * odds


def test_bet_the_set_from_one_deck():
    paid = net("bet-the-set", "8H KC", seat("9S 9H", "stand", bet_the_set=2.5), decks=1)
    assert paid["bet_the_set"] == Decimal("27.50")
