"""A cue names the bet that is due, and never how it comes out."""

import pytest

from games.engine.rounds import settle
from games.engine.scripts import read_script
from tests.games.hands import script, seat


def cues(data):
    return [step.cue for step in settle(read_script(data)).steps if step.settlement]


@pytest.mark.parametrize("cards", ["KS QH", "KS 9H", "KS 7H"], ids=["win", "push", "loss"])
def test_a_win_a_push_and_a_loss_have_one_cue(cards):
    data = script("lucky-lucky", "9C KD", seat(cards, "stand", lucky_lucky=5))
    assert cues(data) == ["settle the Lucky Lucky at seat 1", "settle the main bet at seat 1"]


def test_a_bonus_is_not_named():
    data = script("sp21", "7C KD", seat("7H 7H 7H", "hit"))
    assert sorted(cues(data)) == ["settle the main bet at seat 1", "settle what is left at seat 1"]
