"""Tests that rewording a sentence changes nothing but that sentence."""

from dataclasses import replace
from random import Random

import pytest

from games.engine import limits
from games.engine.judge import payouts
from games.engine.judge.actions import Action, Verb, read_action
from games.engine.scripts import write_script
from games.engine.skills import Skill
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.exams import AssessedSkill
from games.training.exams.questions import question
from tests.games.own_tables import ROYAL, table
from tests.trainer.tables.test_hints import at, sent
from trainer.rulebook.card import study_card
from trainer.tables.models import Sitting
from trainer.tables.table import Table


def test_a_question_about_a_limit_does_not_depend_on_its_reason(monkeypatch):
    variant, fault = table(ROYAL, limits={"royal": (5, 25)}), limits.usual_fault

    def asked():
        scripts = (
            question(variant, AssessedSkill(Skill.BAD_BETS), Random(n), 1)[0] for n in range(3)
        )
        return [write_script(each) for each in scripts]

    usual = asked()
    monkeypatch.setattr(
        "games.engine.family.usual_fault", lambda *bet: fault(*bet) and "cannot be booked"
    )
    assert asked() == usual


@pytest.mark.parametrize("reloaded", [False, True])
def test_a_wrong_pay_is_cut_out_however_its_correction_is_worded(trainee, monkeypatch, reloaded):
    usual = payouts.wrong_payout
    monkeypatch.setattr(payouts, "wrong_payout", lambda *a: replace(usual(*a), correction="Not so."))  # fmt: skip
    dealt, _ = at(trainee, "unaided")
    dealt.act(dealt.sitting.turn, read_action("pay", "1-lucky_lucky-0", "200"))
    shown = sent(Table(Sitting.objects.get(pk=dealt.sitting.pk)) if reloaded else dealt)
    assert "Not so." in shown
    assert "<b>→$210</b>" in shown


def test_an_amount_is_told_the_same_way_whatever_its_verb_is_called(monkeypatch):
    paying = read_action("pay", "1-main-0", "15")
    monkeypatch.setattr(Verb.PAY, "label", "made a payout")
    assert (paying.words, Action(Verb.PAY).words) == ("paid $15", "made a payout")


@pytest.mark.parametrize(
    ("game", "wager", "name"),
    [("in-between", "buster", "Buster"), ("sp21", "stax", "STAX"), ("sp21", "match_down", "Match Down")],
)  # fmt: skip
def test_a_study_card_leaves_out_a_withheld_bet_whatever_it_is_called(game, wager, name):
    def told(called):
        variant = Variant.approved(GAMES[game])
        wagers = {**variant.game.wagers, wager: replace(variant.game.wagers[wager], name=called)}
        offered = replace(variant.game, wagers=wagers).without(frozenset({wager}))
        card = study_card(replace(variant, game=offered))
        return [*card["points"], *card["order"]]

    assert name not in " ".join(told(name))
    assert told("Pay") == told(name)
