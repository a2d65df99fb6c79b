"""Bets on some of the cards, and on the next card: what they pay, and when."""

from decimal import Decimal
from fractions import Fraction
from functools import cache

import pytest

from games.analysis.odds import Concern, price
from games.core.errors import RefusedError
from games.engine.judge import RoundJudge
from games.engine.judge.actions import read_action
from games.engine.judge.matching import right_action
from games.engine.rounds import settle
from games.files.variants.file import read_file
from games.rules.card_scopes import CardScope
from games.rules.conditions import written
from games.rules.read_conditions import read_when
from tests.games.floor_hands import hand, nets
from tests.games.own_tables import NARROWED, ROW, bet, table
from tests.games.rules.test_own_table import rules_of, script

PIT = table(*NARROWED, surrender="true")


def after_the_deal(result):
    """The steps after the first four cards: each bet's spot, or else the duty."""
    steps = [step.place.spot if step.settlement else step.duty for step in result.steps]
    return " ".join(steps[steps.index("deal") + 4 : -1])


@pytest.mark.parametrize(
    ("dealer", "cards", "plays", "net", "order"),
    [
        ("9C 8D", "7S 7S 7S", "hit", 5000, "deal call row turn"),
        ("9C 8D", "7S 7H 7S", "double", 500, "deal call row turn"),
        ("9C 8D", "7S 7S 7S TD", "split stand stand", 5000, "split deal row stand deal"),
        ("9C 8D", "7S 7H 2S 7D TD", "split hit stand stand", 50, "split deal row deal call"),
        ("9C 8D", "7S 7H 2S 3D", "hit hit stand", 50, "deal call row deal call stand"),
        ("9C 8D", "7S 9H KS", "hit", 3, "deal call main row turn"),
        ("9C 8D", "7S 7S", "stand", 100, "stand row turn"),
        ("9C 8D", "9H 7S", "surrender", -1, "main row turn"),
        ("9C 8D", "AS KH", "", -1, "main row turn"),
        ("AC 8D", "AS KH", "even_money", -1, "insurance main peek row turn"),
        ("KC AD", "7S 7H", "", 50, "peek turn row main"),
    ],
)
def test_a_bet_on_the_next_card_is_settled_once_that_is_known(dealer, cards, plays, net, order):
    result = settle(script(PIT, dealer, cards, plays, row=1))
    assert result.net[1]["row"] == net
    assert after_the_deal(result).startswith(order)


def test_a_bust_may_be_taken_before_or_after_its_bet_and_its_cards_stay_for_it():
    for verbs in (("pay", "take"), ("take", "pay")):
        dealing = RoundJudge(script(PIT, "9C 8D", "7S 9H KS", "hit", row=1))
        while not any(step.settlement for step in dealing.due):
            dealing.act(right_action(dealing))
        for verb in verbs:
            seat = dealing.layout.seats[1]
            assert len(dealing.layout.cards_showing(seat, seat.hands[0])) == 3
            at = ("1-row-0", "3") if verb == "pay" else ("1-main-0", "")
            assert [mark.right for mark in dealing.act(read_action(verb, *at)).marks] == [True]


@pytest.mark.parametrize(
    ("cards", "plays", "order"),
    [
        ("7S 7H 7D", "hit", "deal stand turn call stand turn call row main"),
        ("7S 7H 7D", "double", "deal turn call stand turn call row main"),
        ("7S 7H 7D TC", "split stand stand", "split deal row stand"),
    ],
)
def test_in_a_pitch_game_it_waits_until_all_three_cards_are_face_up(cards, plays, order):
    result = settle(script(table(ROW, decks=2, dealing="pitch"), "9C 8D", cards, plays, row=1))
    assert result.net[1]["row"] == 500
    assert after_the_deal(result).startswith(order)


def test_a_floor_hand_says_whether_the_next_card_was_split_off():
    entered = "7S TC/7S TD/7S TH"
    assert nets(hand(PIT, entered, row=1))["row"] == 100
    assert nets(hand(PIT, entered, "", {"first-resplit": "yes"}, row=1))["row"] == 5000


def test_a_bet_on_the_dealers_two_cards_waits_for_the_hole_card():
    result = settle(script(PIT, "KH QH", "QS KS", "stand", crown=1))
    assert result.net[1]["crown"] == 1000
    assert after_the_deal(result) == "peek stand turn call crown stand main"
    assert settle(script(PIT, "KH QD", "QS KS", "stand", crown=1)).net[1]["crown"] == 2


def test_such_a_bet_still_takes_the_up_card_as_its_third():
    trips = table(bet("Trips", "player and up card", ("Made", 9, "one rank, dealer suited")))
    assert settle(script(trips, "9H 8H", "9S 9C", "stand", trips=1)).net[1]["trips"] == 9
    assert settle(script(trips, "8H 9H", "9S 9C", "stand", trips=1)).net[1]["trips"] == -1


def test_sevens_in_a_row_has_its_known_edge():
    assert round(float(price(table(ROW, decks=6), "row").house_edge), 6) == 0.126061


@cache
def busts(held):
    """The chance that a dealer with these values busts, hitting soft 17 from six decks."""
    hard = sum(held)
    if hard > 16 or (1 in held and 8 <= hard <= 11):
        return Fraction(hard > 21)
    left = {value: (96 if value == 10 else 24) - held.count(value) for value in range(1, 11)}
    ways = sum(copies * busts(tuple(sorted((*held, value)))) for value, copies in left.items())
    return ways / (312 - len(held))


def test_a_bust_has_its_chance_under_each_up_card_from_a_full_shoe():
    lines = [(f"Up {up}", 1, f"bust, up hard total {up}") for up in range(1, 11)]
    edge = price(table(bet("Up", "dealer", *lines), decks=6, soft17="hit"), "up")
    known = [busts((up,)) * (4 if up == 10 else 1) / 13 for up in range(1, 11)]
    assert [line.chance for line in edge.lines[:-1]] == known


def test_a_rule_says_which_cards_each_condition_is_about():
    rules = rules_of(PIT)
    assert rules["row.first_card"].startswith("The player's first card is a 7.")
    assert rules["up_bust.ace"].startswith("The dealer's cards bust, and the up card is an A.")


def test_three_cards_never_come_with_a_dealer_blackjack():
    odd = bet("Odd", "player and next card", ("Late", 5, "count 3, dealer blackjack"))
    [warning] = price(table(odd), "odd").warnings
    assert (warning.concern, warning.line) == (Concern.NEVER_PAYS, "late")


def test_narrowed_conditions_are_written_as_they_read():
    when = read_when("First  Ranks 7; DEALER flush and dealer blackjack", CardScope.PLAYER)
    assert written(when) == "first ranks 7, dealer suited, dealer blackjack"


@pytest.mark.parametrize(
    ("cards", "text", "why"),
    [
        ("dealer", "player suited", "does not see the player's first two cards"),
        ("dealer", "first ranks 7", "does not see the player's first card"),
        ("player", "up ranks A", "does not see the up card"),
        ("player and next card", "dealer pair", "does not see the dealer's first two cards"),
        ("player", "first pair", "cannot be asked of the player's first card"),
        ("player", "match in rank", "use both match in rank"),
        ("player", "first", "needs a condition after it"),
        ("player", "first player suited", "is not a condition"),
    ],
)
def test_a_condition_that_does_not_fit_its_cards_is_refused(cards, text, why):
    with pytest.raises(RefusedError, match=why):
        read_when(text, CardScope(cards))


@pytest.mark.parametrize(("after", "faults"), [("dealer suted", 1), ("blackjack only", 0)])
def test_a_misspelled_narrowed_condition_is_not_taken_for_a_comment(after, faults):
    text = f"[variant]\ngame = blackjack\n[bet a]\ncards = player\nA = 2 when first has A ; {after}"
    assert len(read_file(text, Decimal(400)).faults) == faults
