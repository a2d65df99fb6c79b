"""The question screen shows what a question is about, and gives no answer away."""

import re
from collections import defaultdict
from html import unescape
from random import Random

import pytest
from django.utils.html import strip_tags

from games.core.cards import read_cards
from games.engine.judge.actions import Action, Verb
from games.engine.scripts import read_script, write_script
from games.engine.steps import BONUS, Place
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import Drill, expected, judge_for
from games.training.exams.assessed_skills import AssessedSkill, assessed_skills_of
from games.training.exams.questions import question as stage_question
from games.training.hints import next_step
from tests.staged import cards_in_sight, script, seat, staged
from trainer.common.untranslated import untranslated
from trainer.course.starting import start_lesson
from trainer.course.tables import find_table
from trainer.tables.felt.asking import question
from trainer.tables.felt.coach import CoachView, coach_view
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.question_screen import subject_of
from trainer.tables.felt.rendering import render
from trainer.tables.felt.turn import on_connecting
from trainer.tables.table import Table

SUITS = dict(zip("♠♥♦♣", "SHDC", strict=True))
WINNER = script("lucky-lucky", "10H 8D", seat(3, "10S 9C", "stand", main=35))


def cards_in(html):
    return set(re.findall(r'href="#card-(\w+)"', html)) - {"back", "place"}


def short_questions(game):
    """Every moment of a test's questions that is put on the question screen."""
    variant = Variant.approved(GAMES[game])
    for skill in assessed_skills_of(variant):
        for side in range(2):
            dealing = judge_for(*stage_question(variant, skill, Random(side), side), assessed=True)
            while not dealing.finished:
                if question(dealing).answer_keys:
                    yield dealing
                dealing.act(expected(dealing))


@pytest.mark.parametrize("game", GAMES)
def test_it_shows_every_card_that_the_answer_is_based_on_and_no_clue(game):
    keys, verbs = defaultdict(set), set()
    for dealing in short_questions(game):
        step, layout, asked = dealing.due[0], dealing.layout, question(dealing)
        html = render("asked", {"it": subject_of(dealing, False)})
        named = re.findall(r"(10|[2-9AJQK])([♠♥♦♣])", step.reason)
        needed = {read_cards(rank + SUITS[suit])[0].code for rank, suit in named}
        in_sight = {card.code for card in cards_in_sight(layout)}
        assert needed & in_sight <= cards_in(html) <= in_sight, step.reason
        assert "<b " not in html  # where an example has its total or its amount
        assert expected(dealing).verb in asked.verbs
        whose = layout.game.table_hands or [f"seat {step.place.seat}"]
        assert dealing.drill is not Drill.PAY or all(name in html for name in whose)
        kind = dealing.drill, step.place.spot == BONUS, dealing.waits_for_a_sweep, layout.burned
        keys[*kind, len(step.choices)].add(asked.answer_keys)
        verbs.add(expected(dealing).verb)
    reading = {Verb.SET, Verb.NAME, Verb.DELIVER} if game == "pai-gow" else {Verb.CALL}
    assert verbs >= {Verb.PAY, Verb.TAKE, *reading}
    assert all(len(offered) == 1 for offered in keys.values()), keys


def pay_drill(trainee, level="unaided"):
    sitting = staged(trainee, WINNER, level)
    sitting.rounds.update(
        drill=Drill.PAY, script_data=write_script(read_script(WINNER | {"skill": "win"}))
    )
    return Table(sitting)


def page(table, **how):
    return Screen(**how).changes(table, on_connecting(table))


def test_a_correction_is_read_beside_the_cards_and_chips_that_were_asked_about(trainee):
    table = pay_drill(trainee)
    before = page(table)["asked"]
    assert "1 × $25, 2 × $5" in before
    table.act(0, Action(Verb.TAKE, Place(3)))
    for copy in (table, Table(table.sitting)):
        shown = page(copy)
        assert shown["asked"] == before
        assert re.findall(r'data-do="(\w+)"', shown["answers"]) == ["sweep"]


def test_a_whole_round_and_a_watcher_get_no_question_screen(trainee):
    assert "<figure" not in page(Table(staged(trainee, WINNER)))["asked"]
    assert "asked" not in page(pay_drill(trainee), watching=True)


def test_a_lesson_points_out_each_control_when_it_is_first_needed(trainee):
    where = find_table("lucky-lucky")
    table = Table(start_lesson(trainee, where, where.course.lesson("round")))
    pointed_out, used, reminders = [], set(), []
    while not table.sitting.ended:
        view, action = coach_view(table), expected(table.dealing)
        if view.guide:
            action = expected(table.dealing, next_step(table.dealing))
            assert view.points
        if view.introducing:
            pointed_out.append(action.verb)
            assert action.verb not in used
        elif not (view.guide or view.is_short or table.dealing.due[0].is_silent):
            assert action.verb in used
        is_their_round = not (view.guide or view.question)
        assert bool(view.reminder) == is_their_round
        if view.reminder and action.verb in (Verb.PAY, Verb.TAKE, Verb.PUSH, Verb.CALL):
            assert not view.reminder.verb
            assert not re.search(r"(?<!seat )\d", view.reminder.words + view.reminder.how)
        reminders.append(view.reminder and view.reminder.words)
        used.add(action.verb)
        table.act(table.sitting.turn, action)
        table = Table(table.sitting) if view.introducing else table
    assert {Verb.SHUFFLE, Verb.BURN} <= set(pointed_out)
    assert "Does the dealer hit or stand?" in reminders
    assert Verb.PAY in used


def test_two_marked_words_in_a_correction_keep_the_space_between_them():
    view = CoachView(None, (), False, None, remark="Take $5 “Even money” K♠ 5♦.")
    assert "Take $5 “Even money” K♠ 5♦." in strip_tags(render("coach", {"it": view}))


def test_free_practice_with_hints_shows_nothing_unasked(trainee):
    assert coach_view(Table(staged(trainee, WINNER, "hinted"))).guide is None


@pytest.mark.parametrize(
    ("text", "kept"),
    [
        (
            "10♠A♦ pays 3 to 2, so $1,005 wins $1,507.50.",
            ["10♠", "A♦", "3 to 2", "$1,005", "$1,507.50"],
        ),
        ("Call “Color coming in”. It pays $5, then 6:5.", ["“Color coming in”", "$5", "6:5"]),
        ("<b>Al's</b> bet", []),
    ],
)
def test_amounts_cards_and_calls_are_kept_from_a_translator(text, kept):
    html = untranslated(text)
    assert re.findall('<span translate="no">(.*?)</span>', html) == kept
    assert unescape(re.sub("<[^>]*>", "", html)) == text


@pytest.mark.parametrize("game", ["lucky-lucky", "pai-gow"])
def test_the_main_bets_rules_are_kept_from_questions_on_other_bets(game):
    pays = (dealing for dealing in short_questions(game) if dealing.drill is Drill.PAY)
    beside = {each.due[0].place.spot: subject_of(each, False).beside_the_main_bet for each in pays}
    assert not beside["main"]
    assert all(beside[wager.key] for wager in GAMES[game].side_bets)


def test_an_envy_question_shows_the_seats_own_hand_too():
    variant = Variant.approved(GAMES["pai-gow"])
    dealing = judge_for(*stage_question(variant, AssessedSkill("envy.royal"), Random(0), 1))
    labels = [piece.label for row in subject_of(dealing, False).rows for piece in row.pieces]
    assert f"Player, seat {dealing.script.focus}" in labels
