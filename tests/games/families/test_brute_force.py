"""The short cuts, held against whole rounds settled one by one from a shoe of a few ranks."""

from collections import Counter
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from math import comb

import pytest

from games.analysis.odds import price
from games.core.cards import read_cards
from games.core.totals import dealer_must_draw, is_blackjack
from games.engine.plays import Move, Play
from games.engine.rounds import play, settle
from games.engine.scripts.script import Script, SeatScript
from games.families.blackjack.choices import ScriptedChoices
from tests.games.variants import approved, edited

STAKE = Decimal(5)
ASIDE = read_cards("TS 9H")  # a hand from outside the shoe, which leaves the shoe full


def small(game, ranks, **options):
    variant = approved(game, **options)
    return replace(variant, game=replace(variant.game, ranks=ranks))


def suitless(variant):
    return sorted(card._replace(suit="S") for card in variant.shoe_cards)


class Standing(ScriptedChoices):
    def play(self, seat, turn, up):
        return Play(Move.STAND)


def script(variant, wagers, cards, dealer):
    return Script(variant, (SeatScript(1, dict.fromkeys(("main", *wagers), STAKE), cards),), dealer)


def stood(variant, wager, cards, dealer):
    """Cards that the dealer has no call to draw are let be."""
    written = script(variant, [wager], cards, dealer)
    return play(written, Standing(written, {})).net[1]


def deals(stock, wants_more, cards=(), chance=Fraction(1)):
    if not wants_more(cards):
        yield cards, chance
        return
    for card, count in stock.items():
        left = stock - Counter([card])
        yield from deals(left, wants_more, (*cards, card), chance * count / stock.total())


def assert_same_chances(variant, wager, results):
    counted, priced = Counter(), Counter()
    for net, chance in results:
        counted[Fraction(net) / Fraction(STAKE)] += chance
    for line in price(variant, wager).lines:
        priced[line.net] += line.chance
    assert priced == counted


@pytest.mark.parametrize(
    ("variant", "wager"),
    [
        (small("lucky-lucky", "678", decks=3), "lucky_lucky"),
        (small("in-between", "246", decks=2), "in_between_toke"),
        (small("sp21", "QK"), "match_up"),
    ],
)
def test_three_card_bets(variant, wager):
    results = (
        (stood(variant, wager, cards[:2], (cards[2], *ASIDE, *ASIDE))[wager], chance)
        for cards, chance in deals(Counter(variant.shoe_cards), lambda cards: len(cards) < 3)
    )
    assert_same_chances(variant, wager, results)


@pytest.mark.parametrize(
    ("variant", "wager"),
    [
        (small("sp21", "KA"), "stax"),
        (small("sp21", "K"), "match_down"),
    ],
)
def test_bets_on_the_hole_card(variant, wager):
    results = (
        (stood(variant, wager, cards[:2], (*cards[2:], *ASIDE))[wager], chance)
        for cards, chance in deals(Counter(variant.shoe_cards), lambda cards: len(cards) < 4)
    )
    assert_same_chances(variant, wager, results)


@pytest.mark.parametrize(
    ("variant", "wager"),
    [
        (small("in-between", "6KA", decks=1, soft17="stand", buster_table="F"), "buster"),
        (small("lucky-lucky", "58", decks=3), "lucky_break"),
        (small("lucky-lucky", "6QK", decks=1, lucky_break_multiplier="instead"), "lucky_break"),
    ],
)
def test_break_bets(variant, wager):
    def draws(cards):
        return dealer_must_draw(cards, variant.rules.hits_soft_17)

    shoe = suitless(variant) if wager == "buster" else variant.shoe_cards
    results = (
        (stood(variant, wager, ASIDE, dealer)[wager], chance)
        for dealer, chance in deals(Counter(shoe), draws)
    )
    assert_same_chances(variant, wager, results)


def test_free_bonus():
    variant = small("in-between", "2KA", decks=2, free_bonus="B1")

    def wants_more(cards):
        return len(cards) < 2 or (is_blackjack(cards[:2]) and dealer_must_draw(cards[2:], True))

    worth = sum(
        chance * Fraction(stood(variant, "buster", cards[:2], cards[2:]).get("free_bonus", 0))
        for cards, chance in deals(Counter(suitless(variant)), wants_more)
        if len(cards) > 2
    )
    assert price(variant, "buster").free_bonus.worth == worth > 0


@pytest.mark.parametrize("wager", ["lucky_3", "bonus_4"])
def test_toss_side_bets_with_pays_that_turn_the_best_toss_around(wager):
    variant = small("toss-one", "7QKA")
    variant = edited(variant, "lucky_3", {"blackjack": 50, "21": 7, "suited_blackjack": 0})
    hands = list(combinations(variant.shoe_cards, 4))
    results = (
        (settle(script(variant, [wager], cards, ASIDE * 2)).net[1][wager], Fraction(1, len(hands)))
        for cards in hands
    )
    assert_same_chances(variant, wager, results)


@pytest.mark.parametrize(
    "options", [{}, {"ace_kicker": "low", "dealer_blackjack": "is_21", "blackjack_pays": "6:5"}]
)
def test_toss_one_main_bet(options):
    variant = small("toss-one", "479KA", **options)
    shoe = suitless(variant)
    whole = comb(len(shoe), 4) * comb(len(shoe) - 4, 4)

    def results():
        for mine, ways in Counter(combinations(shoe, 4)).items():
            left = (Counter(shoe) - Counter(mine)).elements()
            for theirs, more in Counter(combinations(left, 4)).items():
                net = settle(script(variant, [], mine, theirs)).net[1]["main"]
                yield net, Fraction(ways * more, whole)

    assert_same_chances(variant, "main", results())
