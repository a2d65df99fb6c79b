"""What holds for every case of table work, at every game."""

import json
from contextlib import suppress
from random import Random

import pytest

from games.core.errors import RefusedError
from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import Work
from games.engine.judge.actions import Verb, read_action
from games.engine.scripts import read_script, write_script
from games.jackpots.terminal import Key
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.table_work.cases import cases_at
from games.table_work.lessons import lesson_for
from games.training.drills import expected, judge_for
from games.training.hints import hints_for
from games.training.records import Moment, felt_at
from tests.games.table_work.jobs import TABLE, THREE_SEATS, staged

ALL_OFF = Customs(**{key: False for key, value in vars(Customs()).items() if value is True})
HIGH = {"table_min": 100, "table_max": 400}
TABLES = [
    *((key, {}, Customs()) for key in GAMES),
    ("baccarat", {"commission_to": "0.05"}, Customs()),
    ("baccarat", {"banker_pays": "seven_pushes", **HIGH}, ALL_OFF),
    ("pai-gow", {"commission_to": "0.05", **HIGH}, ALL_OFF),
    ("toss-one", HIGH, ALL_OFF),
    ("sp21", {"table_min": 400, "table_max": 400}, Customs(call_buy_ins_from=0, tax_form_from=0)),
    ("bet-the-set", {"table_min": 1, "table_max": 5}, Customs(call_buy_ins_from=10**6)),
]
# The rules that we have read. A lesson may claim no other.
CITED = {
    *(f"WAC 230-15-{n}" for n in (145, 150, 475, 495, 505, 506, 510, 525, 530, 535, 690)),
    *("WAC 230-23-030", "WAC 230-06-010", "WAC 230-06-015"),
}


def through_json(data):
    return json.loads(json.dumps(data))


@pytest.mark.parametrize(("game", "options", "customs"), TABLES)
def test_each_job_is_stored_driven_and_replayed_whole(game, options, customs):
    variant = Variant.approved(GAMES[game], options)
    cases = cases_at(variant, customs)
    works = set(Work) - ({Work.JACKPOT_STEPS} if game in ("baccarat", "pai-gow") else set())
    assert {staged(case, 0, variant, customs).job.work for case in cases} == works
    for case in cases:
        script = staged(case, 1, variant, customs)
        assert read_script(through_json(write_script(script))) == script
        dealing, moments, recorded, marks = judge_for(script, ""), [], 0, []
        while not dealing.finished:
            due = expected(dealing)
            taken = read_action(due.verb.value, str(due.place), due.entry)
            moment = Moment.facing(dealing, taken, recorded)
            moments.append(Moment.from_data(through_json(moment.to_data())))
            recorded += len(moment.moves)
            assert felt_at(script, moments).desk == dealing.layout.desk
            assert all(hint.words for hint in hints_for(dealing))
            marks += dealing.act(taken).marks
        assert marks, case
        assert all(mark.right and mark.skill == case.task for mark in marks), case


@pytest.mark.parametrize("case", cases_at(TABLE, Customs()), ids=str)
def test_no_step_that_is_owed_can_be_left_out_unmarked(case):
    script, right = staged(case), []
    dealing = judge_for(script, "")
    while not dealing.finished:
        right.append(expected(dealing))
        dealing.act(right[-1])
    for left_out in range(len(right) - 1):
        dealing, marks = judge_for(script, "", assessed=True), []
        for taken in (*right[:left_out], *right[left_out + 1 :]):
            with suppress(RefusedError):
                marks += dealing.act(taken).marks
        assert not all(mark.right for mark in marks), right[left_out]


@pytest.mark.parametrize("case", cases_at(TABLE, Customs()), ids=str)
def test_any_button_is_refused_cleanly_or_judged_and_the_job_can_still_be_finished(case):
    rng, script = Random(str(case)), staged(case)
    places = ["0-main-0", "0-copy-0", "0-opener-0", *(f"{n}-main-0" for n in range(1, 8))]
    for _ in range(6):
        dealing = judge_for(script, "")
        for _ in range(25):
            verb, entry = rng.choice([*Verb, *Key]), rng.choice(["", "17", "100", "4x5", "bust"])
            before = len(dealing.moves)
            try:
                marks = dealing.act(read_action(verb.value, rng.choice(places), entry)).marks
            except RefusedError:
                assert len(dealing.moves) == before
            else:
                assert all(mark.right or mark.correction for mark in marks)
        for _ in range(12):
            assert dealing.finished or all(m.right for m in dealing.act(expected(dealing)).marks)
        assert dealing.finished


@pytest.mark.parametrize("work", Work)
def test_each_line_of_a_lesson_has_its_source(work):
    for line in lesson_for(work, Customs(cap_at_once=True)).lines:
        assert line.is_on
        assert line.is_rule == (line.source in CITED)


def test_every_switch_shows_in_some_lesson_and_no_rule_can_be_switched_off():
    def lines(customs):
        return [line for work in Work for line in lesson_for(work, customs).lines]

    for key in (key for key, value in vars(Customs()).items() if value is True):
        assert not all(line.is_on for line in lines(Customs(**{key: False}))), key
    assert all(line.is_on for line in lines(ALL_OFF) if line.is_rule)


@pytest.mark.parametrize("case", cases_at(TABLE, Customs()), ids=str)
def test_a_written_job_with_a_fact_missing_or_odd_is_refused_in_words_or_can_be_worked(case):
    written = through_json(write_script(staged(case)))
    odd = [None, "", 0, -5, 9, 1e14, 0.001, "lots", "3x7", "1x1000", [], [3], {}, True]
    spoiled = [{**written, "job": {**written["job"], k: v}} for k in written["job"] for v in odd]
    spoiled += [{**written, key: None} for key in ("rack", "seats", "dealer")]
    spoiled += [
        {**written, "game": "toss-one"},
        {**written, "seats": THREE_SEATS, "dealer": "8D TC"},
    ]
    refused = 0
    for each in spoiled:
        try:
            dealing = judge_for(read_script(each), "")
        except RefusedError:
            refused += 1
            continue
        while not dealing.finished:
            assert all(mark.right for mark in dealing.act(expected(dealing)).marks), each
    assert refused > len(spoiled) / 2


@pytest.mark.parametrize(
    "notes",
    [
        {"job": "audition", "rack": "by the door"},
        {"job": {"for": "class B"}, "rack": 4},
        {"track": 1, "jobs": 2},
    ],
)
def test_a_writers_notes_that_are_named_like_table_work_are_still_skipped(notes):
    script = {"game": "lucky-lucky", "dealer": "8D TC", "seats": THREE_SEATS}
    assert read_script({**script, **notes}) == read_script(script)
