"""Setting hands by the standard house way, and by every other that a room can save."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from games.core.cards import read_cards
from games.families.pai_gow.house_way import PAIR_GROUPS, ROWS, set_hand
from games.families.pai_gow.house_way_manual import chapters
from games.families.pai_gow.staging.house_way_hands import ROW_SIDES, examples, fits_row
from games.families.pai_gow.staging.sketch import find_hand
from games.families.pai_gow.tests import by_the_book as book
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from games.training.exams.touched import touched

GAME = GAMES["pai-gow"]
STANDARD = Variant.approved(GAME)
CHOICES = {key: list(OPTIONS[key].choices) for key in GAME.options if OPTIONS[key].section}
ONE_CHANGE = [
    (row, choice)
    for row in ROWS
    for choice in CHOICES.get(row, ())
    if choice != STANDARD.rules.value(row)
]
house_ways = st.fixed_dictionaries({key: st.sampled_from(each) for key, each in CHOICES.items()})


def hands_of_every_row(rules, rng, each=1):
    for row, sides in ROW_SIDES.items():
        for side in sides * each:
            yield find_hand(side.recipe, fits_row(row, side, rules), GAME.deck, rules, rng)


def lows(cards, rules):
    return {frozenset(each.low) for each in set_hand(cards, rules).settings}


def test_the_standard_house_way_is_the_written_one():
    rng = Random(0)
    # Few ranks, or few suits, bring the rare hands that have more than one thing in them.
    packs = [GAME.deck, *([c for c in GAME.deck if c.rank in few] for few in ("AKQJT JK", "A2345 JK", "AK72 JK"))]  # fmt: skip
    packs.append([card for card in GAME.deck if not card.is_red])
    dealt = [tuple(rng.sample(pack, 7)) for pack in packs for _ in range(300)]
    for cards in (*dealt, *hands_of_every_row(STANDARD.rules, rng, 4)):
        assert lows(cards, STANDARD.rules) == book.standard_lows(cards), cards


@settings(max_examples=25, derandomize=True, deadline=None)
@given(house_ways, st.integers(0, 10**6))
def test_every_house_way_sets_every_hand_and_never_fouls(options, seed):
    room, rng = Variant.approved(GAME, options), Random(seed)
    rules, shown = room.rules, (cards for row in ROWS for cards in examples(row, room))
    dealt = (tuple(rng.sample(GAME.deck, 7)) for _ in range(60))
    for cards in (*dealt, *shown, *hands_of_every_row(rules, rng)):
        right = lows(cards, rules)
        assert right
        assert all(len(low & set(cards)) == 2 and not book.is_foul(cards, low) for low in right)


@pytest.mark.parametrize(
    ("option", "cards", "standard", "changed"),
    [
        ("way_five_aces=aces", "AS AH AD AC JK KS KH", "KK", "AA"),
        ("way_four_low=split", "4S 4H 4D 4C KS 9H 7D", "K9", "44"),
        ("way_four_medium=ace", "9S 9H 9D 9C KS 6H 2D", "K6", "99"),
        ("way_four_high=ace_king", "JS JH JD JC AS 6H 2D", "A6", "JJ"),
        ("way_four_top=king", "AS AH AD AC KS 6H 2D", "AA", "K6"),
        ("way_full_house=split", "9S 9H 9D 2C 2S AH KD", "AK", "22"),
        ("way_full_house=low", "9S 9H 9D 6C 6S AH KD", "66", "AK"),
        ("way_full_house=any", "9S 9H 9D QC QS JK KD", "QQ", "AK"),
        ("way_three_straight=ignore", "8S 8H 8D 9C TS JH QD", "88", "QJ"),
        ("way_three_aces=keep", "AS AH AD JC 9S 6H 2D", "AJ", "J9"),
        ("way_three_aces=straight", "AS AH JK KC QS JH 3D", "AK", "A3"),
        ("way_low_high=ace_to_5", "QS QD 6H 6C AS 9D 2H", "A9", "66"),
        ("way_low_high=ace_to_5", "QS QD 5H 5C AS 9D 2H", "A9", "A9"),
        ("way_three=kings", "KS KH KD TC 8S 6H 2D", "T8", "KT"),
        ("way_two_pairs_straight=small", "8S 8H 7D 7C 6S 5H 4D", "77", "87"),
        ("way_two_pairs_straight=always", "KS KH QD QC JS TH 9D", "QQ", "KQ"),
        ("way_low_low=queen", "6S 6D 3H 3C QS 9D 8H", "33", "Q9"),
        ("way_low_medium=ace", "8S 8D 3H 3C KS TD 6H", "KT", "33"),
        ("way_medium_high=keep", "QS QD 8H 8C 6S 4D 2H", "88", "64"),
        ("way_top_pair=king", "AS JK 4H 4C KS 9D 7H", "44", "K9"),
        ("way_pair_straight=big_pair", "AS KH QD JC TS TH 4D", "T4", "AK"),
        ("way_pair_straight=aces", "AS JK KD QC JS 6H 4D", "64", "KQ"),
        ("way_pair_straight=better_low", "9S 8H 7D 6C 5S 5H 2D", "52", "98"),
        ("way_straight=best_high", "9S 8H 7D 6C 5S 4H KD", "K9", "K4"),
        ("way_pair_groups=6-9-12", "QS QD 3H 3C AS 9D 7H", "A9", "33"),
    ],
)
def test_each_choice_sets_a_hand_as_its_words_say(option, cards, standard, changed):
    room = Variant.approved(GAME, dict([option.split("=")]))
    for table, ranks in ((STANDARD, standard), (room, changed)):
        low = set_hand(read_cards(cards), table.rules).usual.low
        assert book.values(low) == [book.VALUE[rank] for rank in ranks]


def test_the_manual_has_every_row_once_and_names_the_rooms_own_ranks():
    rules = Variant.approved(GAME, {PAIR_GROUPS: "6-9-12"}).rules
    rows = [row for chapter in chapters(rules) for row in chapter.rows]
    assert sorted(row.key for row in rows) == sorted(ROWS)
    assert {"2–5 and 9–J", "Q–A and any other", "Four of a kind, 6–8"} <= {
        row.holding for row in rows
    }


def test_settings_of_equal_rank_are_all_right_and_the_best_high_hand_breaks_a_tie():
    assert len(lows(read_cards("JS JH JD JC 9S 6H 2D"), STANDARD.rules)) == 6
    assert lows(read_cards("9S 9H 8S 7S 6S 5S 2D"), STANDARD.rules) == {
        frozenset(read_cards("9H 2D"))
    }


@pytest.mark.parametrize(("row", "choice"), ONE_CHANGE)
def test_changing_one_row_asks_for_a_catch_up_on_that_row_alone(row, choice):
    room = Variant.approved(GAME, {row: choice})
    assert [str(each) for each in touched(STANDARD, room)] == [row]


# A hand with a pair of aces has no single ace, so there these choices mean "Always split".
NO_CHANGE = [
    (row, each) for row in ("way_four_top", "way_top_pair") for each in ("ace", "ace_king")
]


@pytest.mark.parametrize(("row", "choice"), [each for each in ONE_CHANGE if each not in NO_CHANGE])
def test_a_rows_hands_tell_each_choice_from_the_standard_one(row, choice):
    room = Variant.approved(GAME, {row: choice})
    for taught, habit in ((room, STANDARD), (STANDARD, room)):
        assert any(lows(cards, taught.rules) != lows(cards, habit.rules) for cards in examples(row, taught))  # fmt: skip


def test_moving_a_group_reopens_only_the_rows_that_use_it():
    room = Variant.approved(GAME, {PAIR_GROUPS: "7-11-13"})
    assert {str(each) for each in touched(STANDARD, room)} == {
        *("way_low_high", "way_medium_high", "way_high_high", "way_top_pair"),
        *("way_four_high", "way_four_top"),
    }
