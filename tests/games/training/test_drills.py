"""Drills, spotting errors, and the schedule."""

from collections import Counter
from datetime import UTC, datetime, timedelta
from random import Random

import pytest
from fsrs import Rating
from hypothesis import given, settings
from hypothesis import strategies as st

from games.core.errors import IllegalError
from games.engine.judge.actions import Action, Verb
from games.engine.judge.marks import Kind, Mark
from games.engine.judge.score import Score
from games.engine.mistakes import Mistake
from games.engine.scripts import read_script
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import Drill, DrillJudge, SpottingJudge, expected, judge_for
from games.training.drills.kinds import drill_for
from games.training.drills.rounds import drill_round, drills_at, skills_in, topics
from games.training.drills.schedule import SkillMemory, pick, ratings
from tests.games.engine.test_properties import every_game, seeded, wild_action
from tests.games.engine.test_scoring import do, named
from tests.games.hands import script, seat
from tests.strategies import variants

few = settings(seeded, max_examples=5)


def drilling(drill, *round_, skill=None, **rules):
    return DrillJudge(read_script({**script(*round_, **rules), "skill": skill, "focus": 1}), drill)


@every_game
@few
@given(st.data())
def test_every_skills_drill_asks_for_that_skill_and_ends(game, data):
    variant, rng = data.draw(variants(game)), Random(data.draw(st.integers()))
    for topic in topics(variant):
        drill = drill_for(topic.key)
        dealing, marks = (
            judge_for(drill_round(variant, drill, topic.key, rng, (2, 4, 6)), drill),
            [],
        )
        assert topic.name not in dealing.prompt
        while not dealing.finished:
            marks += dealing.act(expected(dealing)).marks
        assert topic.key in [mark.skill for mark in marks]
        assert all(mark.right for mark in marks)


@every_game
@few
@given(st.data())
def test_a_drill_ends_however_badly_it_is_answered(game, data):
    variant, rng = data.draw(variants(game)), Random(data.draw(st.integers()))
    for drill in [*drills_at(variant), Drill.SPOT] * 3:
        skill = rng.choice(skills_in(variant, drill))
        dealing = judge_for(
            drill_round(variant, drill, skill, rng, (1, 4, variant.rules.seats)), drill
        )
        assert not dealing.finished
        for _ in range(2000):
            action = expected(dealing) if rng.random() < 0.1 else wild_action(dealing, rng)
            try:
                dealing.act(action)
            except IllegalError:
                assert action != expected(dealing)
            if dealing.finished:
                break
        assert dealing.finished


def test_the_engine_does_the_chores_and_a_wrong_answer_holds_the_felt():
    hand = seat("6H 7H", "stand", lucky_lucky=5)
    dealing = drilling(Drill.PAY, "lucky-lucky", "8H KD", hand, skill="lucky_lucky.suited_678")
    assert (dealing.layout.dealt, str(dealing.asked_at)) == (4, "1-lucky_lucky-0")
    with pytest.raises(IllegalError, match="does not answer this question"):
        do(dealing, "take 1-main-0")
    assert named(dealing, "pay 1-lucky_lucky-0 150") == ["wrong_line"]
    assert not dealing.finished
    assert dealing.act(Action(Verb.SWEEP)).marks == []
    assert dealing.finished


@pytest.mark.parametrize(
    ("drill", "called", "mistakes"),
    [
        (Drill.STACK, "137.50", []),
        (Drill.STACK, "37", ["misread_stack"]),
        (Drill.INSURANCE, "$68.75", []),
        (Drill.INSURANCE, "68.50", ["wrong_insurance"]),
    ],
)
def test_a_stack_and_its_most_insurance_are_called_in_dollars(drill, called, mistakes):
    dealing = drilling(drill, "lucky-lucky", "AH 8D", seat("9S 9H", "stand", main="137.50"))
    assert named(dealing, f"call 1-main-0 {called}") == mistakes


def test_draw_or_stand_asks_each_decision():
    dealing = drilling(Drill.DRAW, "lucky-lucky", "2C AD 4S 2H", seat("TS 8D", "stand"))
    assert [named(dealing, verb) for verb in ("deal", "stand", "stand")] == [
        [],
        ["stood_on_soft_17"],
        [],
    ]
    assert dealing.finished


def test_the_whole_table_drill_catches_a_forgotten_bet():
    dealing = drilling(Drill.TABLE, "in-between", "6H KC 6D", seat("TS 7D KH", "hit", buster=5))
    assert named(dealing, "sweep") == ["missed_on_losing_hand"]


def test_spotting_scores_catches_misses_and_false_alarms():
    variant, rng = Variant.approved(GAMES["lucky-lucky"]), Random(1)
    marks, truth, named_errors = [], Counter(), set()
    for skill in skills_in(variant, Drill.SPOT) * 2:
        dealing = SpottingJudge(drill_round(variant, Drill.SPOT, skill, rng, (2, 5)))
        while not (dealing.finished or dealing.looking):
            due, shown = dealing.due[0].settlement, dealing.shown
            amount = shown.amount or due.stake
            erred = {"pay": amount, "push": 0, "take": -amount}[shown.verb] != due.net
            verb = rng.choice([Verb.ALLOW, Verb.CHALLENGE])
            truth[erred, verb] += 1
            named_errors.add(dealing.judged.mistake)
            marks += dealing.act(Action(verb)).marks
    score = Score.of(marks)
    assert (score.caught.right, score.missed, score.false_alarms) == (
        truth[True, Verb.CHALLENGE],
        truth[True, Verb.ALLOW],
        truth[False, Verb.CHALLENGE],
    )
    assert 0.15 < score.errors / truth.total() < 0.5
    assert {"wrong_line", "paid_a_loser", "included_stake"} <= named_errors
    assert score.answers == (0, 0)


NOW = datetime(2026, 1, 5, tzinfo=UTC)


def test_wrong_and_slow_are_tracked_apart():
    right, wrong = Mark(Kind.PAYOUT, "a"), Mark(Kind.PAYOUT, "b", Mistake.WRONG_LINE)
    timed = [(right, 12_001), (right, 900), (wrong, 900), (Mark(Kind.PAYOUT, "c"), 12_000)]
    assert ratings(timed) == {"a": Rating.Hard, "b": Rating.Again, "c": Rating.Good}
    memory = (
        SkillMemory()
        .reviewed(Rating.Hard, NOW)
        .reviewed(Rating.Again, NOW)
        .reviewed(Rating.Hard, NOW)
    )
    assert (memory.rounds, memory.wrong, memory.slow) == (3, 1, 2)


def test_mastery_follows_its_stated_rule():
    memory, states = SkillMemory(), []
    for rating in (Rating.Good, Rating.Good, Rating.Good, Rating.Hard):
        states.append(memory.mastery(NOW))
        if memory.streak == 3:
            states.append(memory.mastery(NOW + timedelta(days=60)))
        memory = memory.reviewed(rating, NOW)
    assert [*states, memory.mastery(NOW)] == [
        "unseen",
        "learning",
        "learning",
        "mastered",
        "due",
        "learning",
    ]


@every_game
def test_three_weak_skills_come_three_times_as_often_and_less_once_they_improve(game):
    rng, memories = Random(game), {}
    skills = [str(topic.key) for topic in topics(Variant.approved(GAMES[game]))]
    weak = rng.sample(skills, 3)

    def times_as_often(first_day, right_when_weak):
        """Over a ten-minute set a day for ten days, at eight seconds an answer."""
        asked, last = Counter(), ""
        for day in range(first_day, first_day + 10):
            for answer in range(75):
                now = NOW + timedelta(days=day, seconds=8 * answer)
                last = pick(skills, memories, now, rng, last)
                right = rng.random() < (right_when_weak if last in weak else 0.97)
                rating = Rating.Good if right else Rating.Again
                memories[last] = memories.get(last, SkillMemory()).reviewed(rating, now)
                asked[last] += 1
        others = sum(asked[skill] for skill in skills if skill not in weak) / (len(skills) - 3)
        return [asked[skill] / others for skill in weak]

    assert min(times_as_often(0, 0.3)) >= 3
    assert all(skill in memories for skill in skills)
    assert sum(times_as_often(10, 0.97)) / 3 < 2
