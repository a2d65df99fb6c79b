"""What the terminal and the signs say, and how the room's cap on a jackpot reaches a table."""

import re
from decimal import Decimal

import pytest
from django.template.loader import render_to_string

from games.core.errors import IllegalError
from games.engine.jobs.customs import Customs
from games.engine.judge.actions import Action, read_action
from games.engine.scripts import read_script
from games.jackpots.terminal import Key
from games.table_work.shift import Shift
from games.training.drills import Drill
from tests.staged import script, seat, staged
from tests.trainer.assessing import client_of
from tests.trainer.jackpots.test_jackpots import (
    KINGS,
    LOSER,
    bank,  # noqa: F401
    press,
)
from tests.trainer.practice.test_table_work import customs_form
from trainer.jackpots import signs
from trainer.practice.drills import DrillPlan
from trainer.practice.models import RoomCustoms
from trainer.practice.set_hands import HandsPlan
from trainer.practice.work_kinds import ShiftPlan
from trainer.tables.felt.terminal import terminal_view
from trainer.tables.kinds import KINDS, Planned
from trainer.tables.sittings import sit_down
from trainer.tables.table import Table

STAR = script("sp21", "KS AS", seat(1, "AS KS", stax=5))
SP21 = read_script(STAR).variant
CAPPED = {"cap_at_once": True, "most_at_once": "10000"}


def display(table):
    html = render_to_string("tables/felt/terminal.jinja", {"it": terminal_view(table.dealing)})
    return re.search(r'<div class="display">(.*?)</div>', html)[1]


def at_a_star(trainee):
    plan = HandsPlan(rounds=(Planned(STAR),))
    table = Table(sit_down(trainee, SP21, "unaided", 1, mode="hands", plan=plan))
    press(table, "agree")
    return table


def mistakes(table, *actions):
    taken = (read_action(*words.split()) for words in actions)
    marks = (mark for each in taken for mark in table.act(table.sitting.turn, each).marks)
    return [mark.mistake for mark in marks if not mark.right]


def test_the_terminal_does_not_say_how_to_pay(trainee):
    table = at_a_star(trainee)
    assert "from the rack" not in display(table)
    assert "no more than" not in display(table)
    assert mistakes(table, "floor 0-main-0", "pay 1-stax-0 50000", "ok 0-main-0") == []


def test_the_rooms_cap_is_posted_and_judged_and_a_round_keeps_it(trainee, instructor):
    saved = client_of(instructor).post("/practice/work/customs/", customs_form(**CAPPED))
    assert saved.status_code == 302
    table = at_a_star(trainee)
    assert "This room pays no more than $10,000 at the table." in display(table)
    RoomCustoms.objects.all().delete()
    table = Table(table.sitting)
    assert mistakes(table, "floor 0-main-0", "pay 1-stax-0 50000") == ["over_the_cap"]
    assert Table(table.sitting).round.agreed


def test_a_cap_under_the_states_minimum_is_refused(instructor):
    form = customs_form(cap_at_once=True, most_at_once="4,999")
    page = client_of(instructor).post("/practice/work/customs/", form)
    assert "at least $5,000" in page.context["form"].errors["most_at_once"][0]


def test_drills_lessons_and_tests_go_by_the_cap_and_a_shift_by_its_own(trainee):
    RoomCustoms.objects.create(data=CAPPED)
    drill = DrillPlan(drill=Drill.KEYPAD.value)
    sitting = sit_down(trainee, SP21, "unaided", 1, mode="drill", plan=drill)
    assert sitting.rounds.get().script.most_at_once == 10_000
    caps = {key: kind(sitting).jackpot_cap for key, kind in KINDS.items() if key != "shift"}
    assert set(caps.values()) == {10_000}, caps
    plan = ShiftPlan(shift=Shift("seed", Customs(cap_at_once=True, most_at_once=Decimal(6000))))
    assert (
        sit_down(trainee, SP21, "unaided", 3, mode="shift", plan=plan).purpose.jackpot_cap == 6000
    )


@pytest.mark.parametrize(("data", "says"), [(LOSER, "Nobody has won"), (KINGS, "winner is paid")])
def test_end_round_speaks_of_winners_only_if_there_were_any(trainee, data, says):
    verdict = press(Table(staged(trainee, data)), "end_round")
    assert says in verdict.steps[-1].reason


@pytest.mark.parametrize(
    ("after", "says"),
    [("close", "No round has been started"), ("start_round", "key for the winner")],
)
def test_enter_with_no_award_begun_says_why_and_names_no_other_key(trainee, after, says):
    """The page sends PENDING JACKPOT for Enter, unless a later key of an award is live."""
    table = Table(staged(trainee, KINGS))
    press(table, after)
    with pytest.raises(IllegalError, match=says) as refusal:
        table.act(table.sitting.turn, Action(Key.PENDING))
    assert "PENDING" not in str(refusal.value)


def test_the_two_top_hands_are_named_with_their_suit(trainee, bank, client):  # noqa: F811
    listed = dict(terminal_view(at_a_star(trainee).dealing).hands)
    client.force_login(trainee)
    wall = client.get(f"/meters/{bank.pk}/wall/").text
    for meter in ("star", "spade"):
        assert "suit" in listed[meter]
        assert listed[meter] in wall


@pytest.mark.parametrize("shared", ["in_turn", "split"])
def test_a_hit_and_its_reseed_reach_the_signs_as_one_change(
    trainee,
    bank,  # noqa: F811
    shared,
    monkeypatch,
    django_capture_on_commit_callbacks,
):
    winners = (seat(number, "KS KH", "stand", stax=5) for number in (1, 2))
    data = script("sp21", "KD 9C", *winners, rules={"shared_jackpot": shared})
    table, shown = Table(staged(trainee, data, linked_to=bank)), []

    async def note(group, event):
        shown.append(re.search(r'data-diamond="(\d+)"', event["html"])[1])

    monkeypatch.setattr(signs, "broadcast", note)
    with django_capture_on_commit_callbacks(execute=True):
        press(table, "agree")
    assert shown == ["30000"]
