"""Settling one seat's hand from what a supervisor knows about it."""

import json
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from functools import cache
from random import Random

import pytest

from games.core.errors import RefusedError
from games.engine.floor_hands.diagnosis import diagnose
from games.engine.floor_hands.hand import SEAT
from games.engine.floor_hands.settling import (
    asking_about,
    details_asked,
    settle_floor_hand,
)
from games.engine.judge import RoundJudge
from games.engine.judge.actions import Action, Verb
from games.engine.judge.payouts import settling
from games.engine.rounds import settle
from games.engine.scripts import read_script, write_script
from games.engine.steps import Place
from games.engine.topics import skill_keys
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import expected, judge_for
from games.training.drills.hand_questions import questions_about
from games.training.staging import stage
from tests.games.families.test_examples import EXAMPLES
from tests.games.floor_hands import hand, nets, seen_at
from tests.games.own_tables import EVERY_KIND, NARROWED, TWENTY, table


def approved(game, **options):
    return Variant.approved(GAMES[game], options)


REDOUBLE = approved("sp21", redouble="true", soft17="hit")
TABLES = {key: approved(key) for key in GAMES} | {
    "own bets": table(*EVERY_KIND, surrender="true"),
    "narrowed bets": table(*NARROWED, surrender="true"),
    "redouble": REDOUBLE,
    "baccarat to a nickel": approved("baccarat", commission_to="0.05"),
    "baccarat with no commission": approved("baccarat", banker_pays="seven_pushes"),
    "pai gow with no commission": approved("pai-gow", main_pays="queen_pushes"),
    "free bonus": approved("in-between", free_bonus="B1"),
}


@cache
def staged_seats(name):
    variant = TABLES[name]
    scripts = [stage(variant, skill, Random(str(skill)), (2,)) for skill in skill_keys(variant)]
    return [(script, each.seat) for script in scripts for each in script.seats]


def test_each_seat_of_each_worked_example_gets_its_known_pay():
    checked = 0
    for example in (each for each in EXAMPLES if each["expect"] != "error"):
        for number, known in example["expect"]["net"].items():
            entered = seen_at(read_script(example), int(number))
            assert nets(entered) == {k: Decimal(v) for k, v in known.items()}, example["id"]
            checked += 1
    assert checked > 70


@pytest.mark.parametrize("name", TABLES)
def test_a_staged_seat_for_every_skill_is_paid_as_at_the_table(name):
    for script, number in staged_seats(name):
        entered = seen_at(script, number)
        assert nets(entered) == settle(script).net[number], write_script(script)
        made = settle_floor_hand(entered).script
        stored = read_script(json.loads(json.dumps(write_script(made))), variant=made.variant)
        assert settle(stored).net[SEAT] == settle(script).net[number]


@pytest.mark.parametrize("name", TABLES)
def test_leaving_out_the_dealers_later_cards_is_refused_or_changes_no_pay(name):
    shortened = 0
    for script, number in staged_seats(name)[::2]:
        whole, known = seen_at(script, number), settle(script).net[number]
        for wager, stake in whole.bets.items():
            details = {k: v for k, v in whole.details.items() if k != "parlay"}
            if wager == "main" and details != whole.details:
                continue
            for count in range(len(whole.dealer)):
                part = replace(whole, bets={wager: stake}, dealer=whole.dealer[:count])
                found = None
                with suppress(RefusedError):
                    found = nets(part)[wager]
                if found is not None and (count or "even_money" not in details):
                    assert found == known[wager], (wager, count, write_script(script))
                    shortened += 1
    assert shortened or TABLES[name].game.table_hands  # whose every card decides the round


@pytest.mark.parametrize("name", TABLES)
def test_a_labeled_hand_asks_about_that_bet_and_names_the_same_mistake(name):
    for script, number in staged_seats(name)[::4]:
        settled = settle_floor_hand(seen_at(script, number))
        for bet in settled.bets:
            labeled = asking_about(settled.script, bet.step.place, bet.due.skill)
            (question,) = questions_about(labeled)
            assert (question.script.skill, question.script.focus) == (bet.due.skill, SEAT)
            dealing = judge_for(*question)
            first = dealing.due[0]
            if bet.due.stake and first.settlement and first.place == bet.step.place:
                paid = abs(bet.due.net) + bet.due.stake
                marks = dealing.act(settling(first.place, bet.due.stake, paid)).marks
                # Where commission may be taken back, even money is judged once it is called done.
                mark = (marks or dealing.act(Action(Verb.SWEEP)).marks)[0]
                assert diagnose(bet, paid, script.variant).mistake == mark.mistake


@pytest.mark.parametrize(
    ("entered", "known"),
    [
        (hand("lucky-lucky", "6S 7S", "8S", lucky_lucky=5), {"lucky_lucky": 500}),
        (hand("bet-the-set", "KS QS", bet_the_set=5), {"bet_the_set": -5}),
        (hand("blackjack", "KS 6S 9D", main=25), {"main": -25}),
        (hand("blackjack", "AS KS", "9D", main=10), {"main": 15}),
        (hand("blackjack", "9S KS", "AD QD", {"insure": "12.50"}), {"insurance": 25}),
        (hand("sp21", "6S 7S 8S", main=10), {"main": 30}),
        (hand("toss-one", "KS QS JS 9D", main=10), {"main": -10}),
        (hand("lucky-lucky", "KS 9S 8D", lucky_break=5), {"lucky_break": -5}),
        (hand(table(TWENTY), "QH QH", "9D", twenty=1), {"twenty": 19}),
        # The Super Bonus goes by the main bet, which was left out.
        (hand("sp21", "7S 7S 7S", "7D", match_up=5), {"match_up": 30}),
        # The dealer drew for the other seats.
        (hand("blackjack", "KS 6S 9D", "2C 3C KD 5D", main=25), {"main": -25}),
        # A detail that was filled in before the cards were changed.
        (
            hand("blackjack", "KS QS", "9D 9C", {"double-1": "10", "insure": "5"}, main=10),
            {"main": 10},
        ),
        (hand("blackjack", "8S 9D/8D KC/8H 2C 3C", "9C 8C", main=10), {"main": 0}),
    ],
)
def test_only_what_decides_the_bet_is_needed(entered, known):
    assert nets(entered) == known


def test_a_rooms_changed_pay_is_the_right_pay():
    variant = approved("lucky-lucky").with_pays({"lucky_lucky": {"suited_678": Fraction(77)}})
    assert nets(hand(variant, "6S 7S", "8S", lucky_lucky=5)) == {"lucky_lucky": 385}


@pytest.mark.parametrize(
    ("entered", "words"),
    [
        (hand("blackjack", "", main=5), "Add the player's cards"),
        (hand("blackjack", "KS", main=5), "Add the player's second card"),
        (hand("blackjack", "KS QS", "9D 9C"), "at least one bet"),
        (hand("lucky-lucky", "6S 7S", lucky_lucky=5), "dealer's up card.*the Lucky Lucky"),
        (hand("blackjack", "AS KS", "KD", main=5), "dealer's hole card.*the main bet"),
        (hand("blackjack", "9S KS", "AD", {"insure": "5"}), "hole card.*the insurance"),
        (hand("sp21", "9S KS", "2D", match_down=5, match_up=5), "hole card.*the Match Down$"),
        (hand("sp21", "AS KS", "AD", stax=5), "hole card.*the STAX"),
        (hand("sp21", "7S 7S 7S", main=5), "up card"),
        (hand("sp21", "KS KD", "KC", stax=5), "wins the Diamond meter. Enter its amount"),
        (hand(table(TWENTY), "QH QH", "KD", twenty=1), "hole card.*the Twenty"),
        (hand("blackjack", "KS QS", "9D 7C", main=5), "must draw to 9♦ 7♣, which is 16"),
        (hand("blackjack", "KS QS", "9D 9C 2H", main=5), "is 18, so the dealer does not draw. Remove 2♥"),
        (hand("blackjack", "KS QS 5D 2C", main=5), "because it is 25. Remove 2♣"),
        (hand("blackjack", "2S 3S 5D", "AD KD", main=5), "dealer has blackjack"),
        (hand("blackjack", "8S 9D/7D KC", "9C 8C", main=5), "8♠ 7♦ cannot be split"),
        (hand("blackjack", "8S 9D/8D", "9C 8C", main=5), "Hand 2 needs at least two cards"),
        (hand("blackjack", "AS 2D 3D/AD 5C", "9C 8C", main=5), "Hand 1: .*one card. Remove 3♦"),
        (hand("blackjack", "5S 6D 9D", "9C 8C", {"double-1": "11"}, main=10), "^a double of .11 is over"),
        (hand("blackjack", "AS KD", "AC", {"even_money": "yes", "insure": "5"}, main=10), "Remove one"),
        (hand("sp21", "TS 9D", main=5), "has no 10s"),
        (hand(approved("bet-the-set", decks=1), "9D 9D", bet_the_set=5), "9♦ is entered 2 times"),
        (hand("toss-one", "2S 3S 4S", bonus_4=5), "player's next card, after 2♠ 3♠ 4♠"),
        (hand("toss-one", "2S 3S 4S 5S", "KD", main=5), "dealer's next card, after K♦"),
        (hand("toss-one", "2S 3S 4S 5S 6S", bonus_4=5), "Remove 6♠"),
        (hand("blackjack", "AS KS", "9D", main="7.33"), "smallest coin"),
        (hand("blackjack", "AS KS", "9D", main=2_500_000), "decimal point"),
    ],
)  # fmt: skip
def test_what_is_missing_or_impossible_is_named(entered, words):
    with pytest.raises(RefusedError, match=words):
        settle_floor_hand(entered)


@pytest.mark.parametrize(
    ("entered", "asked"),
    [
        (hand("lucky-lucky", "KS 9D", "9C", lucky_lucky=5), []),
        (hand("blackjack", "5S 6D 9D", "AC", main=5), ["double-1", "insure"]),
        (hand("blackjack", "AS KD", "AC", main=5), ["insure", "even_money"]),
        (hand(approved("blackjack", blackjack_pays="6:5"), "AS KD", "AC", main=5), ["insure"]),
        (hand("sp21", "AS KD", "9C", stax=5), []),
        (hand("sp21", "KS KD", "KC", stax=5), ["meter"]),
        (hand("sp21", "KS KD", "KC", match_up=5), []),
        (hand("toss-one", "2S 3S 4S 5S", main=5), []),
        (hand("toss-one", "KS QD 5S 6S", main=5), ["toss"]),
    ],
)
def test_a_detail_is_asked_only_when_the_cards_allow_it(entered, asked):
    assert [each.key for each in details_asked(entered)] == asked


@pytest.mark.parametrize(
    ("entered", "paid", "mistake"),
    [
        (hand("blackjack", "AS KS", "9D", main=25), "37.50", None),
        (hand("blackjack", "AS KS", "9D", main=25), "25", "even_money_on_blackjack"),
        (hand("blackjack", "AS KS", "9D", main=25), "30", "other_table"),
        (hand("blackjack", "AS KS", "9D", main=25), "62.50", "included_stake"),
        (hand("blackjack", "AS KS", "9D", main=25), "-25", "took_a_winner"),
        (hand("blackjack", "KS 8S", "9D 9C", main=25), "25", "paid_a_push"),
        (hand("lucky-lucky", "6S 7S", "8S", lucky_lucky=5), "150", "wrong_line"),
        (hand("sp21", "6S 7S 8S", "", {"double-1": "10"}, main=10), "60", "bonus_on_double"),
        (hand("sp21", "9S KD", "9C", stax=5), "0", None),
        (hand("sp21", "9S KD", "9C", stax=5), "5", "returned_stax"),
        (hand("sp21", "9S KD", "9C", stax=5), "77", "paid_a_loser"),
        (hand("sp21", "AS KS", "9C", stax=5), "0", "missed_winner"),
        (hand("sp21", "AS KS", "AS KS", {"meter": "61234.56"}, stax=5), "61234.56", None),
        (hand("sp21", "AS KS", "AS KS", {"meter": "61234.56"}, stax=5), "5000", "wrong_amount"),
        (hand("sp21", "9S KD", "7C", {"envy": "yes"}), "0", "forgot_wager"),
    ],
)
def test_the_likely_mistake_is_named(entered, paid, mistake):
    (bet,) = settle_floor_hand(entered).bets
    found = diagnose(bet, Decimal(paid), entered.variant)
    assert found.mistake == mistake
    assert "You " not in found.explanation
    assert "Seat" not in found.explanation


def test_another_hands_stax_award_is_a_wrong_hand_on_the_terminal():
    suited = hand("sp21", "AS KS", "9C", stax=5)
    plain = nets(hand("sp21", "AS KD", "9C", stax=5))["stax"] + 5
    assert (
        diagnose(settle_floor_hand(suited).bets[0], plain, suited.variant).mistake == "wrong_hand"
    )


def test_no_explanation_names_a_card_that_was_filled_in():
    for name, variant in TABLES.items():
        for script, number in staged_seats(name)[::4]:
            whole = seen_at(script, number)
            for wager in whole.bets:
                part = replace(whole, bets={wager: whole.bets[wager]}, dealer=whole.dealer[:1])
                with suppress(RefusedError):
                    settled = settle_floor_hand(part)
                    filled = set(settled.script.dealer) - set(part.cards)
                    said = " ".join(diagnose(b, 1, variant).explanation for b in settled.bets)
                    assert not [card for card in filled if str(card) in said], said


def test_a_bet_over_the_limit_is_paid_and_can_be_dealt_again():
    entered = hand("in-between", "AS KS", "9D", main="600.25")
    assert nets(entered) == {"main": Decimal("900.25")}
    data = write_script(settle_floor_hand(entered).script)
    dealing = RoundJudge(read_script(data))
    refusal = dealing.act(Action(Verb.REFUSE, Place(SEAT)))
    assert (refusal.marks, "bad bet" in refusal.notice) == ([], True)
    while not dealing.finished:
        assert all(mark.right for mark in dealing.act(expected(dealing)).marks)
    with pytest.raises(RefusedError, match="over the"):
        read_script({**data, "limits_waived": False})


def test_a_family_that_says_nothing_about_floor_hands_still_has_them(toy_game):
    assert nets(hand("last-digit", "", "4C 4D", twins=2)) == {"twins": 24}
    with pytest.raises(RefusedError, match="table's next card, after 4♣"):
        settle_floor_hand(hand("last-digit", "", "4C", main=20))
