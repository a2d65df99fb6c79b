"""Ready means ready tonight: who keeps it, and who must not."""

import csv
import io
from datetime import date, datetime, timedelta

import pytest
from asgiref.sync import async_to_sync
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from games.core.errors import IllegalError
from tests.trainer.assessing import age, assign, attempt, blind_to, client_of, finish
from trainer.accounts.models import AuditEntry
from trainer.assessments import catch_up, standing
from trainer.assessments.grading import sign
from trainer.assessments.qualifying import Qualifications, months_after
from trainer.precomputed.refreshing import refresh
from trainer.tables.sittings import leave
from trainer.variants import drafts

GAME = "bet-the-set"


def state(trainee, today=None):
    return Qualifications([trainee.pk], today).of(trainee.pk, GAME).state


def set_room(manager, **changes):
    usual = {"pass_payout": 95, "pass_procedure": 95, "pass_pace": 150, "months": 12, "notice_days": 30}  # fmt: skip
    assert client_of(manager).post("/reports/room/", usual | changes).status_code == 302


def publish(manager, draft=None, **cells):
    cells = {name.replace("__", "."): value for name, value in cells.items()}
    if draft:
        draft.refresh_from_db()
        drafts.save(draft.pk, draft.cells, draft.cells | cells, manager)
    draft = draft or drafts.start_from_cells(GAME, {"name": "Pit", **cells}, manager)
    drafts.publish(draft.pk, manager)
    return draft


@pytest.fixture
def pit(manager):
    draft = publish(manager, rule__surrender="true")
    set_room(manager, **{GAME: draft.pk})
    return draft


def at(group, draft, **changes):
    return assign(group, table=f"variant-{draft.pk}", **changes)


def test_a_failed_retest_ends_it_and_so_does_walking_out_of_one(group, trainee, manager):
    assert state(trainee) == "untested"
    attempt(assign(group), trainee, signer=manager)
    assert state(trainee) == "ready"
    retest = assign(group)
    assert "you will stop being Ready" in client_of(trainee).get(f"/assignments/{retest.pk}/start/").text  # fmt: skip
    sitting = standing.start(retest, trainee)
    assert state(trainee) == "ready"
    finish(sitting, blind_to("push"))
    assert state(trainee) == "failed"
    again = attempt(retest, trainee)
    assert state(trainee) == "unsigned"
    sign(again, manager)
    assert state(trainee) == "ready"
    leave(standing.start(assign(group), trainee))
    assert state(trainee) == "failed"


def test_passing_a_retest_keeps_it_while_the_new_record_waits(group, trainee, manager):
    age(attempt(assign(group), trainee, signer=manager), 350)
    renewal = attempt(assign(group), trainee)
    assert state(trainee) == "expiring"
    assert f"/records/{renewal.pk}/" in client_of(manager).get("/reports/to-sign/").text
    sign(renewal, manager)
    assert state(trainee) == "ready"


def test_a_retake_does_not_outrank_a_later_full_attempt(group, trainee, manager):
    first = assign(group, retakes=True)
    attempt(first, trainee, blind_to("push"))
    attempt(assign(group), trainee, blind_to("bust"))
    retake = finish(standing.start(first, trainee, retake=True))
    sign(retake, manager)
    assert (retake.passed, state(trainee)) == (True, "failed")


def test_a_retake_that_completes_the_latest_attempt_earns_it(group, trainee, manager):
    first = assign(group, retakes=True)
    failed = attempt(first, trainee, blind_to("blackjack_3_2"))
    assert "The score for payouts was under 95%." in failed.shortfalls
    sign(finish(standing.start(first, trainee, retake=True)), manager)
    assert state(trainee) == "ready"


@pytest.mark.parametrize("lower", [{"pass_payout": 50}, {"pass_procedure": 94}, {"pass_pace": 151}])
def test_a_pass_at_lower_marks_neither_earns_it_nor_ends_it(group, trainee, manager, lower):
    assert (
        "passing score is lower than the room’s"
        in client_of(manager).get("/assignments/", lower).text
    )
    attempt(assign(group, **lower), trainee, signer=manager)
    assert state(trainee) == "low_marks"
    attempt(assign(group), trainee, signer=manager)
    attempt(assign(group, **lower), trainee)
    assert state(trainee) == "ready"


def test_raising_the_rooms_marks_keeps_those_who_reached_them(group, trainee, manager):
    attempt(assign(group), trainee, signer=manager, seconds=lambda step: 4)
    set_room(manager, pass_payout=100, pass_pace=120)
    assert state(trainee) == "ready"
    set_room(manager, pass_pace=60)
    assert state(trainee) == "low_marks"
    assert "Time limit, % of target time: 60 (was 120)." in AuditEntry.objects.first().words


def test_a_table_with_its_side_bet_withheld_does_not_earn_it_or_end_it(group, trainee, manager):
    plain = publish(manager, offer__bet_the_set="no")
    page = client_of(manager).get("/assignments/", {"table": f"variant-{plain.pk}"}).text
    assert "This is not the room’s own table" in page
    made = attempt(at(group, plain), trainee, signer=manager)
    assert state(trainee) == "elsewhere"
    assert "Not offered: Bet the Set" in client_of(manager).get(f"/records/{made.pk}/").text
    attempt(assign(group), trainee, signer=manager)
    attempt(at(group, plain), trainee, blind_to("push"))
    assert state(trainee) == "ready"


def test_once_a_table_is_named_only_a_pass_that_covers_it_counts(group, trainee, manager):
    attempt(assign(group), trainee, signer=manager)
    pit = publish(manager, rule__table_min="10")
    set_room(manager, **{GAME: pit.pk})
    assert state(trainee) == "ready"
    publish(manager, pit, rule__surrender="true")
    assert state(trainee) == "elsewhere"
    assert finish(catch_up.start(trainee, GAME)).passed
    assert state(trainee) == "ready"


def test_a_pass_on_unapproved_pays_is_never_ready(group, trainee, manager):
    attempt(at(group, publish(manager, pay__bet_the_set__pair="8")), trainee, signer=manager)
    assert state(trainee) == "unapproved"


def test_new_limits_and_a_new_name_remove_nothing_and_strand_no_assignment(
    group, trainee, manager, pit
):
    assignment = at(group, pit)
    sitting = standing.start(assignment, trainee)
    publish(manager, pit, name="Main pit", rule__table_min="25", rule__side_max="25")
    sign(finish(sitting), manager)
    assert state(trainee) == "ready"
    publish(manager, pit, name="High pit", rule__table_min="50")
    assert (state(trainee), catch_up.notices(trainee)) == ("ready", {})


def test_an_open_assignment_deals_the_newest_version(group, trainee, manager, pit):
    assignment = at(group, pit)
    publish(manager, pit, rule__blackjack_pays="6:5")
    assert attempt(assignment, trainee, signer=manager).sitting.version.number == 2
    assert state(trainee) == "ready"


def test_a_change_of_rules_asks_only_for_the_skills_that_it_touches(group, trainee, manager, pit):
    made = attempt(at(group, pit, most_attempts=2), trainee, signer=manager)
    age(made, 100)
    publish(manager, pit, rule__blackjack_pays="6:5", rule__soft17="stand")
    me, office = client_of(trainee), client_of(manager)
    assert "Variant changed" in office.get("/reports/").text
    page = office.get(f"/records/{made.pk}/").text
    assert "Blackjack pays: 6 to 5 (was 3 to 2)" in page
    assert "Skills to pass: Blackjack at 6 to 5 · Standing on soft 17" in page
    assert "short test of 2 skills" in me.get("/").text
    assert "one of your 2 tries" in me.get(f"/catch-up/{GAME}/").text
    assert not finish(catch_up.start(trainee, GAME), blind_to("blackjack_6_5")).passed
    assert state(trainee) == "changed"
    for _ in range(2):
        me.post(f"/catch-up/{GAME}/")
    caught_up = finish(trainee.sittings.get(ended=None))
    assert (
        caught_up.sitting.rounds_dealt <= 20 + 2 * 8
    )  # what was missed, and more to hide it among
    held = Qualifications([trainee.pk]).of(trainee.pk, GAME)
    assert (held.state, held.attempt) == ("ready", made.pk)
    assert (timezone.localdate() - held.passed).days == 100
    assert "<dt>Catch-up</dt>" in me.get(f"/records/{caught_up.pk}/", follow=True).text
    assert standing.work_for(trainee)[0].words == "Passed"
    publish(manager, pit, pay__bet_the_set__pair="8")
    assert catch_up.notices(trainee)[GAME].ahead.skills == ["Bet the Set: Other pair"]
    for _ in range(2):
        leave(catch_up.start(trainee, GAME))
    with pytest.raises(IllegalError, match="no catch-up"):
        catch_up.start(trainee, GAME)


@pytest.mark.parametrize(
    ("now", "passed"),
    [
        ("2026-12-23T07:30Z", date(2026, 9, 13)),  # 11:30 pm, after the clocks went back
        ("2027-04-11T07:30Z", date(2027, 1, 1)),  # 12:30 am, after they went forward
    ],
)
def test_a_pass_is_dated_by_the_sites_calendar(group, trainee, manager, monkeypatch, now, passed):
    made = attempt(assign(group), trainee, signer=manager)
    monkeypatch.setattr(timezone, "now", lambda: datetime.fromisoformat(now))
    age(made, 100)
    assert Qualifications([trainee.pk]).of(trainee.pk, GAME).passed == passed


def test_months_are_the_calendars():
    assert months_after(date(2028, 2, 29), 12) == date(2029, 2, 28)
    assert months_after(date(2026, 12, 31), 1) == date(2027, 1, 31)
    assert months_after(date(2026, 11, 30), 1) == date(2026, 12, 30)


def test_it_expires_after_twelve_months_with_thirty_days_notice(group, trainee, manager):
    made = attempt(assign(group), trainee, signer=manager)
    expires = months_after(timezone.localdate(), 12)
    states = [state(trainee, expires - timedelta(days=days)) for days in (31, 30, 1, 0)]
    assert states == ["ready", "expiring", "expiring", "expired"]
    age(made, 170)
    assert "Your pass expire" not in client_of(trainee).get("/").text
    set_room(manager, months=6)
    assert "Your pass expires on" in client_of(trainee).get("/").text
    age(made, 190)
    assert "Your pass expired on" in client_of(trainee).get("/").text


def test_revoking_needs_a_reason_and_no_older_pass_steps_in(group, trainee, manager):
    attempt(assign(group), trainee, signer=manager)
    assignment, office = assign(group), client_of(manager)
    made = attempt(assignment, trainee)
    assert "required" in office.post(f"/records/{made.pk}/revoke/", {"reason": " "}).text
    assert state(trainee) == "ready"
    for reason in ("Paid <b>pushes</b> on the floor", "Again"):
        office.post(f"/records/{made.pk}/revoke/", {"reason": reason})
    office.post(f"/records/{made.pk}/sign/")
    made.refresh_from_db()
    assert (state(trainee), made.signed) == ("revoked", None)
    assert "Paid &lt;b&gt;pushes" in client_of(trainee).get(f"/records/{made.pk}/").text
    assert AuditEntry.objects.filter(words__startswith="Revoked Test Trainee").count() == 1
    assert standing.standing_of(assignment, trainee).words == "Revoked, 2 tries left"


def test_the_export_has_the_pass_date_expiry_variant_and_signer(group, trainee, manager, pit):
    attempt(at(group, pit), trainee, signer=manager)
    response = client_of(manager).get("/reports/export/readiness.csv?state=tonight")

    async def whole():
        return b"".join([piece async for piece in response.streaming_content])

    [row] = csv.DictReader(io.StringIO(async_to_sync(whole)().decode("utf-8-sig")))
    today = timezone.localdate()
    assert [row[head] for head in ("Readiness", "Passed", "Expires", "Variant", "Signed by")] == [
        "Ready", str(today), str(months_after(today, 12)), "Pit, version 1", "manager",
    ]  # fmt: skip


def test_the_grid_takes_as_many_queries_whatever_has_been_sat(group, trainee, manager, pit):
    office = client_of(manager)

    def queries():
        refresh()  # the first page after a write also stores readiness again
        with CaptureQueriesContext(connection) as captured:
            office.get("/reports/")
        return len(captured)

    queries()
    before = queries()
    attempt(at(group, pit), trainee, signer=manager)
    publish(manager, pit, rule__soft17="stand")
    finish(catch_up.start(trainee, GAME))
    leave(standing.start(assign(group, table="sp21"), trainee))
    assert queries() == before


def test_a_blind_spot_that_a_catch_up_stumbles_on_is_not_forgotten(group, trainee, manager, pit):
    attempt(at(group, pit), trainee, signer=manager)
    publish(manager, pit, rule__blackjack_pays="6:5")
    sitting = catch_up.start(trainee, GAME)
    other = next(
        ask.proof for ask in sitting.purpose.plan.paper.asks if ask.proof != "blackjack_6_5"
    )
    assert not finish(sitting, blind_to(other)).passed
    assert set(map(str, catch_up.notices(trainee)[GAME].ahead.only)) == {"blackjack_6_5", other}
