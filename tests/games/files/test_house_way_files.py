"""The house way in a variant file."""

from random import Random

import pytest

from games.files.variants.file import read_file
from games.files.variants.writing import write_file
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS, WAGER_CAP
from games.rules.variant import Variant

GAME = GAMES["pai-gow"]


def read(*lines, game="pai-gow"):
    return read_file("\n".join(["[variant]", f"game = {game}", "[House Way]", *lines]), WAGER_CAP)


def test_every_choice_is_written_in_words_and_read_back():
    rng = Random(0)
    choices = {key: list(OPTIONS[key].choices) for key in GAME.house_way_options}
    for each in choices.values():
        rng.shuffle(each)
    for at in range(max(map(len, choices.values()))):
        room = Variant.approved(GAME, {key: each[at % len(each)] for key, each in choices.items()})
        text = write_file("Pit", room)
        assert "way_" not in text
        assert text.isascii()
        assert read_file(text, WAGER_CAP).variant == room
    standard = write_file("Pit", Variant.approved(GAME))
    assert "\nTwo pairs: low and high = Split, unless you have an ace\n" in standard
    assert "\n# Three pairs: Put the highest pair low\n" in standard


@pytest.mark.parametrize(
    "line",
    [
        "two pairs - Low and Low=split unless you have an ACE.",
        "Two pairs: low and low = “Split, unless you have an ace”  # page 4",
        "way_low_low = ace",
    ],
)
def test_case_and_punctuation_do_not_matter_and_other_rows_stay_standard(line):
    assert read(line).variant == Variant.approved(GAME, {"way_low_low": "ace"})


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (
            ["Three aces = Sometimes"],
            ['Line 4: Three aces: "Sometimes" is not allowed', 'use "Put one ace low", ', '"Never split"'],
        ),
        (
            ["Two pairs: low and lower = Never split"],
            ['"two pairs: low and lower" is not a row', '"Three of a kind, with a straight or flush"'],
        ),
        (["Three pairs = Never split"], ["not a row of the house way that a room can change"]),
        (["Five aces = aces", "[rules]", "way_five_aces = kings"], ["already given on line 4"]),
    ],
)  # fmt: skip
def test_a_wrong_line_is_named_with_its_choices(lines, words):
    (fault,) = read(*lines).faults
    assert [each for each in words if each not in fault] == []


def test_a_game_with_no_house_way_says_so():
    assert read("Five aces = aces", game="baccarat").faults == ["Line 4: Baccarat has no house way"]
