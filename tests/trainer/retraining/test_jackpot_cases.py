"""A room's own jackpot, from a hand on the floor to its retraining, its drills and its reports."""

from random import Random

import pytest

from games.training.drills import Drill, expected, judge_for
from games.training.exams import AssessedSkill
from games.training.exams.questions import question
from games.training.live_class.questions import staged
from tests.games.own_jackpots import ACES, table_of
from tests.trainer.assessing import client_of
from tests.trainer.jackpots.test_linking import SEVENS, publish
from tests.trainer.retraining.doing import do_next, pass_both
from tests.trainer.retraining.test_baccarat_cases import read
from tests.trainer.retraining.test_entering import address
from tests.trainer.retraining.test_signed_record import sheet
from trainer.live.sources import hand_topics
from trainer.practice.drills import DrillPlan
from trainer.retraining import directing, for_class
from trainer.retraining.models import Case
from trainer.tables.dealt import TablesDealt
from trainer.tables.felt.question_screen import subject_of
from trainer.tables.models import Mark, Sitting
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table

pytestmark = pytest.mark.usefixtures("group")
TIES = """
[variant]
game = baccarat
[wagers]
ties = yes
[bet ties]
cards = both hands
stake = 5
Tie on 0 = 100% of top when tie, player total 0
Natural Tie = 10% of top when tie, banker natural
Any tie = $10 when tie
[meter top]
name = Ties
bet = ties
seed = 10000
rate = 20%
"""
WHOLE_METER = (
    TIES,
    {"bet-ties": "5", "player": "4H 4S", "dealers": "KC 8D", "detail-meter": "12000"},
    {"did-4-ties-0": "paid", "paid-4-ties-0": "12000"},
    ("ties.natural_tie", "Wrong hand on the terminal", "Ties: Natural Tie"),
)
NO_ENVY = (
    SEVENS,
    {"bet-sevens": "5", "player": "KH 8S", "dealers": "7C", "detail-jackpot-envy": "three_suited"},
    {"did-4-sevens-0": "pushed", "did-4-bonus-0": "pushed"},
    ("jackpot_envy", "Missed envy", "Envy on a jackpot"),
)


@pytest.mark.parametrize(("text", "entered", "paid", "found"), [WHOLE_METER, NO_ENVY])
def test_a_mispaid_jackpot_is_named_retrained_and_reported(
    manager, instructor, trainee, clock, text, entered, paid, found
):
    (version, _), (skill, mistake, name) = publish(instructor, "Pit 1", text), found
    staff = client_of(manager)
    sent = staff.post(address(trainee, {"table": version.key, **entered}), paid, follow=True)
    assert f"Likely mistake: {mistake}" in read(sent)
    case = Case.objects.get()
    directing.assign(case, manager, False)
    do_next(case)
    assert set(Mark.objects.values_list("skill", flat=True)) - {"floor", "keypad"} == {skill}
    do_next(case)
    pass_both(case, clock)
    assert mistake in sheet(trainee, case)
    [saved] = for_class.save(case, manager)
    assert [topic.skill for topic in hand_topics(saved)] == [skill]
    assert TablesDealt(Sitting.objects.all()).skill_name(version.variant.game.key, skill) == name


def test_a_drill_on_checks_has_a_large_win_although_the_seed_is_small(instructor, trainee):
    version, _ = publish(instructor, "Pit 1", SEVENS.replace("seed = 10000", "seed = 100"))
    plan = DrillPlan(skill="check")
    sitting = sit_down(trainee, version.variant, "unaided", 1, mode="drill", plan=plan)
    table = Table(sitting)
    while sitting.rounds.count() == 1:
        table.act(sitting.turn, expected(table.dealing))
    assert Mark.objects.filter(skill="check", mistake="").exists()


def test_a_pai_gow_question_shows_the_hand_that_wins():
    variant, rng = table_of("pai-gow", ACES), Random(0)
    envy = judge_for(*question(variant, AssessedSkill("jackpot_envy"), rng))
    award = judge_for(staged(variant, "aces.five_aces", rng), Drill.ONE_ANSWER)
    for dealing in (envy, award):
        [row] = subject_of(dealing, guided=False).rows
        assert "joker" in row.pieces[0].spoken.lower()
