"""Irregularities and players' moves. Seats 1, 3 and 5 are playing, and the dealer has 18."""

import pytest

from games.core.cards import write_cards
from games.engine.jobs.customs import Customs
from games.engine.judge.score import Score
from games.table_work.cases import cases_at
from games.training.drills import judge_for
from tests.games.table_work.jobs import TABLE, action, in_a_round, slips, staged

REMEDIES = [
    ("stray_card", "face_up", 3, "burn"),
    ("stray_card", "drawn_in_error", 3, "deal @3"),
    ("stray_card", "overdrawn", 3, "burn"),
    ("missed_card", "no_cards", 3, "push @3"),
    ("missed_card", "one_card", 1, "deal @5, deal @1, deal @0"),
    ("missed_card", "one_card", 1, "deal @5, deal @0, deal @1"),
    ("missed_card", "dealer_missed", 1, "deal @3, deal @5, deal @0, deal @0"),
]
OFFENSES = ("caps", "pinches", "past_posts", "foreign", "young", "drunk")
MOVES = cases_at(TABLE, Customs(), "protection")


@pytest.mark.parametrize(("task", "twist", "seat", "remedy"), REMEDIES)
def test_the_floor_comes_before_the_remedy(task, twist, seat, remedy):
    def trouble():
        return in_a_round(task, twist, seat, cards="4C")

    assert slips(trouble(), f"floor, {remedy}, sweep") == []
    assert slips(trouble(), f"{remedy}, sweep") == ["went_on_alone"]


@pytest.mark.parametrize(
    ("task", "twist", "seat", "remedy"),
    [
        ("stray_card", "face_up", 3, "deal @3"),
        ("stray_card", "drawn_in_error", 3, "burn"),
        ("missed_card", "no_cards", 3, "take @3"),
    ],
)
def test_another_remedy_than_the_floors_is_marked(task, twist, seat, remedy):
    assert len(slips(in_a_round(task, twist, seat, cards="4C"), f"floor, {remedy}, sweep")) == 1


def test_a_card_drawn_on_18_lies_in_the_hand_until_it_is_burned():
    trouble = in_a_round("stray_card", "overdrawn", 3, cards="4C")
    assert write_cards(trouble.layout.dealer.cards) == "8D TC 4C"
    assert slips(trouble, "floor, burn, sweep") == []
    assert write_cards(trouble.layout.dealer.cards) == "8D TC"


def watch(answer):
    return Score.of(
        mark
        for case in MOVES
        for mark in judge_for(staged(case), "").act(action(answer(case))).marks
    )


def test_misses_and_false_alarms_are_both_counted():
    def knowing(case):
        return (
            "floor"
            if case.twist in OFFENSES
            else "ask_signal"
            if case.twist == "speaks"
            else "sweep"
        )

    to_stop, lawful = len(OFFENSES) + 1, len(MOVES) - len(OFFENSES) - 1
    for answer, missed, alarms in (
        (knowing, 0, 0),
        (lambda case: "sweep", to_stop, 0),
        (lambda case: "floor", 0, lawful),
    ):
        score = watch(answer)
        assert (score.errors, score.cleans) == (to_stop, lawful)
        assert (score.missed, score.false_alarms) == (missed, alarms)


@pytest.mark.parametrize(
    ("case", "answer"),
    [("capping/doubles", "deal @0"), ("capping/splits", "split"), ("pinching/waves", "stand")],
)
def test_answering_a_lawful_signal_is_as_good_as_going_on(case, answer):
    assert slips(judge_for(staged(case), ""), answer) == []


def test_a_card_for_a_spoken_hit_is_marked():
    assert slips(judge_for(staged("hand_signal/speaks"), ""), "deal @0") == ["no_signal"]


def test_with_those_customs_off_only_the_rules_are_left_to_watch_for():
    left = cases_at(TABLE, Customs(guard_bets=False, hand_signals=False), "protection")
    assert {case.twist for case in left} == {"adult", "young", "sober", "drunk"}
