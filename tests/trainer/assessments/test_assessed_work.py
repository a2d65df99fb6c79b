"""Table work in an assessment: off by default, judged apart, and a column of its own."""

import re
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from html import unescape
from random import Random

import pytest
from django.utils import timezone
from trainer.assessments.work_standing import start_table_work

from games.core.errors import RefusedError
from games.engine.judge.actions import Action, Verb
from games.training.drills import expected
from tests.trainer.assessing import assign, attempt, client_of
from tests.trainer.practice.test_practice import opened
from tests.trainer.practice.test_table_work import at
from trainer.assessments.models import WorkAttempt
from trainer.assessments.qualifying import Qualifications, State
from trainer.tables.models import Sitting


def sit(assignment, trainee, choose=expected, seconds=2):
    sitting = start_table_work(assignment, trainee)
    table, clock = opened(sitting)
    while not sitting.ended:
        clock.now += timedelta(seconds=seconds)
        for action in (choose(table.dealing), expected(table.dealing)):
            with suppress(RefusedError):
                table.act(sitting.turn, action)
                break
    Sitting.objects.filter(pk=sitting.pk).update(ended=timezone.now())
    return WorkAttempt.objects.get(sitting=sitting)


def column(manager):
    page = client_of(manager).get("/reports/?find=trainee").text
    return re.findall(r'<td class="work"><[^>]*>([^<]*)', page)


def test_it_is_off_unless_it_is_asked_for(group, trainee):
    plain = assign(group)
    assert not plain.table_work
    assert "table work" not in client_of(trainee).get("/").text.lower()
    assert client_of(trainee).post(f"/assignments/{plain.pk}/table-work/").url == "/"
    assert not assign(group, kind="practice", table_work="on").table_work


def test_a_pass_fills_its_own_column_and_no_games(group, trainee, manager):
    work = assign(group, table_work="on")
    assert column(manager) == ["Not tested"]
    assert (
        "tasks, such as buy-ins"
        in client_of(trainee).get(f"/assignments/{work.pk}/table-work/").text
    )
    made = sit(work, trainee)
    assert (made.passed, column(manager)) == (True, ["Passed"])
    assert Qualifications([trainee.pk]).of(trainee.pk, work.game_key).state is State.UNTESTED
    with pytest.warns(Warning, match="asynchronous iterators"):
        exported = b"".join(client_of(manager).get("/reports/export/table-work.csv"))
    assert f"{group},Passed,{timezone.localdate()}" in exported.decode()
    Sitting.objects.update(ended=timezone.now() - timedelta(days=370))
    assert column(manager) == ["Expired"]


def test_failing_it_leaves_the_game_ready(group, trainee, manager):
    work = assign(group, table_work="on", most_attempts=1)
    attempt(work, trainee, signer=manager)
    me = client_of(trainee)
    assert f"/assignments/{work.pk}/table-work/" in me.get("/").text
    table = me.post(f"/assignments/{work.pk}/table-work/").url
    assert me.post(f"/assignments/{work.pk}/table-work/").url == table
    assert me.get("/practice/work/lessons/fill/").status_code == 403
    assert "Not passed" in me.post(f"{table}leave/", {"sure": ""}, follow=True).text
    assert column(manager) == ["Not passed"]
    assert Qualifications([trainee.pk]).of(trainee.pk, work.game_key).state is State.READY
    assert me.post(f"/assignments/{work.pk}/table-work/").url == "/"


def test_a_good_dealer_makes_up_three_slips(group, trainee):
    slipped = set()

    def slipping(dealing):
        if len(slipped) < 3 and dealing.job.task not in slipped:
            slipped.add(dealing.job.task)
            return Action(Verb.FLOOR if expected(dealing).verb is Verb.SWEEP else Verb.SWEEP)
        return expected(dealing)

    made = sit(assign(group, table_work="on"), trainee, slipping)
    assert len(made.sitting.purpose.plan.paper.misses) == 3
    assert made.passed


@pytest.mark.parametrize(
    ("twist", "name"),
    [
        ("over_daily", "Debit purchases"),
        ("pinches", "Watching for pinching"),
        ("taxed", "Paying a jackpot, step by step"),
    ],
)
def test_one_blind_spot_fails_it(group, trainee, twist, name):
    def blind(dealing):
        return Action(Verb.SWEEP) if dealing.job.twist == twist else expected(dealing)

    made = sit(assign(group, table_work="on"), trainee, blind)
    assert (made.passed, made.reasons) == (False, ["1 skill was not passed."])
    assert name in client_of(trainee).get(f"/tables/{made.sitting_id}/summary/").text


def test_guessing_at_players_moves_fails_it(group, trainee):
    rng = Random(1)

    def guessing(dealing):
        is_a_move = dealing.job.work == "protection"
        return Action(rng.choice([Verb.FLOOR, Verb.SWEEP])) if is_a_move else expected(dealing)

    assert not sit(assign(group, table_work="on"), trainee, guessing).passed


def test_so_does_taking_too_long(group, trainee):
    made = sit(assign(group, table_work="on"), trainee, seconds=20)
    assert made.reasons == ["The test took more than 150% of the target time."]


@pytest.mark.filterwarnings("ignore:StreamingHttpResponse must consume")
def test_every_report_opens_and_names_table_work(group, trainee, manager):
    work = assign(group, table="lucky-lucky", table_work="on")
    sit(work, trainee, lambda dealing: Action(Verb.SWEEP))
    for case in ("change/plain", "capping/caps", "fill/wrong_slip"):
        table, _ = opened(at(trainee, case))
        for action in (
            Action(Verb.CALL, total=3),
            Action(Verb.PAY, amount=Decimal(3)),
            *[Action(Verb.SWEEP)] * 3,
        ):
            with suppress(RefusedError):
                table.act(table.sitting.turn, action)
    start_table_work(work, trainee)
    boss, seen, pages = client_of(manager), set(), ["/reports/", f"/assignments/{work.pk}/"]
    words = ""
    while pages:
        path = pages.pop()
        kind = re.sub(r"\d+|=[^&]*", "", path)
        if kind not in seen:
            seen.add(kind)
            page = boss.get(path, follow=True)
            assert page.status_code == 200, path
            if not path.partition("?")[0].endswith("xlsx"):
                words += (text := b"".join(page).decode())
                links = re.findall(r'href="(/(?:reports|tables|rounds|assignments)/[^"]*)"', text)
                pages += map(unescape, links)
    assert len(seen) > 15
    assert "Making change" in words
    assert not re.search(r">(change|capping|fill|work_test)<", words)
    assert client_of(trainee).get("/history/").status_code == 200
