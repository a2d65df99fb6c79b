"""Table work on the site: its drills, lessons, customs and shift."""

import json
import re
from datetime import timedelta
from html import unescape
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from games.core.errors import RefusedError
from games.engine.jobs.customs import Customs
from games.engine.jobs.tasks import TASKS, Work
from games.engine.judge.actions import Verb, read_action
from games.engine.scripts import write_script
from games.table_work.cases import Case, cases_at
from games.training.drills import expected
from tests.games.table_work.jobs import TABLE, staged
from tests.reading import as_read
from tests.trainer.assessing import client_of
from tests.trainer.practice.test_practice import (
    deal,
    me,  # noqa: F401
    opened,
)
from trainer.accounts.models import AuditEntry
from trainer.practice.models import RoomCustoms
from trainer.practice.work_kinds import WorkPlan
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.models import Mark, Round, Sitting
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table

KEYS = "buy_in change color_up fill credit open_table close_table irregularity protection jackpot_steps"


def at(trainee, case, level="unaided", variant=TABLE, seed="work"):
    plan = WorkPlan(2, TASKS[Case.read(case).task].work.value, (case, case))
    return sit_down(trainee, variant, level, 3, mode="drill", plan=plan, seed=seed)


def until(table, verb):
    while (due := expected(table.dealing)).verb is not verb:
        table.act(table.sitting.turn, due)
    return due


def felt(table):
    return unescape(as_read("".join(Screen().changes(table, Reply(Answer.NEWS)).values())))


@pytest.mark.parametrize("key", KEYS.split())
@pytest.mark.parametrize("game", ["sp21", "toss-one"])
def test_each_is_a_drill_that_expected_can_drive(me, game, key):  # noqa: F811
    started = me.post("/practice/start/", {"mode": "drill", "drill": key, "game": game})
    assert me.get(started.url).status_code == 200
    table, clock = opened()
    deal(table, clock, 3)
    assert set(Round.objects.values_list("drill", flat=True)) == {key}
    assert Mark.objects.exists()
    assert not Mark.objects.exclude(mistake="").exists()
    assert me.get(f"/rounds/{Round.objects.first().pk}/?step=99").status_code == 200
    assert me.post(f"/tables/{table.sitting.pk}/leave/", follow=True).status_code == 200


def test_a_poor_mix_is_stored_replayed_and_dealt_again(me, trainee):  # noqa: F811
    table, clock = opened(at(trainee, "change/plain"))
    due, chip = until(table, Verb.PAY), table.dealing.job.chips[0]
    table.act(table.sitting.turn, read_action("pay", str(due.place), "", [chip.color]))
    assert Table(Sitting.objects.get()).round.agreed
    deal(table, clock, 1)
    mark = Mark.objects.exclude(mistake="").get()
    page = unescape(me.get(f"/rounds/{mark.round_id}/?turn={mark.turn}").text)
    assert f"Paid {chip.label} (1 × {chip.label})" in page
    assert "Chips that do not suit the player" in page
    again = me.post("/practice/mistakes/", {"sitting": table.sitting.pk}, follow=True)
    assert 'data-do="spread"' in again.text
    assert (
        Table(Sitting.objects.first()).dealing.job == Round.objects.get(pk=mark.round_id).script.job
    )


def test_chips_that_the_rack_lacks_are_no_turn_and_no_mark(trainee):
    table, _ = opened(at(trainee, "buy_in/plain"))
    until(table, Verb.PAY)
    before = table.sitting.turn, Mark.objects.count()
    with pytest.raises(RefusedError, match=r"no \$1,000 chips"):
        table.act(table.sitting.turn, read_action("pay", "0-main-0", "", ["orange"]))
    assert (Sitting.objects.get().turn, Mark.objects.count()) == before


@pytest.mark.parametrize("case", ["buy_in/large", "color_up/plain", "open_table/wrong_slip"])
def test_the_sum_is_not_sent_before_it_is_called(trainee, case):
    table, _ = opened(at(trainee, case, seed="sum"))
    total = until(table, Verb.CALL).figure
    assert f"${total:,.0f}" not in re.sub(r"\$\d+ bill", "", felt(table))


@pytest.mark.parametrize("case", cases_at(TABLE, Customs(), "protection"), ids=str)
def test_a_move_is_described_and_never_named(trainee, case):
    table, _ = opened(at(trainee, str(case)))
    sent = felt(table)
    assert not re.search(r"capp|pinch|past.post|lawful|intoxic|under 18|cheat", sent, re.IGNORECASE)
    if (touch := table.dealing.layout.desk.touch) and touch.before:
        assert re.search(rf'aria-label="Seat {touch.seat}, main bet: before \d.*; now \d', sent)


def test_an_action_takes_no_more_queries_than_one_in_a_round(trainee):
    def most(sitting):
        table, _ = opened(sitting)
        counts = []
        for _ in range(4):
            due = expected(table.dealing)
            with CaptureQueriesContext(connection) as queries:
                table.act(sitting.turn, due)
                felt(table)
            counts.append(len(queries))
        return max(counts)

    assert most(at(trainee, "fill/wrong_slip")) <= most(sit_down(trainee, TABLE, "unaided", 3))


@pytest.mark.parametrize("key", Work)
def test_a_lesson_works_one_job_and_then_asks_every_case(me, key):  # noqa: F811
    page = me.get(f"/practice/work/lessons/{key}/?game=sp21").text
    assert re.search(r'class="source[^>]*>(WAC 230-|Custom|ARSD)', page)
    me.post(f"/practice/work/lessons/{key}/", {"game": "sp21"})
    table, clock = opened()
    assert "Example" in felt(table)
    deal(table, clock, 1)
    assert "Example" not in felt(table)
    table.take_hint(table.sitting.turn)
    assert 'class="why tip"' in felt(table)
    deal(table, clock, 99)
    asked = {(job.task, job.twist) for job in (each.script.job for each in Round.objects.all()[1:])}
    assert asked == set(cases_at(table.sitting.variant, Customs(), key))


def customs_form(**changes):
    usual = Customs().to_data() | changes
    return {key: value for key, value in usual.items() if value is not False}


def test_an_instructors_customs_reach_the_next_job_and_no_earlier_one(me, instructor):  # noqa: F811
    me.post("/practice/start/", {"mode": "drill", "drill": "change"})
    form = customs_form(state_amounts=False, call_buy_ins_from="$1,000.50")
    assert client_of(instructor).post("/practice/work/customs/", form).status_code == 302
    assert "change or color-up: no (was yes)" in AuditEntry.objects.first().words
    table, clock = opened()
    assert expected(table.dealing).verb is Verb.CALL
    deal(table, clock, 1)
    assert expected(table.dealing).verb is Verb.PAY
    page = me.get("/practice/work/lessons/buy_in/").text
    assert "From $1,000.50" in page
    assert page.count("Custom, off in this room") == 1


@pytest.mark.parametrize("typed", ["", "lots", "-5", "1e3", "100.005", "9" * 20, "\x00"])
def test_a_threshold_that_is_no_amount_is_refused_and_the_form_kept(instructor, typed):
    form = customs_form(call_buy_ins_from=typed, tax_year=2031)
    page = client_of(instructor).post("/practice/work/customs/", form)
    assert list(page.context["form"].errors) == ["call_buy_ins_from"]
    assert 'value="2031"' in page.text
    assert not RoomCustoms.objects.exists()


def test_the_tax_line_says_that_it_is_dated_and_unconfirmed(me):  # noqa: F811
    RoomCustoms.objects.create(data=Customs(tax_year=2001).to_data())
    page = me.get("/practice/work/lessons/jackpot_steps/").text
    assert all(words in page for words in ("for 2001", "Not confirmed", "not for this year"))


@pytest.mark.parametrize("game", ["sp21", "bet-the-set"])
def test_a_shift_outlasts_reloads_and_ends_short_by_its_one_overpay(me, game):  # noqa: F811
    me.post("/practice/work/shift/", {"game": game})
    table, clock = opened()
    overpaid = False
    while not table.sitting.ended:
        clock.now += timedelta(seconds=5)
        due = expected(table.dealing)
        if due.chips and not overpaid:
            due, overpaid = read_action("pay", str(due.place), f"{due.entry} 1x25"), True
        table.act(table.sitting.turn, due)
        if table.last_round and not table.sitting.ended:
            table = Table(Sitting.objects.get(), clock)
    drills = list(Round.objects.values_list("drill", flat=True))
    assert (drills[0], drills[-1], "fill" in drills, "" in drills) == (
        "open_table",
        "close_table",
        True,
        True,
    )
    assert 15 <= table.sitting.dealing_ms / 60_000 <= 22
    page = me.get(f"/tables/{table.sitting.pk}/summary/").text
    assert re.search(r"At the close, the rack is <b[^>]*>short by \$25<", page)
    assert "$25 overpaid" in page


def test_a_job_is_no_hand_to_settle_or_to_stage(instructor, tmp_path):
    written = json.dumps(write_script(staged("fill/plain")))
    (path := tmp_path / "fill.json").write_text(written)
    with pytest.raises(CommandError):
        call_command("settle", path, stdout=(out := StringIO()))
    page = client_of(instructor).get("/hands/", {"script": written}).text
    assert all("This is table work" in each for each in (out.getvalue(), page))
