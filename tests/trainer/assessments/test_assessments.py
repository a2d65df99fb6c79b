"""An attempt from Start to its last page."""

import re
from datetime import timedelta
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.candidates import Slipper
from games.core.errors import IllegalError, RefusedError
from games.engine.scripts import write_script
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from games.training.drills import expected
from games.training.exams import RULE
from tests.games.engine.test_properties import wild_action
from tests.reading import as_read
from tests.trainer.assessing import (
    BOTH_KINDS,
    assign,
    assignment_form,
    attempt,
    blind_to,
    client_of,
    finish,
    start_page,
)
from tests.trainer.practice.test_practice import deal, opened
from trainer.accounts.models import AuditEntry
from trainer.assessments import standing
from trainer.assessments.models import Assignment, Attempt
from trainer.jackpots.reconcile import reconcile
from trainer.practice.models import SavedHand
from trainer.tables.felt.fragments import Screen
from trainer.tables.felt.turn import Answer, Reply
from trainer.tables.models import Action, Sitting
from trainer.tables.table import Table
from trainer.variants import drafts


@pytest.fixture
def me(client, trainee):
    client.force_login(trainee)
    return client


def sit(client, assignment, part="full"):
    client.post(start_page(assignment, part))
    return opened()


def at_a_question(table):
    return bool(table.round.stored.drill)


def test_the_form_gives_the_time_and_the_rule_and_refuses_too_few_rounds(instructor, group):
    office = client_of(instructor)
    page = office.get("/assignments/", {"table": "sp21"}).text
    questions, minutes = re.search(
        r"3 rounds and about (\d+) questions.*?(\d+) minutes", page
    ).groups()
    assert (130 <= int(questions) <= 135, 28 <= int(minutes) <= 34) == (True, True)
    assert RULE in page
    assert "errorlist" not in page
    practice = {"kind": "practice", "table": "toss-one", "players": 2, "rounds": 60}
    # 3 × 8.6 s and one side bet, a round
    assert (
        "60 rounds will take about <strong>30 minutes" in office.get("/assignments/", practice).text
    )
    refused = office.post("/assignments/", assignment_form(group, instructor, rounds=2))
    assert "needs at least 3 rounds" in refused.text
    assert not Assignment.objects.exists()


def slow_on_what_needs_working_out(step):
    due = step.settlement
    return 30 if due and due.net not in (due.stake, -due.stake, 0) else 2


@pytest.mark.parametrize("game", GAMES)
def test_with_the_defaults_a_careful_dealer_passes_in_under_700_actions(game, group, trainee):
    made = attempt(assign(group, table=game), trainee, seconds=slow_on_what_needs_working_out)
    assert (made.passed, made.shortfalls) == (True, [])
    assert Action.objects.count() <= 700
    assert made.sitting.par_ms < 34 * 60_000
    assert list(made.sitting.rounds.values_list("drill", flat=True)).count("") == 3
    assert reconcile().mismatches == []


def test_a_dealer_who_is_right_but_slow_fails_on_pace_alone(group, trainee):
    made = attempt(assign(group), trainee, seconds=lambda step: 12)
    assert (made.shortfalls, made.retake_would_do) == (
        ["The test took more than 150% of the target time."],
        False,
    )


def test_the_dealer_who_mispays_every_jackpot_and_bonus_fails_on_just_those(group, trainee):
    def short(dealing):
        right, step = expected(dealing), dealing.due[0]
        if step.settlement and step.skill.startswith(("stax.", "super_bonus.", "bonus_21.")):
            return [type(right)(right.verb, right.place, right.amount - 1)]
        return [right]

    made = attempt(assign(group, table="sp21"), trainee, short)
    assert made.shortfalls == ["18 skills were not passed.", "The score for payouts was under 95%."]
    page = client_of(trainee).get(f"/tables/{made.sitting_id}/summary/").text
    assert "<h3>STAX: Three aces, paid</h3>" in page
    assert ", named</h3>" not in page


@BOTH_KINDS
def test_start_tells_of_the_24_hours_and_waits_for_an_open_test(me, group, trainee, part):
    page = start_page(assign(group, table_work="on"), part)
    assert "If you stop for 24 hours, you do not pass" in me.get(page).text
    other = standing.start(assign(group, open_book=True), trainee)
    assert "Finish your open test first" in me.post(page).text
    assert list(trainee.sittings.all()) == [other]


def test_start_says_what_is_ahead_and_looking_spends_nothing(me, group):
    page = me.get(f"/assignments/{assign(group).pk}/start/").text
    for words in ("Starting uses one of your 3 tries", "all 27 skills", "closed book", RULE, "30 seconds for each payout"):  # fmt: skip
        assert words in page
    assert not Attempt.objects.exists()


def test_a_pass_gives_a_record_that_a_manager_signs_once(me, group, trainee, manager):
    assignment = assign(group)
    made = attempt(assignment, trainee)
    page = me.get(f"/records/{made.pk}/").text
    for words in ("Test Trainee", "As approved", "not a license", "Not yet signed", "Suited pair", "was closed book", "no pauses"):  # fmt: skip
        assert words in page
    assert "Never answered" not in page
    assert me.post(f"/records/{made.pk}/sign/").status_code == 403
    assert "nothing left" in me.post(f"/assignments/{assignment.pk}/start/", follow=True).text
    office = client_of(manager)
    assert f'href="/records/{made.pk}/"' in office.get("/reports/to-sign/").text
    for _ in range(2):
        page = office.post(f"/records/{made.pk}/sign/", follow=True).text
    assert "Signed off by <strong>manager" in page
    assert "their own record" not in page
    assert AuditEntry.objects.filter(kind="sign_offs").count() == 1
    assert ">Ready</a>" in office.get("/reports/?until=2020-01-01&level=guided").text
    assert "No record is waiting" in office.get("/reports/to-sign/").text


def test_a_record_says_when_its_holder_signed_it(me, group, trainee):
    made = attempt(assign(group), trainee)
    trainee.is_manager = True
    trainee.save()
    assert "This is their own record." in me.post(f"/records/{made.pk}/sign/", follow=True).text


@BOTH_KINDS
def test_leaving_spends_the_attempt_and_coming_back_does_not(me, group, part):
    assignment = assign(group, most_attempts=2, table_work="on")
    for _ in range(3):
        me.post(start_page(assignment, part))
        me.post(start_page(assignment, part))
        leave = f"/tables/{Sitting.objects.first().pk}/leave/"
        me.post(leave)
        page = me.post(leave, {"sure": ""}, follow=True).text
    assert re.search(r"Not passed this time.*<li>[\w ,]+ after 0 ", page, re.S)
    assert "What went well" not in page
    assert list(Attempt.objects.values_list("passed", "retake_would_do")) == [(False, False)] * 2
    assert "Not passed, no tries left" in me.get("/").text


def test_nothing_gives_an_answer_away_until_the_end(me, group, trainee):
    table, _ = sit(me, assign(group, table="sp21"))
    rng, screen, counts = Random(1), Screen(), set()
    while table.score.rounds < 40:
        action = wild_action(table.dealing, rng) if rng.random() < 0.5 else expected(table.dealing)
        try:
            verdict = table.act(table.sitting.turn, action)
        except RefusedError:
            continue
        reply = Reply(Answer.DONE, verdict.notice, action, verdict)
        sent = "".join(screen.changes(table, reply).values())
        telling = ["correction", "data-figure", "hint", " is right", "mistake", "Right ·"]
        if table.last_round and table.last_round.stored.drill:
            telling += ["data-colors", "The floor stopped"]
        assert [word for word in telling if word in sent] == []
        counts.update(re.findall(r"</b> of about (\d+)", sent))
        assert Table(Sitting.objects.get()).dealing.due == table.dealing.due
    assert len(counts) == 1
    assert table.sitting.purpose.plan.paper.misses
    done = table.sitting.rounds.first()
    assert me.get(f"/tables/{table.sitting.pk}/summary/").url == f"/tables/{table.sitting.pk}/"
    assert me.get(f"/rounds/{done.pk}/").status_code == 404
    assert me.post(f"/rounds/{done.pk}/again/").status_code == 404
    assert "not dealt anything yet" in me.get("/history/").text
    assert "Your mistakes" not in me.get("/practice/?game=sp21").text
    assert "No rounds match" in me.get(f"/reports/people/{trainee.pk}/rounds/").text
    assert not trainee.skill_records.exists()
    me.post(f"/tables/{table.sitting.pk}/leave/", {"sure": ""})
    assert "Replay round" in me.get(f"/tables/{table.sitting.pk}/summary/").text
    for stored in table.sitting.rounds.all():
        assert me.get(f"/rounds/{stored.pk}/?step=9").status_code == 200


def test_the_sign_shows_the_meters_that_a_question_is_about(group, trainee):
    sitting = standing.start(assign(group, table="sp21"), trainee)
    finish(
        sitting,
        until=lambda t: t.dealing.script.skill == "stax.heart" and t.dealing.terminal.amount,
    )
    sitting.bank.refresh_from_db()
    assert 300 < sitting.bank.heart == Table(sitting).dealing.terminal.amount


@BOTH_KINDS
def test_a_second_tab_neither_resets_the_clock_nor_stops_it(me, group, part):
    first, clock = sit(me, assign(group, table_work="on"), part)
    clock.now += timedelta(seconds=20)
    second = Table(Sitting.objects.get(), clock)
    second.open()
    clock.now += timedelta(seconds=5)
    second.act(0, expected(second.dealing))
    first.reload()
    clock.now += timedelta(seconds=7)
    second.close()
    first.stay()
    clock.now += timedelta(seconds=30)
    Table(Sitting.objects.get(), clock).open()
    first.reload()
    first.act(1, expected(first.dealing))
    second.close()  # with no word to the first, whose next action shows that it was there
    clock.now += timedelta(seconds=40)
    first.reload()
    first.act(2, expected(first.dealing))
    assert list(Action.objects.values_list("ms", flat=True)) == [25_000, 37_000, 40_000]
    assert Sitting.objects.get().pauses == 0


def test_a_pause_hides_the_table_and_every_kind_of_break_is_on_the_record(me, group, trainee):
    sitting = standing.start(assign(group, pass_pace=300), trainee)
    finish(sitting, until=at_a_question)
    table, clock = opened(sitting)
    clock.now = sitting.clock_started
    shown = me.get(f"/tables/{sitting.pk}/").text
    for _ in range(2):
        table.set_paused(True)
    hidden = me.get(f"/tables/{sitting.pk}/").text
    for part in ('class="prompt"', f'id="at-{table.dealing.script.seats[0].seat}-main-0"'):
        assert (part in shown, part in hidden) == (True, False)
    with pytest.raises(IllegalError, match="paused"):
        table.act(sitting.turn, expected(table.dealing))
    clock.now += timedelta(minutes=2)
    table.set_paused(False)
    for seconds in (3, 300):  # a reload, and a closed page
        table.close()
        clock.now += timedelta(seconds=seconds)
        table.open()
    table.act(sitting.turn, expected(table.dealing))
    assert Action.objects.latest("pk").ms == 3000
    clock.now += timedelta(minutes=4)  # walking away, of which three count as dealing
    table.act(sitting.turn, expected(table.dealing))
    assert "3 pauses, 8 min in all" in me.get(f"/records/{finish(sitting).pk}/").text


@pytest.mark.parametrize("open_book", [False, True])
def test_the_book_is_closed_during_an_attempt_unless_it_is_open_book(me, group, trainee, open_book):
    trainee.is_instructor = True
    trainee.save()
    variant = Variant.approved(GAMES["bet-the-set"])
    version = drafts.publish(drafts.start("Pit", variant, trainee).pk, trainee)
    sitting = standing.start(assign(group, open_book=open_book), trainee)
    script = write_script(Table(sitting).dealing.script)
    hand = SavedHand.objects.create(
        game_key="bet-the-set", variant_data=variant.to_data(), script_data=script, author=trainee
    )
    pages = ["/rules/", "/rules/sp21/", f"/rules/tables/{sitting.pk}/", "/hands/"]
    pages += [f"/rules/versions/{version.pk}/{page}" for page in ("", "chart/", "rack-card/")]
    assert {me.get(page).status_code for page in pages} == {200 if open_book else 403}
    assert me.post(f"/hands/{hand.pk}/deal/").status_code == (302 if open_book else 403)
    assert (
        "the bet plus half of the bet" in me.get("/practice/?game=bet-the-set").text
    ) == open_book
    assert (">Rules</a>" in me.get(f"/tables/{sitting.pk}/").text) == open_book
    made = finish(sitting)
    assert {me.get(page).status_code for page in pages} == {200}
    assert ("was open book" if open_book else "was closed book") in me.get(
        f"/records/{made.pk}/"
    ).text


@pytest.mark.parametrize(("skill", "name"), [("blackjack_3_2", "Blackjack at 3 to 2"), ("closing", "Closing the betting")])  # fmt: skip
def test_a_fail_ends_on_the_skill_with_its_rounds_and_its_practice(me, group, trainee, skill, name):
    made = attempt(assign(group), trainee, blind_to(skill))
    page = me.get(f"/tables/{made.sitting_id}/summary/").text
    assert re.findall("<h3>(.*?)</h3>", as_read(page)) == [name]
    assert page.index("You passed 26 of 27 skills.") < page.index("Why it did not pass")
    replays = re.findall(r'<a class="slipped" href="(/rounds/\d+/)">', page)
    assert len(replays) == 3
    assert all("Next mistake" in me.get(each).text for each in replays)
    me.post("/practice/start/", {"like": made.sitting_id, "skill": skill})
    table, clock = opened()
    deal(table, clock, 3)
    assert trainee.skill_records.get(skill=skill).rounds == 3


def test_a_retake_needs_an_instructor_spends_no_attempt_and_completes_the_pass(me, group, trainee):
    assignment, office = assign(group), client_of(group.instructors.get())
    failed = attempt(assignment, trainee, blind_to("even_money"))
    start, allow = f"/assignments/{assignment.pk}/start/", f"/assignments/{assignment.pk}/people/{trainee.pk}/retake/"  # fmt: skip
    assert "nothing left" in me.post(start, {"retake": ""}, follow=True).text
    for candidate, passes in ((blind_to("even_money"), False), (Slipper(0, Random(0)), True)):
        office.post(allow)
        assert "no test that is waiting" in office.post(allow, follow=True).text
        assert "<li>Even money</li>" in me.get(f"{start}?retake").text
        me.post(start, {"retake": ""})
        retake = finish(Sitting.objects.first(), candidate)
        assert (retake.passed, retake.builds_on) == (passes, failed)
        skills = [stored.script.skill for stored in retake.sitting.rounds.all()]
        # Three earlier misses add eight questions. The third miss here stops them.
        assert skills.count("even_money") == (10 if passes else 3)
        assert skills.count("even_money") * 3 <= len(skills) <= 45
        stands = standing.work_for(trainee)[0]
        assert stands.words == ("Passed" if passes else "Not passed, 2 tries left")
    page = me.get(f"/records/{retake.pk}/").text
    assert re.findall(r"<dt>Short retake</dt><dd><a[^>]*>(.*?) on", page) == [
        "Not passed",
        "Passed",
    ]
    assert re.search(r"<span>Even money</span> <span>10 of 1\d", page)
    assert AuditEntry.objects.filter(words__contains="a short retake").count() == 2


def test_a_verdict_that_was_stored_in_phrases_is_shown_as_a_list(me, group, trainee):
    sitting = standing.start(assign(group), trainee)
    me.post(f"/tables/{sitting.pk}/leave/", {"sure": ""})
    Attempt.objects.update(reasons=["2 skills not shown", "payouts under 95%"])
    page = me.get(f"/tables/{sitting.pk}/summary/").text
    assert "<li>2 skills not shown</li><li>Payouts under 95%</li>" in page


def test_a_retake_of_a_habit_has_whole_rounds_again(group, trainee):
    assignment = assign(group, retakes=True)
    attempt(assignment, trainee, blind_to("closing"))
    retake = finish(standing.start(assignment, trainee, retake=True))
    assert list(retake.sitting.rounds.values_list("drill", flat=True)).count("") == 3


def test_no_retake_mends_an_attempt_that_was_poor_all_over(group, trainee):
    assignment = assign(group, retakes=True)
    made = attempt(assignment, trainee, Slipper(0.3, Random(0)))
    assert made.sitting.purpose.plan.paper.missed
    assert not standing.work_for(trainee)[0].to_retake


def test_a_summary_names_each_corrections_question_and_reads_its_sitting_once(me, group, trainee):
    made = attempt(assign(group), trainee, blind_to("blackjack_3_2"))
    with CaptureQueriesContext(connection) as queries:
        page = me.get(f"/tables/{made.sitting_id}/summary/").text
    assert len(re.findall(r"Replay question \d+", page)) >= 2
    of_ended = [each["sql"] for each in queries if '"ended" IS NULL' not in each["sql"]]
    assert sum('"tables_sitting"."plan"' in sql for sql in of_ended) == 1


def test_assigned_practice_adds_up_over_sittings(me, group, trainee):
    assignment = assign(group, kind="practice", rounds=3, due=timezone.localdate())
    table, clock = sit(me, assignment)
    deal(table, clock, 1)
    me.post(f"/tables/{table.sitting.pk}/leave/")
    assert standing.work_for(trainee)[0].words == "1 of 3 rounds"
    table, clock = sit(me, assignment)
    deal(table, clock, 100)
    assert (table.score.rounds, standing.work_for(trainee)[0].words) == (2, "Done")
