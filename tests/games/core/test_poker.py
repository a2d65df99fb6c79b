"""Poker ranks, against treys, which is an independent evaluator that knows no joker."""

from itertools import combinations_with_replacement, cycle, groupby, pairwise
from random import Random

import pytest

from games.core.cards import JOKER, RANKS, SUITS, Card, deck, read_card, read_cards
from games.core.poker import Category, rank_of
from tests.games import other_evaluator


def every_kind_of_hand(size):
    """One hand for each set of ranks, and one more for each that can be of one suit."""
    for ranks in combinations_with_replacement(RANKS, size):
        if len(set(ranks)) > 1 or size < 5:
            yield tuple(map(Card, ranks, cycle(SUITS)))
        if len(set(ranks)) == size:
            yield tuple(Card(rank, "S") for rank in ranks)


@pytest.mark.parametrize("wheel_second", [False, True])
def test_every_kind_of_hand_ranks_as_the_other_evaluator_has_it(wheel_second):
    natural = list(every_kind_of_hand(5))
    assert len(natural) == 7462
    hands = [*natural, *((*four, JOKER) for four in every_kind_of_hand(4))]
    ranked = sorted(
        (other_evaluator.strength(h, wheel_second), rank_of(h, wheel_second)) for h in hands
    )
    equals = [{rank for _, rank in same} for _, same in groupby(ranked, key=lambda each: each[0])]
    assert all(len(same) == 1 for same in equals)
    assert all(lower < higher for [lower], [higher] in pairwise(equals))


def test_the_order_and_the_suits_of_cards_break_no_tie():
    rng = Random(0)
    for _ in range(300):
        hand = rng.sample([*deck(), JOKER], 5)
        suits = dict(zip(SUITS, rng.sample(SUITS, 4), strict=True)) | {"": ""}
        assert rank_of([Card(c.rank, suits[c.suit]) for c in hand[::-1]]) == rank_of(hand)


@pytest.mark.parametrize(
    ("cards", "category", "words"),
    [
        ("AS AH AD AC JK", Category.FIVE_ACES, "five aces"),
        ("JK KS QS JS TS", Category.STRAIGHT_FLUSH, "a royal flush"),
        ("KS KH JK 5D 3C", Category.ONE_PAIR, "a pair of kings"),
        ("AS JK 9H 9D 9C", Category.FULL_HOUSE, "a full house, 9s over aces"),
        ("JK 9H 7H 4H 2H", Category.FLUSH, "an ace-high flush"),
        ("8S 7H 6D JK 4C", Category.STRAIGHT, "an 8-high straight"),
        ("AS 2H 3D 4C 5S", Category.STRAIGHT, "the A-2-3-4-5 straight"),
        ("QS KH AD 2C 3S", Category.HIGH_CARD, "ace high"),
        ("AS JK", Category.ONE_PAIR, "a pair of aces"),
    ],
)
def test_a_hand_has_its_name(cards, category, words):
    rank = rank_of(read_cards(cards))
    assert (rank.category, rank.words) == (category, words)


def test_the_joker_makes_whichever_straight_is_better():
    cards = read_cards("JK 2H 3D 4C 5S")
    assert rank_of(cards).words == "a 6-high straight"
    assert rank_of(cards, wheel_second=True).words == "the A-2-3-4-5 straight"


def test_the_joker_is_read_and_shown():
    assert read_card("jk") == read_card("Joker") == JOKER
    assert (JOKER.code, str(JOKER), JOKER.spoken, JOKER.is_red) == ("JK", "Joker", "joker", False)
