"""A break gains a cheater nothing, and costs an honest dealer nothing. An outage is no break."""

import re
from datetime import timedelta
from decimal import Decimal
from random import Random

import pytest
from django.db import transaction

from games.engine.judge.actions import Action, Verb
from games.training.drills import expected
from games.training.exams.hardness import Hardness, right_answer
from games.training.exams.pace import needs_working_out
from tests.trainer.assessing import BOTH_KINDS, assign, client_of
from trainer.assessments import standing
from trainer.assessments.models import Attempt
from trainer.tables import models, outages
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.table import Table


def paper(table):
    return table.sitting.purpose.plan.paper


def deal_until(table, clock, there):
    while not (table.sitting.ended or there(table)):
        clock.wait(seconds=1)
        table.act(table.sitting.turn, expected(table.dealing))
    return table


def sat(group, trainee, part="full"):
    table = Table(standing.start(assign(group, table_work="on", players=1), trainee, part=part))
    table.open()
    return table


def pause(table, clock):
    table.set_paused(True)
    clock.wait(minutes=5)
    table.set_paused(False)


def close_the_tab(table, clock):
    table.close()
    clock.wait(minutes=5)
    table.open()


@BOTH_KINDS
@pytest.mark.parametrize("take_a_break", [pause, close_the_tab])
def test_an_honest_dealer_who_takes_many_breaks_gets_new_questions_and_passes(
    clock, group, trainee, part, take_a_break
):
    table, rng = (
        deal_until(sat(group, trainee, part), clock, lambda t: paper(t).question),
        Random(1),
    )
    planned, breaks = paper(table).planned, 0
    while not table.sitting.ended:
        stored, ask = table.round.stored, paper(table).question.ask
        if rng.random() < 0.25:
            before, title, breaks = Hardness.of(table.dealing), stored.title, breaks + 1
            take_a_break(table, clock)
            twin = table.round.stored
            assert (twin.number, twin.title) == (stored.number + 1, title)
            if paper(table).question.ask == ask:
                assert not Hardness.of(table.dealing).short_of(before)
                assert right_answer(twin.script, twin.drill) != right_answer(
                    stored.script, stored.drill
                )
            else:
                assert ask in paper(table).asks[paper(table).answered :]
        number = table.round.stored.number
        deal_until(table, clock, lambda t, number=number: t.round.stored.number > number)
    assert Attempt.objects.get().passed
    assert paper(table).questions_answered >= planned
    page = client_of(trainee).get(f"/tables/{table.sitting.pk}/summary/").text
    assert f"{breaks} questions were replaced after a break" in page


def test_a_break_in_a_whole_round_keeps_the_cards_and_asks_its_pays_again(clock, group, trainee):
    def has_a_hard_pay(table):
        steps = (table.dealing.steps[index] for index in table.dealing.left())
        return table.dealing.layout.dealt and [step for step in steps if needs_working_out(step)]

    table = Table(standing.start(assign(group, players=5), trainee))
    table.open()
    stored = deal_until(table, clock, has_a_hard_pay).round.stored
    pays, asks = has_a_hard_pay(table), len(paper(table).asks)
    for _ in range(2):
        pause(table, clock)
    assert (table.round.stored, stored.drill) == (stored, "")
    assert len(paper(table).asks) == asks + len(pays)
    deal_until(table, clock, lambda t: t.round.stored != stored)
    stored.refresh_from_db()
    assert stored.par_ms * 150 // 100 == pytest.approx(stored.dealing_ms, abs=2)


def at_a_winning_double(table):
    asking = paper(table).question
    return asking and asking.ask.proof == "double"


def sent_after(table, action):
    screen = Screen()
    screen.changes(table, Reply(Answer.NEWS))
    verdict = table.act(table.sitting.turn, action)
    return screen.changes(table, Reply(Answer.DONE, verdict.notice, action, verdict))


@pytest.mark.parametrize(
    ("stacks", "right"), [([2], True), ([1, 1], True), ([1], False), ([3], False)]
)
def test_a_double_stays_open_until_the_sweep_whatever_is_paid(clock, group, trainee, stacks, right):
    table = deal_until(sat(group, trainee), clock, at_a_winning_double)
    stored, step = table.round.stored, table.dealing.due[0]
    one_stack = step.settlement.stake / 2
    for count in stacks:
        sent = sent_after(table, Action(Verb.PAY, step.place, one_stack * count))
        assert table.round.stored == stored
        assert "when this bet is settled" in sent["coach"]
        assert "This question ends when you press" in sent["coach"]
        assert "the rest" not in "".join(sent.values())
        assert sent.keys() <= {"coach", "turn"}
    table.act(table.sitting.turn, Action(Verb.SWEEP))
    assert table.round.stored != stored
    assert [miss.proof for miss in paper(table).misses] == ([] if right else ["double"])


@pytest.mark.parametrize(
    ("verb", "stacks", "missed"),
    [
        (Verb.PAY, 1, False),
        (Verb.PAY, 2, False),
        (Verb.PAY, 3, True),
        (Verb.TAKE, 2, True),
        (Verb.PUSH, 0, True),
    ],
)
def test_a_break_before_the_sweep_erases_no_wrong_payout(
    clock, group, trainee, verb, stacks, missed
):
    table = deal_until(sat(group, trainee), clock, at_a_winning_double)
    stored, step = table.round.stored, table.dealing.due[0]
    table.act(
        table.sitting.turn, Action(verb, step.place, step.settlement.stake / 2 * stacks or None)
    )
    pause(table, clock)
    assert [miss.proof for miss in paper(table).misses] == ["double"] * missed
    assert (stored.marks.count(), stored.marks.exclude(mistake="").count()) == (missed, missed)
    table = Table(table.sitting)
    assert table.is_a_replacement
    deal_until(table, clock, lambda t: False)
    assert table.score.payouts - table.score.payouts_right == missed
    assert client_of(trainee).get(f"/rounds/{stored.pk}/").status_code == 200


@pytest.mark.parametrize("reloads", [1, 4])
def test_reloading_does_not_hide_a_long_wait(clock, group, trainee, reloads):
    table = deal_until(sat(group, trainee), clock, lambda t: paper(t).question)
    stored = table.round.stored
    for _ in range(reloads):
        clock.wait(minutes=3.5 / reloads)
        table.close()
        table.open()
    assert table.round.stored != stored
    table.act(table.sitting.turn, expected(table.dealing))
    assert (table.sitting.pauses, len(paper(table).replaced)) == (1, 1)


@pytest.mark.parametrize("skill", ["double", "parlay"])
def test_the_page_is_sent_the_same_whatever_is_paid_on_two_stacks(clock, group, trainee, skill):
    def at_its_pay(table):
        asking = paper(table).question
        return asking and asking.ask.proof == skill and table.dealing.due[0].settlement

    table, sent = deal_until(sat(group, trainee), clock, at_its_pay), set()
    step = table.dealing.due[0]
    for amount in (
        *filter(None, step.settlement.parts),
        step.settlement.net,
        step.settlement.net + 1,
    ):
        with transaction.atomic():
            pays = [
                sent_after(table, Action(Verb.PAY, step.place, each))
                for each in (amount, Decimal(1))
            ]
            sent.add(re.sub(r"\$[\d,.]+", "$", str(pays)))
            transaction.set_rollback(True)
        table.reload()
    assert len(sent) == 1


@BOTH_KINDS
@pytest.mark.parametrize("seconds", [15, 600])
@pytest.mark.parametrize("killed", [True, False])
def test_an_outage_is_neither_dealing_time_nor_a_pause(
    clock, group, trainee, part, seconds, killed
):
    table = deal_until(sat(group, trainee, part), clock, lambda t: paper(t).question)
    stored = table.round.stored
    clock.wait(seconds=2)
    outages.beat()
    if not killed:
        table.close()
    clock.wait(seconds=seconds)
    outages.beat()
    clock.wait(seconds=1)  # to reconnect
    table = Table(table.sitting)
    table.open()
    clock.wait(seconds=3)
    table.act(table.sitting.turn, expected(table.dealing))
    last = models.Action.objects.latest("pk")
    assert (last.round, last.ms, table.sitting.pauses) == (stored, 5000, 0)
    (outage,) = models.Outage.objects.all()
    assert outage.ended - outage.began == timedelta(seconds=seconds)


def test_staying_away_after_an_outage_is_still_a_break(clock, group, trainee):
    table = deal_until(sat(group, trainee), clock, lambda t: paper(t).question)
    stored = table.round.stored
    outages.beat()
    clock.wait(seconds=15)
    outages.beat()
    clock.wait(minutes=5)
    table.open()
    assert (table.sitting.pauses, table.sitting.paused_ms) == (1, 300_000)
    assert table.round.stored != stored
