"""Pai gow poker away from the practice table: floor hands, retraining, a live class and costs."""

from decimal import Decimal
from random import Random

import pytest

from games.analysis.costs import frequencies
from games.core.errors import RefusedError
from games.engine.floor_hands.diagnosis import diagnose, diagnose_misdeal
from games.engine.floor_hands.hand import SEAT
from games.engine.floor_hands.settling import asking_about, settle_floor_hand
from games.engine.jobs.customs import Customs
from games.engine.judge.actions import Action, Verb
from games.engine.scripts import read_script
from games.engine.skills import Skill
from games.engine.steps import Place
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.table_work.cases import Case, cases_at
from games.table_work.judge import TableWorkJudge
from games.table_work.staging import stage_job
from games.training.drills.one_answer import OneAnswerJudge
from games.training.live_class.answers import entry_of, judged, read_answer, right_answer, spread
from games.training.retraining.syllabus import Mispay, Syllabus
from tests.games.floor_hands import hand, nets

TABLE = Variant.approved(GAMES["pai-gow"])
# In each hand, the two low cards come last.
KINGS = "KS KD 5S 3D 2H 9H 7C"
FOUR_JACKS = "JS JH 8C 6S 4H JD JC"
SPLIT_WITH_A_KING = "5S 5D KH 9C 7D 3S 3C"
REALLY = {"misdealt": "yes"}


@pytest.mark.parametrize(
    ("player", "details", "bets", "paid", "right", "mistake"),
    [
        ("AS JK 8C 6S 4H QH TD", {}, {"main": 20}, 20, 19, "forgot_commission"),
        ("QH TD 8C 6S 4H AS JK", {}, {"main": 20}, 0, -20, "missed_foul"),
        ("AS AH 6C 4S 2C 9D 7D", {}, {"main": 20}, 19, 0, "gave_a_copy"),
        ("8D 9C JK JH QD 4C 2S", {}, {"main": 20}, -20, 0, "missed_joker"),
        ("8S 9C TS JH QD 8H 8D", {}, {"fortune": 4}, 8, 12, "straight_over_three"),
        (FOUR_JACKS, {}, {"fortune": 4}, -4, 100, "fortune_as_set"),
        (FOUR_JACKS, {}, {"fortune": 5}, 5, 0, "envy_on_own_hand"),
        (FOUR_JACKS, {"envy": "five_aces"}, {"fortune": 5}, 255, 250, "envy_on_own_hand"),
        (FOUR_JACKS, {"envy": "straight_flush"}, {"fortune": 5}, 0, 20, "missed_envy"),
    ],
)
def test_each_mistake_on_the_floor_is_named(player, details, bets, paid, right, mistake):
    bet = settle_floor_hand(hand(TABLE, player, KINGS, details, **bets)).bets[-1]
    found = diagnose(bet, Decimal(paid), TABLE)
    assert (bet.due.net, found.mistake) == (right, mistake)
    assert "Seat" not in found.explanation


@pytest.mark.parametrize(
    ("entered", "words"),
    [
        (hand(TABLE, "", KINGS, main=20), "Add the player's seven cards"),
        (hand(TABLE, FOUR_JACKS, "", main=20), "Add the dealer's seven cards"),
        (hand(TABLE, FOUR_JACKS, "KS KD", fortune=2), "needs seven cards, and you entered 2"),
        (hand(TABLE, "JK JK", KINGS, main=20), "Joker is entered 2 times"),
        (hand("blackjack", "JK 9S", "9D", main=20), "Blackjack has no Jokers"),
        (hand(TABLE, FOUR_JACKS, SPLIT_WITH_A_KING, main=20), "not set by this table's house way"),
        (
            hand(TABLE, "AS QH TD 8C 6S 4H 2C", "", {"envy": "five_aces"}, fortune=5),
            "another seat cannot have “Five aces”",
        ),
    ],
)
def test_a_hand_that_cannot_be_settled_is_refused_with_its_cause(entered, words):
    with pytest.raises(RefusedError, match=words):
        settle_floor_hand(entered)


def test_the_rooms_own_house_way_says_whether_the_dealer_set_wrongly():
    splits = TABLE.with_options({"way_low_low": "split"})
    assert nets(hand(splits, FOUR_JACKS, SPLIT_WITH_A_KING, main=20)) == {"main": 19}
    settled = settle_floor_hand(hand(TABLE, "", SPLIT_WITH_A_KING, REALLY))
    mistake, explanation = diagnose_misdeal(settled.misdeal)
    assert (settled.misdeal.step.skill, mistake) == ("way_low_low", "wrong_house_way")
    assert explanation.endswith("The dealer put 3♠ 3♣ in the low hand.")
    mispay = Mispay(settled.script, "way_low_low", Decimal(0), Decimal(0), mistake)
    syllabus = Syllabus.after([mispay], TABLE)
    assert syllabus.mispaid == ("way_low_low",)
    assert {"way_low_medium", "way_low_high"} <= set(syllabus.confused)


def test_envy_on_a_seats_own_hand_is_retrained_along_with_its_mispaid_fortune():
    settled = settle_floor_hand(hand(TABLE, FOUR_JACKS, fortune=5))
    mispays = [
        Mispay(asking_about(settled.script, b.step.place, b.due.skill), b.due.skill, b.due.stake, Decimal(5), "")
        for b in settled.bets
    ]  # fmt: skip
    assert [bet.step.place for bet in settled.bets] == [
        Place(SEAT, "fortune"),
        Place(SEAT, "bonus"),
    ]
    assert Syllabus.after(mispays, TABLE).mispaid == ("fortune.four_of_a_kind", "envy_due")
    assert Syllabus.after(mispays[1:], TABLE).mispaid == ("envy_due",)


def asking(skill, dealer, focus=0, **more):
    seats = [{"seat": 1, "cards": "AS JK QH TD 8C 6S 4H", "bets": {"main": 25}}]
    data = {"game": "pai-gow", "dealer": dealer, "seats": seats, "skill": skill, "focus": focus}
    return read_script(data | more)


def answer(script, verb, entry):
    step = OneAnswerJudge(script).due[0]
    action = read_answer(step, verb, entry)
    assert read_answer(step, verb, entry_of(action)) == action
    return judged(script, action)


def test_a_live_class_counts_settings_of_equal_rank_together():
    script = asking("way_pair_straight", "KH KS 9H 7H 5H 2H 3C")
    given = [answer(script, "set", low) for low in ("KS 3C", "3C KH", "KS KH", "KH KS")]
    assert [each[:2] for each in spread(right_answer(script).words, given)] == [
        ("K-3 low, with a flush", 1),
        ("K-K low", 2),
        ("K-3 low", 1),
    ]
    script = asking("way_full_house", "9S 9H 9D 5S 5C KD 2C")
    assert len({answer(script, "set", low) for low in ("9S 9H", "9D 9S", "9H 9D")}) == 1


def test_a_live_class_answers_the_dice_with_a_seat_and_a_reading_with_its_label():
    dice = asking("first_seat", KINGS, shoe={"dice": "2 3 5"})
    assert right_answer(dice).words == "Seat 5"
    assert answer(dice, "deliver", "0")[:2] == ("Dealer", "wrong_first_seat")
    assert answer(dice, "deliver", "5")[:2] == ("Seat 5", "")
    assert answer(asking("joker", KINGS, 1), "name", "high_card")[:2] == ("High card", "wrong_rank")


def test_table_work_has_no_signals_and_no_drawn_cards():
    twists = {case.twist for case in cases_at(TABLE, Customs())}
    assert {"caps", "pinches", "past_posts", "exposed", "miscounted"} <= twists
    assert twists.isdisjoint({"signals", "doubles", "insures", "extra_card", "overdrawn"})
    judge = TableWorkJudge(
        stage_job(TABLE, Customs(), Case(Skill.STRAY_CARD, "miscounted"), Random(1))
    )
    assert "find five" in judge.prompt
    [mark] = judge.act(Action(Verb.DELIVER, Place(3))).marks
    assert mark.mistake == "went_on_alone"


def test_the_frequencies_agree_with_the_published_odds():
    rates = frequencies("pai-gow")
    # The house way wins 28.6% of hands, and simulated players now and then set worse.
    assert 260 < rates["win"] + rates["odd_commission"] < 300
    # There are 307,472 hands of four of a kind, and 184,644 straight flushes.
    for bet in ("fortune", "envy"):
        ratio = rates[f"{bet}.four_of_a_kind"] / rates[f"{bet}.straight_flush"]
        assert float(ratio) == pytest.approx(307_472 / 184_644, rel=0.002)
