"""The benchmark's cheating dealers, and proof that each trick would work without its guard."""

from datetime import timedelta

import pytest

from benchmarks.cheaters import CHEATS, gets_away_with_it
from games.rules.catalog import GAMES
from games.training import drills
from games.training.drills.question_judge import QuestionJudge
from trainer.assessments import catch_up, supervision
from trainer.assessments.exam_sitting import ExamSitting
from trainer.tables import abandoned

pytestmark = [pytest.mark.django_db, pytest.mark.sqlite_only]

NEVER = timedelta(days=300)
NO_REPLACING = ExamSitting, "after_a_break", lambda *anything: False
WITHOUT_ITS_GUARD = {
    "pauses_to_work_it_out": NO_REPLACING,
    "closes_the_tab_to_work_it_out": NO_REPLACING,
    "closes_the_tab_on_a_failing_retest": (abandoned, "LONGEST_IDLE", NEVER),
    "keeps_a_failing_retest_open_with_one_action_a_day": (abandoned, "LONGEST_OPEN", NEVER),
    "looks_it_up_in_another_tab": (ExamSitting, "closes_the_book", False),
    "pays_one_stack_of_a_double_and_waits_to_be_told": (drills, "ExamQuestionJudge", QuestionJudge),
    "has_the_sign_changed_for_more_catch_up_tries": (
        catch_up,
        "_tries_so_far",
        lambda passed, table, owed: (
            passed.follow_ups.filter(sitting__variant_data=table.variant.to_data()).count(),
            [],
        ),
    ),
    "hands_a_supervised_test_to_a_friend_at_home": (supervision, "LONGEST_AWAY", NEVER),
}


@pytest.mark.parametrize("cheat", CHEATS)
def test_no_cheater_passes_or_keeps_ready(cheat):
    assert not gets_away_with_it(cheat, "bet-the-set", 0)


@pytest.mark.slow
@pytest.mark.parametrize("cheat", CHEATS)
def test_each_trick_works_once_its_guard_is_taken_away(cheat, monkeypatch):
    monkeypatch.setattr(*WITHOUT_ITS_GUARD[cheat])
    assert gets_away_with_it(cheat, "bet-the-set", 0)


@pytest.mark.slow
@pytest.mark.parametrize("game", GAMES)
def test_pausing_gains_nothing_at_any_game(game):
    assert not gets_away_with_it("pauses_to_work_it_out", game, 1)
