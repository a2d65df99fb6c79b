"""Variants as instructors type them, and as files."""

from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from games.core.errors import RefusedError
from games.files.text_files import decode
from games.files.variants.cells import cells_of, read_sheet
from games.files.variants.changes import changes
from games.files.variants.file import read_file
from games.files.variants.merging import merge
from games.files.variants.pays import read_pay
from games.files.variants.writing import write_file
from games.rules.catalog import GAMES
from games.rules.paytable import Unit
from games.rules.variant import Variant
from tests.games.engine.test_properties import every_game, seeded
from tests.strategies import variants

CAP = Decimal(400)


def sheet(game, **cells):
    return read_sheet(GAMES[game], {k.replace("__", "."): v for k, v in cells.items()}, CAP)


@pytest.mark.parametrize(
    ("text", "odds"),
    [
        ("3:2", "3/2"), ("3 to 2", "3/2"), ("1.5", "3/2"), ("30", 30), (" 30  TO 1", 30),
        ("31 for 1", 30), ("5 for 2", "3/2"), ("1,000-1", 1000), ("Push", 0), ("1 for 1", 0),
        ("even money", 1),
    ],
)  # fmt: skip
def test_odds_are_read_as_people_write_them(text, odds):
    assert read_pay(text, Unit.ODDS) == Fraction(odds)


@pytest.mark.parametrize(
    "text", ["lots", "-3", "3:0", "1,5", "3:2:1", "$30", "1 for 2", "1:100", "1e9", "."]
)
def test_what_is_not_odds_is_refused_in_its_own_words(text):
    with pytest.raises(RefusedError, match=text.replace("$", r"\$")):
        read_pay(text, Unit.ODDS)


def test_prizes_and_multipliers_have_their_own_forms():
    assert read_pay("$1,250.50", Unit.PRIZE) == Fraction("1250.5")
    assert read_pay("x50", Unit.TIMES) == read_pay("× 50", Unit.TIMES) == 50
    for text, unit in (("10.10", Unit.PRIZE), ("push", Unit.PRIZE), ("2.5", Unit.TIMES)):
        with pytest.raises(RefusedError):
            read_pay(text, unit)


def test_options_and_limits_are_the_houses_but_a_changed_pay_is_not_approved():
    assert sheet(
        "lucky-lucky", rule__decks="2", rule__table_min="25", offer__lucky_break="no"
    ).variant.is_approved
    assert sheet("lucky-lucky", pay__lucky_lucky__777="51 for 1").variant.is_approved
    changed = sheet("lucky-lucky", pay__lucky_lucky__777="60").variant
    assert list(map(str, changed.changed_pays)) == [
        "Lucky Lucky, 777: 60 to 1, where the approval has 50 to 1"
    ]


def test_pays_typed_to_equal_another_approved_table_are_that_table():
    variant = sheet("lucky-lucky", pay__lucky_lucky__19="1").variant
    assert (variant.is_approved, variant.rules.lucky_lucky_table) == (True, "3")


TABLE_3 = {
    "pay__match__two_suited": "26",
    "pay__match__suited_and_unsuited": "16",
    "pay__match__one_suited": "13",
}


@pytest.mark.parametrize(
    ("cells", "at", "rule"),
    [
        (
            {"rule__decks": "8", "rule__match_table": "3"},
            "",
            "does not allow Match table 3 with eight decks",
        ),
        ({"rule__decks": "8", **TABLE_3}, "", "does not allow Match table 3 with eight decks"),
        (
            {"rule__redouble": "true", "rule__soft17": "stand"},
            "",
            "only where the dealer hits soft 17",
        ),
        ({"rule__table_min": "50", "rule__table_max": "25"}, "", "over its maximum"),
        ({"rule__table_max": "500"}, "rule.table_max", "over the $400 cap"),
        ({"rule__decks": "4"}, "rule.decks", "6 or 8 decks"),
        ({"pay__bonus_21__mixed": "push"}, "pay.bonus_21.mixed", "always wins"),
    ],
)
def test_what_is_barred_is_refused_with_the_rule(cells, at, rule):
    [(cell, fault)] = sheet("sp21", **cells).faults.items()
    assert cell == at
    assert rule in fault


def test_a_withheld_wager_takes_its_toke_and_its_paytables_with_it():
    variant = sheet("in-between", rule__free_bonus="B1", offer__buster="no").variant
    assert list(variant.game.wagers) == ["in_between", "in_between_toke"]
    assert list(variant.printed) == ["in_between"]


def test_changes_are_listed_in_words():
    new = sheet("in-between", rule__soft17="stand", rule__buster_table="C", offer__buster_toke="no")
    assert changes(sheet("in-between").variant, new.variant) == [
        "Buster paytable: Table C (was Table A)",
        "Soft 17: Dealer stands (was Dealer hits)",
        "Buster toke: not offered",
        "Buster, 6 cards: 12 to 1 (was 15 to 1)",
    ]


def test_two_peoples_edits_merge_cell_by_cell():
    base = {"a": "1", "b": "1", "c": "1", "d": "1"}
    mine, theirs = (
        {"a": "2", "b": "1", "c": "2", "d": "1"},
        {"a": "1", "b": "3", "c": "3", "e": "3"},
    )
    assert merge(base, mine, theirs) == ({"a": "2", "b": "3", "c": "2", "e": "3"}, ["c"])


@every_game
@seeded
@given(st.data())
def test_any_variant_survives_a_file_its_cells_and_storage(game, data):
    cells = cells_of(data.draw(variants(game)))
    cells |= {f"offer.{wager}": "no" for wager in GAMES[game].wagers if data.draw(st.booleans())}
    for key, approved in GAMES[game].paytables.items():
        cells[f"pay.{key}.{data.draw(st.sampled_from(list(approved.line_names)))}"] = "77"
    variant = read_sheet(GAMES[game], cells, CAP).variant
    read = read_file(write_file("Pit #2 = ours", variant), CAP)
    assert (read.name, read.variant, read.faults) == ("Pit #2 = ours", variant, [])
    assert read_sheet(GAMES[game], cells_of(variant), CAP).variant == variant
    assert Variant.from_data(variant.to_data()) == variant


FILE = """[variant]
name = Café pit
game = toss-one

[rules]
blackjack_pays = 6:5

[pays bonus_4]
Total 6–8 = 61 for 1   # ours
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_by_a_windows_editor_loads(encoding):
    read = read_file(decode(FILE.replace("\n", "\r\n").encode(encoding)), CAP)
    assert (read.name, read.variant.rules.blackjack_pays) == ("Café pit", "6:5")
    assert read.variant.paytables["bonus_4"]["8"].pay == 60


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("61 for 1", "sixty", 'Line 9: "sixty" is not odds'),
        ("Total 6–8", "Total 7", 'Line 9: "total 7" is not a line of that paytable'),
        ("[pays bonus_4]", "[pays buster]", 'Line 9: "pays buster" is not a heading'),
        ("6:5", "2:1", 'Line 6: "2:1" is not allowed; use 3:2 or 6:5'),
        ("blackjack_pays = 6:5", "decks 2", 'Line 6: "decks 2" is neither'),
        ("blackjack_pays = 6:5", "decks = 2\nDecks = 3", "Line 7: \"decks\" was already given on line 6"),
        ("blackjack_pays = 6:5", "side_max = 500", "Line 6: a side bet maximum of $500 is over the $400 cap"),
        ("blackjack_pays = 6:5", "table_min = 50\ndecks = 2\ntable_max = 25", "Lines 6 and 8: the table minimum, $50, is over"),
        ("name = Café pit", "format = 2", "Line 2: this Dealer Trainer reads format 1"),
        ("toss-one", "poker", 'Line 3: "poker" is not a game'),
        ("[variant]", "", "This is not a variant file"),
    ],
)  # fmt: skip
def test_a_bad_file_names_the_line_and_the_cause(old, new, fault):
    read = read_file(FILE.replace(old, new), CAP)
    assert read.variant is None
    assert read.faults[0].startswith(fault)


@seeded
@given(
    st.lists(
        st.text(max_size=12) | st.sampled_from([*FILE.split(), "\n", "\n", " = "]), max_size=40
    )
)
def test_junk_is_a_fault_and_never_a_crash(pieces):
    for text in ("".join(pieces), FILE + "".join(pieces)):
        read = read_file(text, CAP)
        assert bool(read.variant) != bool(read.faults)
    for unit in Unit:
        with suppress(RefusedError):
            assert read_pay("".join(pieces[:2]), unit) >= 0
