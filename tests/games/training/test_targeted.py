"""Practice to a goal: the streaks, the near misses, and that every skill can be asked."""

import json
from random import Random

import pytest

from games.core.errors import RefusedError
from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import TASKS
from games.engine.judge.marks import Kind, Mark
from games.engine.mistakes import Mistake
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course.run import Answer
from games.training.drills import expected, judge_for
from games.training.drills.rounds import topics
from games.training.exams import assessed_skills_of
from games.training.targeted.questions import near_misses, needing_near_misses, skill_question
from games.training.targeted.streaks import Asking, Streaks, answer_from
from games.training.targeted.targets import skill_groups, skill_targets, with_naming
from tests.games.own_tables import BUST, ROYAL, table
from tests.games.training.test_any_table import deal

TABLES = {key: Variant.approved(game) for key, game in GAMES.items()} | {"own": table(ROYAL, BUST)}


def questions(variant, key, seed, customs=None):
    """The judge of each question that a faultless trainee gets for one skill."""
    streaks = Streaks(seed, 3, [key], needing_near_misses(variant, [key]))
    rng, asked = Random(seed), []
    while asking := streaks.asking:
        after = asked[-1] if asked else None
        asked.append(judge_for(*skill_question(variant, asking, customs or Customs(), rng, after)))
        streaks.note(Answer.CLEAN)
    return asked


@pytest.mark.parametrize("name", TABLES)
def test_every_skill_that_a_report_or_a_test_can_show_can_be_asked(name):
    variant = TABLES[name]
    known = skill_groups(variant)
    assert {*map(str, assessed_skills_of(variant)), *(t.key for t in topics(variant))} <= {*known}
    for side, key in enumerate(known):
        script, drill = skill_question(
            variant, Asking(key, side, False), Customs(), Random(0), None
        )
        deal(script, drill)
        assert {*near_misses(variant, key)} <= known.keys() - {key}


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("lucky-lucky", "lucky_lucky.suited_678"),
        ("lucky-lucky", "lucky_break_suited.4"),
        ("lucky-lucky", "finish_for_break"),
        ("lucky-lucky", "blackjack_3_2"),
        ("bet-the-set", "bet_the_set.loses"),
        ("sp21", "bonus_21.five_cards"),
        ("sp21", "nothing_in_action"),
        ("toss-one", "losing_tie"),
        ("own", "royal.suited"),
    ],
)
def test_one_fixed_action_never_answers_a_whole_streak(name, key):
    for seed in "ab":
        asked = questions(TABLES[name], key, seed)
        assert [each.script.skill for each in asked].count(key) == 3
        assert len({expected(each).verb for each in asked}) > 1


def test_the_amounts_vary():
    asked = questions(TABLES["bet-the-set"], "blackjack_3_2", "a")
    assert len({expected(e).amount for e in asked if e.script.skill == "blackjack_3_2"}) == 3


def test_a_task_goes_both_ways_even_where_the_room_does_not_do_it():
    asked = questions(TABLES["sp21"], "capping", "a", Customs(guard_bets=False))
    awry = {each.script.job.twist in TASKS["capping"].awry for each in asked}
    assert awry == {True, False}


def test_a_set_that_holds_its_own_opposite_needs_no_near_miss():
    keys = ["bet_the_set.pair", "bet_the_set.loses", "win", "totals"]
    assert needing_near_misses(TABLES["bet-the-set"], keys) == ["win"]


@pytest.mark.parametrize("seed", range(20))
def test_a_target_is_done_exactly_when_its_last_answers_are_right(seed):
    rng, goal = Random(seed), 1 + seed % 4
    streaks, since_a_miss = Streaks(str(seed), goal, list("abc"), ["a"]), {k: [] for k in "abc"}
    while asking := streaks.asking:
        assert since_a_miss[asking.key].count("own") < goal
        to_go, answer = streaks.to_go, rng.choice([*Answer, *[Answer.CLEAN] * 4])
        streaks.note(answer)
        streaks = Streaks.from_data(json.loads(json.dumps(streaks.to_data())))
        if answer is Answer.WRONG:
            since_a_miss[asking.key] = []
        elif answer is not Answer.HINTED:
            since_a_miss[asking.key].append("near" if asking.is_a_near_miss else "own")
            assert streaks.to_go == to_go - 1
        assert all(streaks.right.get(k, 0) == since_a_miss[k].count("own") for k in "abc")
    assert sorted(since_a_miss["a"]) == ["near"] + ["own"] * goal
    assert since_a_miss["b"] == since_a_miss["c"] == ["own"] * goal


def test_the_near_miss_has_no_fixed_place():
    first = {Streaks(str(seed), 3, ["a"], ["a"]).asking.is_a_near_miss for seed in range(40)}
    assert first == {True, False}


def test_a_wrong_pay_does_not_count_against_settling_in_order():
    marks = [Mark(Kind.PROCEDURE, "order"), Mark(Kind.PAYOUT, "win", Mistake.MISSED_WINNER)]
    assert (answer_from(marks, "order"), answer_from(marks, "win")) == (Answer.CLEAN, Answer.WRONG)


def test_a_stax_hand_in_a_report_is_both_named_and_paid():
    assert with_naming(["stax.star", "stax.loses", "win"]) == [
        *("stax.star:naming", "stax.star", "stax.loses", "win")
    ]


@pytest.mark.parametrize(
    ("key", "named"),
    [
        ("toss", "The dealer's toss"),
        ("buster.3", "Buster: "),
        ("WIN", "WIN"),
        ("win:naming", "win"),
    ],
)
def test_a_skill_that_the_table_does_not_have_is_refused_by_name(key, named):
    with pytest.raises(RefusedError, match=f'does not have the skill "{named}'):
        skill_targets(TABLES["bet-the-set"], ["win", key])
