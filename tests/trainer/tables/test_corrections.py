"""A correction stays until there has been time to read it, and an order only until it is obeyed."""

from datetime import timedelta

import pytest
from django.utils import timezone
from django.utils.html import strip_tags

from games.engine.judge.actions import read_action
from games.training.drills import expected
from tests.staged import script, seat, staged
from tests.trainer.assessing import client_of
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.models import Sitting
from trainer.tables.table import Table

WINNERS = script(
    "lucky-lucky",
    "9C 9D",
    *(seat(n, f"T{suit} 9{suit}", "stand") for n, suit in enumerate("SHD", 1)),
)
LEVELS = ["guided", "hinted", "unaided"]


class Floor:
    """A table at the payoff, with three even-money winners of $10."""

    def __init__(self, trainee, level):
        self.now = timezone.now()
        self.table = Table(staged(trainee, WINNERS, level), lambda: self.now)
        self.table.open()
        while expected(self.table.dealing).verb.value not in ("stand", "pay") or self.face_down:
            self.do()
        if expected(self.table.dealing).verb.value == "stand":
            self.do()

    @property
    def face_down(self):
        return self.table.dealing.layout.face_down

    def do(self, *action, seconds=1):
        self.now += timedelta(seconds=seconds)
        action = read_action(*action) if action else expected(self.table.dealing)
        self.table.act(self.table.sitting.turn, action)

    @property
    def said(self):
        live, reloaded = (
            strip_tags(Screen().changes(each, Reply(Answer.NEWS))["coach"])
            for each in (self.table, Table(Sitting.objects.get()))
        )
        assert live == reloaded
        return live


@pytest.mark.parametrize("level", LEVELS)
def test_a_correction_outlasts_the_next_pay_the_sweep_and_the_next_deal(trainee, level):
    floor = Floor(trainee, level)
    floor.do("pay", "3-main-0", "15")
    floor.do("pay", "2-main-0", "10", seconds=40)
    assert "You paid $15" in floor.said
    assert ("Pay the main bet at seat 1" in floor.said) is (level == "guided")
    floor.do("pay", "1-main-0", "10")
    floor.do("sweep", "0-main-0")
    assert "You paid $15" in floor.said
    assert "Round 1 had 1 mistake." in floor.said
    floor.do()
    assert "You paid $15" in floor.said
    for _ in range(3):
        floor.do(seconds=5)
    assert "You paid $15" not in floor.said


def test_a_second_correction_does_not_wipe_out_one_that_is_unread(trainee):
    floor = Floor(trainee, "guided")
    floor.do("pay", "3-main-0", "15")
    floor.do("pay", "2-main-0", "5")
    assert floor.said.index("You paid $5") < floor.said.index("You paid $15")


def test_the_order_to_go_back_for_a_bet_ends_with_that_bet_and_is_not_stored(trainee):
    floor = Floor(trainee, "unaided")
    floor.do("pay", "3-main-0", "10")
    floor.do("pay", "1-main-0", "10")
    what_happened = "You settled the main bet at seat 1 before the main bet at seat 2."
    assert what_happened in floor.said
    assert "Now: settle the main bet at seat 2." in floor.said
    floor.do("pay", "2-main-0", "10")
    assert what_happened in floor.said
    assert "Now:" not in floor.said
    floor.do("deal", "1-main-0")
    assert "Next:" in floor.said
    summary = client_of(trainee).post(f"/tables/{floor.table.sitting.pk}/leave/", follow=True).text
    assert what_happened in summary
    assert not any(order in summary for order in ("Now:", "Next:", "comes first"))
