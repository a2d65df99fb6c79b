"""Assignments and attempts stored by release 0.1.0 finish under the rule that they were set with."""

import re
from random import Random

import pytest

from games.engine.judge.score import Score
from games.engine.players import LiveTable
from games.engine.rounds import settle
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.staging import skills_of
from games.training.staging.assessment import assessed_round, fewest_rounds, order_of_skills
from tests.trainer.assessing import assign, attempt, blind_to, client_of
from tests.trainer.assessments.test_readiness import publish, set_room, state
from trainer.assessments import standing
from trainer.assessments.models import EARLIER_RULE, Assignment


@pytest.mark.parametrize("game", GAMES)
def test_the_fewest_rounds_cover_every_line_and_trap_and_differ_each_time(game):
    variant, dealt = Variant.approved(GAMES[game]), []
    for seed in ("one", "two"):
        table = LiveTable(variant, 2, seed, stax=game == "sp21")
        order = order_of_skills(variant, fewest_rounds(variant) + (seed == "two") * 5, Random(seed))
        dealt.append([assessed_round(table, skill, number) for number, skill in enumerate(order)])
        met = {step.skill for script in dealt[-1] for step in settle(script).steps}
        lines = {f"{key}.{line}" for key, table in variant.printed.items() for line in table.lines}
        assert lines | {topic.key for topic in skills_of(variant)} <= met
    assert len({script.shoe for script in dealt[1]}) == 1
    assert not any(script in dealt[1] for script in dealt[0])


@pytest.mark.parametrize(
    ("change", "short"),
    [
        ({}, []),
        ({"payouts_right": 189}, ["payouts.* under 95%"]),
        ({"procedures_right": 949}, ["procedure.* under 95%"]),
        ({"dealing_ms": 150_001}, ["150% of .* time"]),
        ({"rounds": 19}, ["ended after 19 of its 20 rounds"]),
    ],
)
def test_each_pass_mark_is_exact(change, short):
    marks = Assignment(rounds=20, pass_payout=95, pass_procedure=95, pass_pace=150)
    just = {"payouts": 200, "payouts_right": 190, "procedures": 1000, "procedures_right": 950}
    score = Score(**just | {"rounds": 20, "dealing_ms": 150_000, "par_ms": 100_000} | change)
    assert all(re.search(*pair) for pair in zip(short, marks.shortfalls(score), strict=True))


@pytest.fixture
def earlier(group):
    Assignment.objects.filter(pk=assign(group, rounds=28).pk).update(rule=EARLIER_RULE)
    return Assignment.objects.get()


def test_a_blind_spot_still_passes_it_and_the_record_and_the_grid_say_so(earlier, trainee, manager):
    passed = attempt(earlier, trainee, blind_to("even_money"), manager)
    assert passed.passed
    assert list(passed.sitting.rounds.values_list("drill", flat=True)) == [""] * 28
    office = client_of(manager)
    page = office.get(f"/records/{passed.pk}/").text
    assert "<strong>Never answered correctly:</strong> Even money</p>" in page
    assert "This test used the earlier rule" in page
    grid = office.get("/reports/?state=earlier").text
    assert ">Ready</a>" in grid
    assert "<b>earlier rule</b>" in grid


def test_its_book_stays_open_and_its_marks_cannot_be_edited(earlier, trainee, instructor):
    me = client_of(trainee)
    assert "<dt>Questions" not in me.get(f"/assignments/{earlier.pk}/start/").text
    standing.start(earlier, trainee)
    assert me.get("/rules/bet-the-set/").status_code == 200
    edit = {"due": "2099-01-01", "most_attempts": 5, "pass_payout": 50, "rounds": 3}
    client_of(instructor).post(f"/assignments/{earlier.pk}/edit/", edit)
    earlier.refresh_from_db()
    assert (earlier.most_attempts, earlier.pass_payout, earlier.rounds) == (5, 95, 28)


def test_an_upgrade_alone_ends_no_ready_but_the_rooms_own_standard_does(group, trainee, manager):
    plain = publish(manager, offer__bet_the_set="no")
    assign(group, table=f"variant-{plain.pk}", rounds=20, pass_payout=80)
    Assignment.objects.update(rule=EARLIER_RULE)
    attempt(Assignment.objects.get(), trainee, signer=manager)
    assert state(trainee) == "ready"
    set_room(manager)
    assert state(trainee) == "low_marks"
    set_room(manager, pass_payout=80, **{"bet-the-set": "approved"})
    assert state(trainee) == "elsewhere"
