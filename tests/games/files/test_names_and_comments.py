"""What a name may hold, and where a comment starts in a variant file."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from games.files.text_files import decode
from games.files.variants.cells import cells_of, read_sheet
from games.files.variants.file import read_file
from games.files.variants.writing import write_file
from games.rules.catalog import GAMES
from games.rules.conditions import written
from tests.games.engine.test_properties import seeded
from tests.side_bets import table

CAP = Decimal(400)
FILE = """[variant]
format = 1
name = Royal pit
game = blackjack
[rules]
room_name = North
decks = 8
[wagers]
royal = yes
buster = yes
[limits]
royal = 1 to 25
[pays buster]
3 cards = 9
[bet royal]
name = Royal
spot = K-Q
cards = player
Best = 25 when ranks KQ, suited
"Any" = 5:2 when suited
"""
RELEASED = "# A Dealer Trainer variant. Odds may be written 30, 30 to 1, 31 for 1, 3:2 or push.\n"


def named(name):
    """A file with this as the name of the variant, the room, a bet, its spot and its line."""
    text = FILE
    for old in ("Royal pit", "North", "Royal", "K-Q"):
        text = text.replace(f"= {old}\n", f"= {name}\n")
    return text


def names_in(text):
    read = read_file(decode(text.encode()), CAP)
    assert read.faults == []
    [bet] = read.variant.game.own_bets
    return {read.name, read.variant.rules.room_name, bet.name, bet.spot}


@pytest.mark.parametrize(
    "name",
    [
        "A \U0001f469\u200d\U0001f4bc",  # a joined emoji
        "می\u200cرود",
        "\U0001f3f4\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f",  # Scotland's flag
        "A \U0001fa77",  # an emoji that is newer than Python 3.11
        "שלום\u200f 2",
        "ไพ่\u200bคู่",
    ],
)
def test_every_name_may_hold_what_a_language_or_an_emoji_needs(name):
    text = named(name).replace("Best =", f"{name} =")
    assert names_in(text) == {name}
    assert table(text).game.own_bets[0].lines[0].name == name
    assert names_in(write_file(name, table(text))) == {name}


def test_a_full_width_space_is_a_space():
    assert names_in(named("夜\u3000班")) == {"夜 班"}
    assert table(FILE.replace("\n", "\u3000\n\u3000# ours\n\u3000")) == table(FILE)


@pytest.mark.parametrize(
    ("name", "cause"), [("A\x07", "U+0007"), ("A\u202eB", "U+202E"), ("\u200d", "can be seen")]
)
def test_a_name_that_cannot_be_shown_is_refused_with_the_cause(name, cause):
    assert [cause in each for each in read_file(named(name), CAP).faults] == [True] * 4


def test_a_stored_name_that_cannot_be_shown_still_makes_a_file_that_loads():
    assert read_file(write_file("\u202aPit\u202c 2", table(FILE)), CAP).name == "Pit 2"


def test_two_names_must_differ_in_something_that_can_be_seen():
    [fault] = read_file(FILE.replace('"Any"', "Be\u200dst"), CAP).faults
    assert "another line of this bet is named" in fault


@pytest.mark.parametrize("name", ["\u200f" * 7 + "Royalty", "Royalx\u200cxxxx"])
def test_a_spot_that_is_made_from_a_name_survives_a_file(name):
    variant = table(FILE.replace("name = Royal\nspot = K-Q", f"name = {name}"))
    assert table(write_file("Pit", variant)) == variant
    assert variant.game.own_bets[0].spot[-1].isalpha()


@pytest.mark.parametrize(
    "comment",
    ["  # checked", " # checked", " ; on the felt", "  ;ours", "\t#ours", "\u3000# ours", ' # was = 3 when "pair"', " ; 2 of them # or 3"],
)  # fmt: skip
def test_a_comment_may_follow_any_line(comment):
    assert read_file(FILE.replace("\n", f"{comment}\n"), CAP) == read_file(FILE, CAP)


@pytest.mark.parametrize("name", ["Pit #2", "Pit # 2", "#1 pit", "C# pit", "A; B", "Pit #A", "#"])
@pytest.mark.parametrize("comment", ["", " # checked", "  ; checked"])
def test_a_mark_that_is_part_of_a_name_stays(name, comment):
    assert names_in(named(name + comment)) == {name}


def test_quotation_marks_keep_anything_in_a_name():
    assert names_in(named('"A # B" ; not "C"')) == {"A # B"}


def test_a_comment_is_not_a_name():
    assert read_file(FILE.replace("Royal pit", "# to do"), CAP).faults == [
        'Line 3: "name" has no value'
    ]


def test_a_comment_does_not_hide_a_bad_line():
    [fault] = read_file(
        FILE.replace("5:2 when suited", "lots when suited # was = 3 when pair"), CAP
    ).faults
    assert '"lots" is not odds' in fault


@pytest.mark.parametrize("joined", ["; suited", " ; suited", " ; suited ; the best hand"])
def test_a_semicolon_still_joins_conditions(joined):
    best = table(FILE.replace(", suited", joined)).game.own_bets[0].lines[0]
    assert written(best.when) == "ranks QK, suited"


@pytest.mark.parametrize(
    "comment", ["blackjack", "dealer bust", "player pair", "both suited", "up sutd", "blackjacks"]
)
def test_a_comment_from_before_there_were_narrowing_words_is_still_a_comment(comment):
    assert table(FILE.replace(", suited", f", suited ; {comment}")) == table(FILE)


def test_a_semicolon_joins_a_narrowed_condition_to_another():
    text = FILE.replace(", suited", ", first suit H ; dealer suited")
    assert len(table(text).game.own_bets[0].lines[0].when) == 3


@pytest.mark.parametrize("slip", [" ; suted", " ; total twenty"])
def test_a_misspelled_condition_is_not_taken_for_a_comment(slip):
    [fault] = read_file(FILE.replace(", suited", slip), CAP).faults
    assert "is not a condition" in str(fault)


@pytest.mark.parametrize("name", ["A # B", "A ; B", "# A", '"A" # B', '"A""B"'])
def test_a_file_that_a_release_wrote_keeps_its_names(name):
    assert names_in(RELEASED + named(name)) == {name}
    assert names_in(RELEASED + named(f"{name}  # checked")) == {name}


PIECES = [" # ", " ; ", "#", ";", "2", "A", '"', "'", "”", "’", "»", "“", "\u200b", "\u200d", "="]
NAMES = st.lists(st.sampled_from(PIECES), min_size=1, max_size=12).map("".join)


def survives(name):
    parts = dict.fromkeys(("bet.1.name", "bet.1.1.name", "rule.room_name"), name)
    sheet = read_sheet(GAMES["blackjack"], cells_of(table(FILE)) | parts, CAP)
    assert sheet.faults == {}
    text = write_file(name, sheet.variant)
    for each in (text, text.replace("\n", " # ours\n")):
        read = read_file(each, CAP)
        assert (read.name, read.variant, read.faults) == (name, sheet.variant, [])


@seeded
@given(
    NAMES.map(lambda name: " ".join(name[:30].split())).filter(
        lambda name: name.strip("\u200b\u200d ")
    )
)
def test_any_name_survives_the_file_that_we_write(name):
    survives(name)


def test_a_name_with_every_kind_of_quotation_mark_survives_too():
    survives("\" ' ” ’ » “ # ours")
