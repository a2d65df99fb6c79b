"""Side bets and limits in variant files and sheets."""

from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from games.files.variants.cells import cells_of, read_sheet
from games.files.variants.changes import changes
from games.files.variants.file import read_file
from games.files.variants.merging import merge
from games.files.variants.writing import write_file
from games.rules.card_scopes import CardScope
from games.rules.catalog import GAMES
from games.rules.conditions import written
from games.rules.variant import Variant
from tests.games.engine.test_properties import seeded
from tests.side_bets import EXAMPLES, example, table

CAP = Decimal(400)
BLACKJACK = GAMES["blackjack"]
FILE = """[variant]
name = Main pit
game = blackjack          # plain blackjack

[wagers]
lucky_lucky = yes         # approved
royal = yes

[limits]
lucky_lucky = 1 to 25     # its own

[bet royal]
name = Royal
cards = player
Suited king and queen = 25 when ranks KQ, suited
Suited = 5:2 when suited
"""
LAST = "Suited = 5:2 when suited"


def lines_of(variant):
    return [(x.name, x.pay, written(x.when)) for x in variant.game.own_bets[0].lines]


def test_a_file_lays_approved_bets_and_its_own_with_their_limits():
    variant = table(FILE)
    assert list(variant.game.wagers) == ["lucky_lucky", "lucky_lucky_toke", "royal"]
    assert lines_of(variant) == [
        ("Suited king and queen", 25, "ranks QK, suited"),
        ("Suited", Fraction(5, 2), "suited"),
    ]
    limits = [variant.limit_of(wager).shown for wager in variant.game.wagers.values()]
    assert limits == ["$1 to $25", "$1 to $25", "$1 to $100"]


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_survives_a_file_its_cells_and_storage(name):
    variant = example(name)
    assert table(write_file(name, variant)) == variant
    assert read_sheet(BLACKJACK, cells_of(variant), CAP).variant == variant
    assert Variant.from_data(variant.to_data()) == variant


def test_a_written_file_says_why_no_letter_covers_it():
    assert "# No approval on file:\n#   Royal is the room's own bet" in write_file("", table(FILE))
    assert "from different letters" in write_file("", example("mixed"))
    assert "# As approved." in write_file("", table(FILE.replace("royal = yes", "")))


def test_a_bet_that_is_not_listed_is_off_the_felt_but_is_kept():
    read = read_file(
        FILE.replace("royal = yes", "").replace("[limits]", "[limits]\nroyal=2-9"), CAP
    )
    assert "royal" not in read.variant.game.wagers
    sheet = read_sheet(BLACKJACK, read.cells, CAP)
    again = write_file("Pit", sheet.variant, sheet.spare_bets, sheet.limits.values())
    laid = table(again.replace("royal = no", "royal = yes"))
    assert (lines_of(laid), laid.rules.limit_of("royal").most) == (lines_of(table(FILE)), 9)


def test_the_options_pays_and_limits_of_an_unlisted_bet_are_ignored():
    more = "[rules]\nbuster_table = C\n[pays buster]\n3 cards = 9\n[limits]\nbuster = 2 to 5"
    assert table(FILE + more) == table(FILE)


def test_a_listed_bet_takes_its_options_and_may_go_without_its_toke():
    variant = table(FILE + "[rules]\nlucky_lucky_table = 2\n[wagers]\nlucky_lucky_toke = no")
    assert list(variant.game.wagers) == ["lucky_lucky", "royal"]
    assert variant.paytables["lucky_lucky"]["suited_21"].pay == 15
    assert table(write_file("Pit", variant)) == variant


@pytest.mark.parametrize("text", ["2 to 50", "$2-$50", "2 – 50", "$2.00 TO $50"])
def test_limits_work_in_an_approved_game_and_leave_it_approved(text):
    variant = table(f"[variant]\ngame = sp21\n[limits]\nmatch_up = {text}")
    assert (variant.rules.bet_limits, variant.flag) == ((("match_up", 2, 50),), "")
    assert table(write_file("Pit", variant)) == variant


@pytest.mark.parametrize("key", ["three-card", "Three Card", "three_card"])
def test_hyphens_and_spaces_in_a_key_are_underscores(key):
    text = FILE.replace("royal =", "three card =").replace("[bet royal]", f"[bet {key}]")
    assert "three_card" in table(text).game.wagers


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ('"#1 = best" = 5:2 when suited', "#1 = best"),
        ("A=K #2 = 5:2 when suited  # was = 3 when pair", "A=K #2"),
        ("“Close call” = 5 to 2 WHEN Suited", "Close call"),
        ('"The ""big"" one" = 5:2 when suited', 'The "big" one'),
        ("Name = 5:2 when suited", "Name"),
        ("name = 5:2 when suited", "name"),
        ("Cards = 5 to 2 when suited", "Cards"),
        ("Wins when suited = 5:2 when suited", "Wins when suited"),
        ("{line} %s <b> = 5:2 when suited", "{line} %s <b>"),
    ],
)
def test_a_line_may_be_called_anything(line, name):
    variant = table(FILE.replace(LAST, line))
    assert lines_of(variant)[1] == (name, Fraction(5, 2), "suited")
    assert variant.game.own_bets[0].name == "Royal"


def test_names_may_hold_a_hash_and_still_be_followed_by_a_comment():
    text = FILE.replace("name = Royal", "name = Royal #2   # ours\nspot = R #2")
    variant = table(f"{text}[rules]\nroom_name = Pit #3")
    bet = variant.game.own_bets[0]
    assert (bet.name, bet.spot, variant.rules.room_name) == ("Royal #2", "R #2", "Pit #3")


def test_a_line_called_loses_is_not_taken_for_the_losing_hands():
    assert "loses" not in table(FILE.replace("Suited =", "Loses =")).paytables["royal"].lines


def bets(count):
    return "".join(f"[bet b{n}]\ncards = player\nPair = 9 when pair\n" for n in range(count))


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("when suited", "when sooted", 'Line 16: "sooted" is not a condition'),
        ("when suited", "when __import__('os')", "Line 16: \"import ('os')\" is not a condition"),
        ("when suited", "when between", 'Line 16: "between" needs cards = player and up card'),
        ("when suited", "when total lots", 'Line 16: "total lots" is not a condition: it needs a number'),
        ("when suited", "when", "Line 16: a line needs a condition"),
        (" when suited", "", 'Line 16: "Suited" is not name, cards or spot, and has no "when"'),
        ("5:2", "lots", 'Line 16: "lots" is not odds'),
        ("5:2", "", "Line 16: a line needs a pay"),
        ("Suited =", "=", "Line 16: this line has no name"),
        ("Suited =", "suited king and queen =", "Line 16: another line of this bet is named"),
        ("Suited =", f"{'x' * 49} =", "Line 16: a name can have up to 48"),
        ("name = Royal", f"name = {'x' * 31}", "Line 13: a name can have up to 30"),
        ("name = Royal", "name = lucky lucky", 'Line 13: another bet is named "lucky lucky"'),
        ("name = Royal", "spot = Lucky", "Line 13: another bet's spot says"),
        ("cards = player", "", "Line 12: say which cards the bet looks at"),
        ("cards = player", "cards = all four", 'Line 14: "all four" is not a choice of cards'),
        ("cards = player", "cards = player\ncards = dealer", 'Line 15: "cards" was already given on line 14'),
        (LAST, "[bet empty]\ncards = player", "Line 16: this bet has no lines"),
        (LAST, "[bet royal]", 'Line 16: the bet "royal" was already defined on line 12'),
        (LAST, "[bet]", "Line 16: a bet's heading needs its key"),
        (LAST, bets(1).replace("b0", "buster"), 'Line 16: "buster" is a key that an approved wager uses'),
        (LAST, bets(1).replace("b0", "match"), 'Line 16: "match" is a key that an approved'),
        (LAST, bets(1).replace("b0", "main"), 'Line 16: "main" is a key that the trainer uses'),
        (LAST, bets(1).replace("b0", "my_toke"), 'Line 16: "my_toke" is a key that'),
        (LAST, bets(1).replace("b0", "a.b"), 'Line 16: "a.b" is not a key'),
        (LAST, bets(8), "Line 37: a variant defines at most 8 bets"),
        (LAST, "\n".join(f"T{n} = 2 when total {n}" for n in range(4, 17)), "Line 27: a bet has at most 12 lines, not 14"),
        (LAST, "[pays royal]\nSuited = 3", "Line 17: the pays of a bet of your own go under [bet royal]"),
        ("royal = yes", "royal = yes\nbuster = yes\nin_between = yes\nlucky_break = yes", "Line 10: a table can have at most 4 side bets, not 5"),
        ("royal = yes", "regal = yes", 'Line 7: "regal" is not a wager in Blackjack'),
        ("royal = yes", "match_up = yes", "Line 7: Match Up is approved only as part of SP21"),
        ("royal = yes", "stax = yes", "Line 7: STAX is approved only as part of SP21"),
        ("royal = yes", "lucky_3 = yes", "Line 7: Lucky 3 is approved only as part of Toss One 21"),
        ("royal = yes", "bet_the_set = yes\n[rules]\ndecks = 3", "Line 9: Bet the Set uses 1, 2, 4, 6 or 8 decks"),
        ("1 to 25", "25", 'Line 10: "25" is not a minimum and a maximum'),
        ("1 to 25", "25 to 1", "Line 10: the minimum, $25, is over the maximum, $1"),
        ("1 to 25", "1 to 500", "Line 10: a maximum of $500 is over the $400 cap"),
        ("1 to 25", "1.10 to 5", "Line 10: a limit must be a multiple of 50¢"),
        ("lucky_lucky = 1", "main = 1", "Line 10: the main bet's limits are table_min"),
        ("lucky_lucky = 1", "lucky_lucky_toke = 1", "Line 10: a toke has the limits of its bet"),
        ("game = blackjack", "game = lucky-lucky", "Line 12: a bet of your own needs game = blackjack"),
    ],
)  # fmt: skip
def test_a_fault_is_named_once_with_its_line(old, new, fault):
    read = read_file(FILE.replace(old, new), CAP)
    assert read.variant is None
    assert [each[: len(fault)] for each in read.faults] == [fault]


def test_a_stax_wager_takes_no_limits():
    [fault] = read_file("[variant]\ngame = sp21\n[limits]\nstax = 1 to 5", CAP).faults
    assert fault == "Line 4: a STAX wager is always $5, so it has no limits"


AWKWARD = ["=", "#", '"', "'", "“", "”", "[", "]", ";", " ", "5 when pair", "name", "é", "{0}", "×"]


def names(longest):
    text = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=5).map("".join)
    return text.map(lambda name: " ".join(name[:longest].split())).filter(bool)


@seeded
@given(names(30), names(7), names(48), names(30))
def test_any_names_survive_a_file(name, spot, line, room):
    cells = {"bet.1.name": name, "bet.1.spot": spot, "bet.1.1.name": line, "rule.room_name": room}
    sheet = read_sheet(BLACKJACK, cells_of(example("royal")) | cells, CAP)
    assert sheet.faults == {}
    assert table(write_file("Pit", sheet.variant)) == sheet.variant


@seeded
@given(
    st.lists(st.text(max_size=8) | st.sampled_from([*FILE.split("\n"), *FILE.split()])),
    st.sampled_from("\n "),
)
def test_junk_in_a_bet_is_a_fault_and_never_a_crash(pieces, between):
    read = read_file(FILE + between.join(pieces), CAP)
    assert bool(read.variant) != bool(read.faults)


def test_a_half_typed_bet_is_previewed_from_the_lines_that_can_be_read():
    cells = {
        "bet.3.name": "Our Pair", "bet.3.cards": "player", "bet.3.offer": "yes",
        "bet.3.10.pay": "9", "bet.3.10.when": "pair",
        "bet.3.2.name": "Suited", "bet.3.2.pay": "x", "bet.3.2.when": "suited",
        "bet.3.5.name": " ", "bet.4.cards": "player",
    }  # fmt: skip
    sheet = read_sheet(BLACKJACK, cells, CAP)
    assert (list(sheet.faults), list(sheet.bets)) == (["bet.3.2.pay"], [3])
    assert sheet.bets[3][:4] == ("our_pair", "Our Pair", "Our", CardScope.PLAYER)
    assert (lines_of(sheet.variant), sheet.line_keys) == (
        [("Pair", 9, "pair")],
        {"bet.3.10": "pair"},
    )


def test_two_people_who_each_add_a_bet_keep_both():
    mine, theirs = cells_of(example("royal")), cells_of(example("twenty"))
    merged, clashes = merge({}, mine, theirs)
    sheet = read_sheet(BLACKJACK, merged, CAP)
    assert (clashes, sheet.faults) == ([], {})
    assert (
        sheet.variant.game.own_bets
        == example("twenty").game.own_bets + example("royal").game.own_bets
    )


def test_two_edits_of_one_bet_clash_as_a_whole():
    base = cells_of(example("royal"))
    mine, theirs = base | {"bet.1.1.pay": "30"}, base | {"bet.1.2.when": "colored"}
    assert merge(base, mine, theirs) == (mine, ["bet.1"])
    assert merge(base, base | {"name": "Ours"}, theirs) == (theirs | {"name": "Ours"}, [])


def test_new_bets_and_limits_are_listed_in_words():
    assert changes(Variant.approved(BLACKJACK), table(FILE)) == [
        "Lucky Lucky: now offered",
        "Royal: now offered, on the player's first two cards",
        "Royal, Suited king and queen: 25 to 1 when ranks QK, suited",
        "Royal, Suited: 5 to 2 when suited",
        "Lucky Lucky limits: $1 to $25",
    ]
    assert changes(table(FILE), Variant.approved(BLACKJACK)) == [
        "Lucky Lucky: not offered",
        "Royal: not offered",
    ]


@pytest.mark.parametrize(
    ("old", "new", "change"),
    [
        ("5:2", "3", "Royal, Suited: 3 to 1 when suited (was 5 to 2 when suited)"),
        (LAST, "", "Royal, Suited: not offered (was 5 to 2 when suited)"),
        ("1 to 25", "5 to 25", "Lucky Lucky limits: $5 to $25 (was $1 to $25)"),
        ("name = Royal", "name = Royal\nspot = KQ", "Royal, its spot: KQ (was Royal)"),
        ("royal = yes", "royal = yes\nlucky_lucky_toke = no", "Lucky Lucky toke: not offered"),
    ],
)
def test_an_edited_bet_is_listed_in_words(old, new, change):
    assert changes(table(FILE), table(FILE.replace(old, new))) == [change]


def test_moving_a_line_is_a_change():
    moved = FILE.replace(LAST, "").replace("cards = player", f"cards = player\n{LAST}")
    assert changes(table(FILE), table(moved)) == [
        "Royal, its lines in order: Suited; Suited king and queen"
    ]
