"""What pai gow's test, hints and staged hands must show, and what they must not give away."""

from collections import Counter
from random import Random

import pytest

from benchmarks.pai_gow_habits import TABLES, habits, room_at, wrong_rows
from games.engine.judge.actions import Action, Verb
from games.engine.registry import family_of
from games.engine.steps import Duty
from games.families.pai_gow.house_way import PAIR_GROUPS, ROWS
from games.families.pai_gow.tests.by_the_book import read
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from games.training.course import course_for
from games.training.course.length import rungs_for
from games.training.drills import expected, judge_for
from games.training.exams import AssessedSkill
from games.training.exams.questions import question
from games.training.exams.touched import touched
from games.training.hints import Help, hints_for
from games.training.staging import stage


def table(**options):
    return Variant.approved(GAMES["pai-gow"], options)


def asked(skill, seed, side):
    return judge_for(*question(table(), AssessedSkill(skill), Random(seed), side))


def credits_at(variant):
    return {p: c for each in course_for(variant).lessons for p, c in each.credits.items()}


@pytest.mark.parametrize("row", [row for row in ROWS if row in OPTIONS])
def test_changing_one_row_touches_no_other(row):
    usual = table()
    choice = next(each for each in OPTIONS[row].choices if each != usual.rules.value(row))
    changed = table(**{row: choice})
    assert touched(usual, changed) == [AssessedSkill(row)]
    assert dict(credits_at(changed).items() - credits_at(usual).items()).keys() == {
        row,
        "pace",
        "mock",
    }


def test_moving_kings_to_the_top_group_touches_only_rows_with_a_high_or_top_pair():
    rows = ("low_high", "medium_high", "high_high", "top_pair", "four_high", "four_top")
    changed = touched(table(), table(**{PAIR_GROUPS: "7-11-13"}))
    assert {each.skill for each in changed} == {f"way_{row}" for row in rows}


@pytest.mark.slow
@pytest.mark.parametrize("name", TABLES)
def test_a_dealer_with_a_bad_habit_or_one_wrong_row_fails(name):
    room = room_at(name, 0)
    dealers = habits(name) | {n: d for n, d in wrong_rows(name).items() if "way_low_high" in n}
    assert [habit for habit, dealer in dealers.items() if room.sit(dealer).passed] == []


def test_a_lesson_asks_every_side_that_the_test_does():
    course, sides = course_for(table()), family_of(GAMES["pai-gow"]).question_sketchers
    asks = {p: rungs_for(course, each)[p] for each in course.lessons for p in each.credits}
    assert [skill for skill, times in asks.items() if times < len(sides(skill))] == []


def test_the_low_cards_may_lie_anywhere_in_the_dealers_hand():
    places = Counter()
    for seed in range(35):
        dealing = asked("way_low_low", seed, seed)
        places.update(map(dealing.layout.dealer.cards.index, dealing.due[0].low))
    assert min(places[at] for at in range(7)) >= 4


@pytest.mark.parametrize("skill", ["higher_rank", "same_rank", "wheel", "low_hands"])
def test_either_hand_may_be_the_better_one(skill):
    assert {expected(asked(skill, seed, 0)).call for seed in range(12)} == {"player", "dealer"}


def test_a_test_asks_for_a_first_pile_on_each_side_of_the_table_and_at_the_dealer():
    totals = [sum(asked("first_seat", 0, side).layout.dice) for side in range(3)]
    assert totals[0] in (3, 4, 9, 10, 11, 16, 17, 18)
    assert totals[1] in (5, 6, 7, 12, 13, 14)
    assert totals[2] in (8, 15)


def test_only_the_last_hint_gives_the_low_hand_or_the_first_seat():
    dealing, hinted = judge_for(stage(table(), "way_low_low", Random(0)), ""), {}
    while not dealing.finished:
        hinted[dealing.due[0].duty] = hints_for(dealing)
        dealing.act(expected(dealing))
    assert {Duty.PILES, Duty.TURN, Duty.OPEN} <= hinted.keys()
    assert not any("shoe" in hint.words for hints in hinted.values() for hint in hints)
    for duty, answer in ((Duty.SET, "Here the low hand is"), (Duty.DELIVER, "which make")):
        assert [hint.kind for hint in hinted[duty]] == [Help.NEXT, Help.RULE, Help.ANSWER]
        assert [answer in hint.words for hint in hinted[duty]] == [False, False, True]


def test_a_row_that_ignores_a_straight_is_followed_by_the_row_that_decides():
    script = read("AS AH QD TD 8C 6S 4H", dealer="9S 9H 8D 7C 6H 5S 5D")
    [step] = [each for each in judge_for(script, "").steps if each.duty is Duty.SET]
    assert "rules for two pairs. With a low pair (2s to 6s) and a medium pair" in step.reason


def test_the_question_on_dealing_does_not_speak_of_cards_that_are_already_out():
    assert asked("dealing", 0, 0).prompt == "What does the dealer do next?"


def test_a_rule_that_goes_by_the_single_cards_names_them():
    script = read("AS AH QD TD 8C 6S 4H", dealer="5S 5H 3D 3C QS JH 7D")
    [step] = [each for each in judge_for(script, "").steps if each.duty is Duty.SET]
    assert "The highest single cards are the queen and the jack" in step.reason


def test_a_hint_after_paying_a_push_says_that_the_pay_was_wrong():
    dealing = asked("push", 0, 0)
    place = dealing.due[0].place
    dealing.act(Action(Verb.PAY, place, dealing.layout.stake(place)))
    assert "is a push. That is not what you did." in hints_for(dealing)[-1].words
