"""Slow work never runs on the thread that tables share, or inside a transaction."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from random import Random

import pytest
from channels.db import database_sync_to_async
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from games.core import slow_work
from games.engine.wagers import hand_counts
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.course import course_for
from games.training.course.exercises import exercise
from games.training.drills import expected
from games.training.exams import AssessedSkill, assessed_skills_of, exam, questions
from games.training.preparing import prepare
from tests.games.own_tables import BUST, ROYAL, THREE, table
from tests.trainer.assessing import assign, client_of, end_at_once, finish, start_page
from tests.trainer.practice.test_practice import deal, opened
from tests.trainer.sockets import open_socket
from trainer.assessments import standing
from trainer.assessments.models import OwnTable
from trainer.course.starting import start_lesson
from trainer.course.tables import find_table
from trainer.practice.records import memories
from trainer.tables.models import Sitting
from trainer.tables.sittings import leave, sit_down
from trainer.variants import drafts

OWN = table(BUST, ROYAL, THREE)


@pytest.fixture
def counts(monkeypatch):
    """For each census from here on: its thread, and whether a transaction was open."""
    made, real = [], hand_counts.HandCounts

    def noted(terms):
        made.append((threading.current_thread(), connection.in_atomic_block))
        return real(terms)

    monkeypatch.setattr(hand_counts, "HandCounts", noted)
    return made


@pytest.fixture
def version(instructor):
    return drafts.publish(drafts.start("Pit", OWN, instructor).pk, instructor)


def start(kind, trainee, group, version):
    path, form = {
        "test": lambda: (start_page(assign(group, table=version.key), "full"), {}),
        "lesson": lambda: (f"/course/{version.key}/lessons/bet-bust/", {}),
        "drill": lambda: ("/practice/start/", {"game": version.key, "skill": "bust.long"}),
    }[kind]()
    me = client_of(trainee)
    slow_work.forget_everything()
    return lambda: me.post(path, form)


def right_actions(sitting):
    dealing = sitting.rounds.reverse()[0].fresh_dealing()
    actions = []
    while not dealing.finished:
        actions.append(expected(dealing))
        dealing.act(actions[-1])
    return actions


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("kind", ["test", "lesson", "drill"])
def test_starting_counts_no_hands_inside_a_transaction(kind, trainee, group, version, counts):
    press_start = start(kind, trainee, group, version)
    counts.clear()
    assert press_start().url == f"/tables/{Sitting.objects.get().pk}/"
    assert counts
    assert not any(locked for _, locked in counts)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(("kind", "rounds"), [("test", 5), ("lesson", 2), ("drill", 2)])
async def test_after_a_restart_no_hands_are_counted_on_the_tables_thread(
    kind, rounds, trainee, group, version, counts
):
    await database_sync_to_async(lambda: start(kind, trainee, group, version)())()
    sitting = await Sitting.objects.aget()
    shared = await database_sync_to_async(threading.current_thread)()
    slow_work.forget_everything()
    counts.clear()
    socket = await open_socket(f"/ws/tables/{sitting.pk}/", trainee)
    await socket.receive()
    before_the_first_action = len(counts)
    for _ in range(rounds):
        for action in await database_sync_to_async(right_actions)(sitting):
            assert await socket.act(action.verb, str(action.place), action.entry) == "done"
    await socket.disconnect()
    assert len(counts) == before_the_first_action > 0
    assert shared not in [thread for thread, _ in counts]


@pytest.mark.django_db(transaction=True)
async def test_a_normal_shoe_waits_for_no_counting(trainee, counts):
    sitting = await database_sync_to_async(sit_down)(trainee, OWN, "unaided", 3)
    slow_work.forget_everything()
    socket = await open_socket(f"/ws/tables/{sitting.pk}/", trainee)
    await socket.receive()
    await socket.disconnect()
    assert counts == []


@pytest.mark.parametrize("game", ["sp21", "toss-one", "lucky-lucky", "pai-gow"])
def test_a_prepared_table_needs_no_slow_work_even_when_the_caches_overflow(game):

    slow_work.forget_everything()
    held = prepare(variant := Variant.approved(GAMES[game]))
    for cache in slow_work._caches:
        cache.kept.clear()
    with slow_work.putting_off():
        lessons = course_for(variant).lessons
        taught = [proof for each in lessons if not each.is_mock for proof in each.proofs]
        for proof in {*taught, *map(str, assessed_skills_of(variant))}:
            exercise(variant, proof, Random(proof))
    assert held


def test_many_who_want_the_same_count_wait_for_one(counts):
    slow_work.forget_everything()
    with ThreadPoolExecutor(6) as together:
        list(together.map(assessed_skills_of, [table(BUST)] * 6))
    assert len(counts) == 1


@pytest.mark.django_db(transaction=True)
def test_publishing_counts_no_hands_inside_a_transaction(trainee, group, instructor, counts):

    draft = drafts.start("Pit", table(ROYAL), instructor)
    version = drafts.publish(draft.pk, instructor)
    OwnTable.objects.create(game_key="blackjack", variant=draft)
    end_at_once(standing.start(assign(group, table=version.key), trainee))
    cells = drafts.start("Other", table(ROYAL, THREE), instructor).cells | {"name": "Pit"}
    slow_work.forget_everything()
    counts.clear()
    draft.refresh_from_db()
    form = {**cells, "then": "publish", "review": "yes", "base": json.dumps(draft.cells)}
    page = client_of(instructor).post(f"/variants/{draft.pk}/", form)
    assert page.status_code == 200
    assert counts
    assert not any(locked for _, locked in counts)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("back_by", ["resuming", "reconnecting"])
async def test_the_question_after_a_break_is_staged_away_from_the_tables_thread(
    back_by, trainee, group, monkeypatch
):
    def at_a_question():
        sitting = standing.start(assign(group), trainee)
        finish(sitting, until=lambda table: table.dealing.script.skill and table.round.stored.drill)
        return sitting

    def noted(like, stage):
        searches.extend([threading.current_thread()] * bool(like))
        return real(like, stage)

    sitting, searches, real = await database_sync_to_async(at_a_question)(), [], exam.as_hard_as
    slow_work.forget_everything()
    monkeypatch.setattr(exam, "as_hard_as", noted)
    rounds, path = await sitting.rounds.acount(), f"/ws/tables/{sitting.pk}/"
    socket = await open_socket(path, trainee)
    await socket.receive()
    if back_by == "resuming":
        assert [await socket.act("pause"), await socket.act("resume")] == ["done", "done"]
    else:
        await socket.disconnect()
        long_ago = timezone.now() - timedelta(hours=1)
        await Sitting.objects.aupdate(stopped=long_ago)
        socket = await open_socket(path, trainee)
        await socket.receive()
    assert await sitting.rounds.acount() == rounds + 1
    for action in await database_sync_to_async(right_actions)(sitting):
        assert await socket.act(action.verb, str(action.place), action.entry) == "done"
    await socket.disconnect()
    await sitting.arefresh_from_db()
    assert (sitting.plan["paper"]["breaks"], sitting.plan["paper"]["misses"]) == ([rounds], [])
    assert searches
    assert await database_sync_to_async(threading.current_thread)() not in searches


@pytest.mark.parametrize("skill", ["dealer_draws", "signals"])
def test_a_question_with_a_rare_side_is_staged_for_it_and_not_searched_for(skill, monkeypatch):
    tries, real = [], questions.stage
    monkeypatch.setattr(questions, "stage", lambda *how: tries.append(how) or real(*how))
    for seed in range(40):
        questions.question(
            Variant.approved(GAMES["bet-the-set"]), AssessedSkill(skill), Random(seed), seed
        )
    assert len(tries) < 2 * 40


def test_the_end_of_a_practice_test_is_stored_in_a_few_queries(trainee):
    course = find_table("bet-the-set")
    sitting = start_lesson(trainee, course, course.course.lessons[-1])
    at_it, clock = opened(sitting)
    deal(at_it, clock, 30)
    with CaptureQueriesContext(connection) as queries:
        leave(sitting)
    assert sum(each.rounds for each in memories(trainee.pk, "bet-the-set").values()) >= 30
    assert len(queries) < 20
