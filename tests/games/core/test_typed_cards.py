"""Reading a hand as people type it."""

import pytest

from games.core.cards import read_cards
from games.core.errors import RefusedError
from games.core.poker import flushes
from games.core.typed_cards import read_typed_hand


@pytest.mark.parametrize(
    "text",
    [
        "AS JK TH 6D 6C JS KH",
        "as,joker,10h,6d,6c,js,kh.",
        "ASJKTH6D6CJSKH",
        "10HJK 6D6CJSKHAS",
        "A♠️ 🃏 10❤️ 6♢ 6♣ J♠ K♥",
        "A-s / * / 10-h / 6-d / 6-c / J-s / K-h",
        "a s  jkr  10 h  6 d  6 c  j s  k h",
        "Ace of Spades, Joker, ten of hearts, six diamonds, 6 of clubs, jack spade and king of hearts",
        "ＡＳ\u00a0JK\tTH 6D 6C JS KH",
    ],
)  # fmt: skip
def test_every_spelling_gives_the_same_cards(text):
    assert set(read_typed_hand(text, 7)) == set(read_cards("AS JK TH 6D 6C JS KH"))


@pytest.mark.parametrize(
    ("text", "ranks"),
    [
        ("K K 7 7 A 10 2", "2 7 7 A K K T"),
        ("k-k-7-7-jk-4-2", "2 4 7 7 JK K K"),
        ("9TJKA22", "2 2 9 A J K T"),
        ("ace six seven deuce 6 6 6", "2 6 6 6 6 7 A"),
    ],
)
def test_cards_with_no_suits_are_all_different_and_make_no_flush(text, ranks):
    cards = read_typed_hand(text, 7)
    assert sorted(card.rank for card in cards) == ranks.split()
    assert len(set(cards)) == 7
    assert not list(flushes(cards))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("AS KH", "a hand has 7 cards, and you have typed 2"),
        ("AS KH 9X 2C", '"9x" is not a card'),
        ("AS 1H", '"1h" is not a card'),
        ("AS KH 9 2C 3C 4C 5C", "the 9 has no suit"),
        ("AS KH as 2C 3C 4C 5C", "the ace of spades 2 times, but a deck has 1"),
        ("JK KH joker 2C 3C 4C 5C", "the joker 2 times"),
        ("9 9 9 9 9 2 3", "the 9 5 times, but a deck has 4"),
    ],
)
def test_a_refusal_names_its_cause(text, words):
    with pytest.raises(RefusedError, match=words):
        read_typed_hand(text, 7)
