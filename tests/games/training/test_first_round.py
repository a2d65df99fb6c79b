"""A trainee's first whole round, and the practice that may follow it."""

from random import Random

import pytest

from games.engine.judge.marks import Kind, Mark
from games.engine.rounds import settle
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import Progress, course_for
from games.training.course.beginner_limits import BeginnerLimits
from games.training.course.exercises import exercise
from games.training.course.run import answer_of
from games.training.drills.schedule import SkillMemory

COURSE = course_for(Variant.approved(GAMES["lucky-lucky"]))


@pytest.mark.parametrize(
    ("skill", "hints", "counts"),
    [("round", 3, True), ("round", 4, False), ("pace", 1, False), ("totals", 1, False)],
)
def test_only_a_first_round_may_have_a_few_hints(skill, hints, counts):
    marks = [Mark(Kind.PROCEDURE, "totals", hinted=at < hints) for at in range(20)]
    assert answer_of(skill, marks, slow=True).counts is counts


def test_a_first_round_has_a_winner_to_pay():
    met = COURSE.met_by(COURSE.lesson("round"))
    for seed in range(15):
        script, _ = exercise(COURSE.variant, "round", Random(seed), met=met)
        assert any(step.settlement and step.settlement.wins for step in settle(script).steps)


def test_practice_asks_for_signals_only_after_their_lesson():
    def asked(*lessons):
        held = {credit for key in lessons for credit in COURSE.lesson(key).credits.values()}
        answered = dict.fromkeys(["totals", "signals"], SkillMemory())
        return BeginnerLimits(Progress(COURSE, held), answered).among(["totals", "signals"])

    assert asked("totals", "round") == ["totals"]
    assert asked("totals", "round", "splits-and-doubles") == ["totals", "signals"]
