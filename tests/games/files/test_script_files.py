"""Scripts and their files, as people type and save them."""

import json

import pytest

from games.core.errors import MalformedError
from games.engine.scripts import ShoeNote, read_script, write_script
from games.files.script_files import read_entries
from games.files.text_files import decode
from tests.games.hands import refusal, result, script, seat

ROUND = script("sp21", "9♦ K♣", seat("K♠ Q♥", "stand"))


def text(name, **options):
    return json.dumps({"id": name, **ROUND}, ensure_ascii=False, **options)


def read(content):
    """Each entry's id, with "!" after one that is not JSON."""
    return [f"{entry.id}{'!' * bool(entry.error)}" for entry in read_entries(content.encode())]


def array(indent):
    return json.dumps([{"id": name, **ROUND} for name in "abc"], indent=indent)


A, B, C = map(text, "abc")


@pytest.mark.parametrize(
    "content",
    [
        f"{A}\n{B}\n{C}",
        f"\n{A}\r\n\r\n  {B}\r{C}\n\x1a",
        f"{A},\n{B},\n{C},\n",
        f"{A}{B} {C}",
        f"\ufeff{A}\n\ufeff{B}\n\ufeff{C}\n",
        "\n".join(text(name, indent=2) for name in "abc"),
        array(None),
        array(2),
    ],
    ids=["lines", "gaps", "commas", "run on", "joined files", "indented", "array", "long array"],
)
def test_each_layout_gives_the_scripts_in_order(content):
    assert read(content) == ["a", "b", "c"]


@pytest.mark.parametrize("indent", ["", "   "])
@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        (B[:-1], "stops before its last bracket"),
        (B[:40], "Line 2"),
        (B + "}", "more after its end"),
        (B[:-1] + ",}", "remove the comma"),
        (B.replace('"game"', "“game”"), "straight double quotes"),
        (B.replace('"main": 10', '"main": 10, "main": 20'), '"main" is given twice'),
        ('{"id": "b", "x": ' + "[" * 100_000, "nested too deeply"),
    ],
    ids=["unclosed", "cut", "extra brace", "last comma", "curly quotes", "repeat", "deep"],
)
def test_a_broken_line_gives_one_error_and_spoils_no_other(broken, cause, indent):
    first, second, third = read_entries(f"{A}\n{broken}\n{indent}{C}\n".encode())
    assert (first.id, first.error, third.id, third.error) == ("a", "", "c", "")
    assert (second.id, second.line) == ("b", 2)
    assert cause in second.error


@pytest.mark.parametrize("indent", [2, "\t"])
def test_a_broken_script_in_an_array_spoils_no_other(indent):
    assert read(array(indent).replace('"b",', '"b"')) == ["a", "b!", "c"]


def test_an_array_that_was_cut_short_between_scripts_is_reported():
    assert read(f"[\n{A},\n{B},\n") == ["a", "b", "None!"]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_each_unicode_encoding_is_read(encoding):
    (entry,) = read_entries(text("José").encode(encoding))
    assert result(entry.data) == {"id": "José", "net": {"1": {"main": "10.00"}}}


def test_the_windows_code_page_is_read():
    assert decode("José’s\xa0hand\r\n".encode("cp1252")) == "José’s hand\n"


def test_one_stray_byte_garbles_nothing_else():
    assert decode("7♠ Jos".encode() + b"\xe9") == "7♠ José"


def test_a_binary_file_is_refused():
    with pytest.raises(MalformedError, match="not a text file"):
        decode(b"PK\x03\x04\x14\x00\x00\x00")


def test_cards_plays_and_numbers_are_read_as_typed():
    player = {"seat": "3", "bets": {"main": "$20"}, "cards": "6♠️, 5h 10d", "plays": "Double: 5"}
    data = script("Lucky-Lucky", ["9c", "10♥"], player, decks="2", surrender="TRUE")
    assert result(data)["net"] == {"3": {"main": "25.00"}}


def test_a_writers_own_notes_are_let_be():
    noted = script("sp21", "9D KC", {**seat("KS QH", "stand"), "player": "Al"})
    noted |= {"skill": "totals", "note": "table 4", "name": "Friday", "expect": "error"}
    assert result(noted) == result(ROUND)


def with_seat(**fields):
    return {"seats": [{**ROUND["seats"][0], **fields}]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rule": {"decks": 8}}, "use rules"),
        ({"soft17": "stand"}, '"soft17" is not a field of a script; it goes in "rules"'),
        ({"house_rules": {"soft17": "stand"}}, 'it goes in "rules"'),
        ({"star": 60000}, 'it goes in "meters"'),
        (with_seat(match_up=5), 'Seat 1: "match_up" is not a field of a seat; it goes in'),
        (with_seat(insurance=5), 'it goes in a seat\'s "plays"'),
        (with_seat(play="hit"), 'Seat 1: "play" is not a field of a seat; use plays'),
        (with_seat(plays="stnad"), 'Seat 1: "stnad" is not a play; use stand'),
        (with_seat(cards="KS 1H"), 'Seat 1: "1H" is not a card'),
        (with_seat(seat=8), '"8" is not a seat from 1 to 7'),
        (with_seat(seat=None), "a seat needs its number"),
        (with_seat(turned_away={"main": 10}), "Seat 1: turned_away must include a bet that breaks"),
        ({"seats": ROUND["seats"] * 2}, "Seat 1: it is listed twice"),
        ({"seats": []}, "one to seven seats"),
        ({"game": "sp-21"}, "use sp21"),
        ({"dealer": None}, 'needs "dealer"'),
        ({"format": 2}, "needs a newer Dealer Trainer"),
        ({"meters": {"club": 5}}, '"club" is not a meter'),
        ({"meters": {"star": -1}}, "only the reserve can be below zero"),
        ({"shoe": {"shuffle": "maybe"}}, "Shoe: shuffle must be true or false"),
        ({"late_bettor": 1}, "must have a STAX wager"),
    ],
)
def test_a_slip_is_refused_with_its_cause(change, message):
    assert message in refusal(ROUND | change)


def test_the_staging_fields_are_kept_and_change_no_settlement():
    player = seat("KS QH", "stand", stax=5)
    plain = script("sp21", "9D KC", player, player)
    staged = script("sp21", "9D KC", player | {"turned_away": {"main": 500}}, player)
    staged |= {"format": 1, "late_bettor": 2, "shoe": {"shuffle": "true", "cut_card": 3}}
    assert result(staged) == result(plain)
    kept = read_script(write_script(read_script(staged)))
    assert (kept.shoe, kept.late_bettor) == (ShoeNote(shuffle=True, cut_card=3), 2)
    assert kept.seats[0].turned_away == {"main": 500}
