"""What the page of a pitch table is sent, and what it must not be told."""

import pytest

from games.engine.judge.matching import right_action
from games.engine.scripts import read_script
from games.engine.steps import Duty
from games.training.drills.one_answer import OneAnswerJudge
from games.training.hints import hints_for
from tests.staged import script, seat, staged
from tests.trainer.tables.test_baccarat_felt import deal_until, do, page
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.question_screen import subject_of
from trainer.tables.felt.reminders import reminder_for
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.table import Table

PITCH = {"dealing": "pitch", "decks": 2}


def sit(trainee, level, held, double_card):
    seats = (
        seat(2, f"{held} 4D", "hit stand", lucky_lucky=5),
        seat(5, f"6S 5H {double_card}", "double"),
    )
    return Table(staged(trainee, script("lucky-lucky", "9C 9D", *seats, rules=PITCH), level))


def all_that_is_told(table):
    """Every page, watcher's page, hint and correction until the first hand is turned over."""
    told = []
    while True:
        step = table.dealing.due[0]
        if step.signal:
            told.append(do(table, "sweep"))
        watched = Screen(watching=True).changes(table, Reply(Answer.DONE))
        told += [page(table), watched, hints_for(table.dealing), reminder_for(table)]
        if step.duty is Duty.TURN and step.place.seat:
            return str(told)
        table.act(table.sitting.turn, right_action(table.dealing))


@pytest.mark.parametrize("level", ["guided", "unaided"])
def test_nothing_that_is_sent_depends_on_a_card_that_is_face_down(trainee, level):
    one = all_that_is_told(sit(trainee, level, "TS 3H", "KC"))
    assert one == all_that_is_told(sit(trainee, level, "AC 4S", "2D"))
    assert "#card-4D" in one


def test_a_player_signals_with_the_cards_and_they_show_once_they_are_turned_over(trainee):
    table = deal_until(sit(trainee, "guided", "TS 3H", "KC"), lambda step: step.signal)
    assert "#gesture-scratch" in page(table)["seat2"]
    assert "#gesture-tuck" in do(table, "deal", "2-main-0")["seat2"]
    deal_until(table, lambda step: step.duty is Duty.TURN and step.place.seat == 2)
    assert "under-the-bet" in page(table)["seat2"]
    turned = do(table, "turn", "2-main-0")["seat2"]
    assert "#card-TS" in turned
    assert "under-the-bet" not in turned


def test_a_question_for_a_live_class_shows_only_the_backs_of_a_held_hand():
    data = script("blackjack", "9C 5D 4C", seat(2, "TS 3H 4D", "hit stand"), rules=PITCH)
    asked = OneAnswerJudge(read_script(data | {"skill": "dealer_draws"}))
    [player] = subject_of(asked, guided=False).rows[-1].pieces
    assert player.spoken == "face down, face down, 4 of diamonds"
    assert player.picture.count("#card-back") == 2
