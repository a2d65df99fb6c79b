"""An open attempt ends by itself after 24 hours, and staff can end or void one."""

from datetime import timedelta

import pytest

from games.training.drills import expected
from tests.trainer.assessing import BOTH_KINDS, assign, attempt, blind_to, client_of, end_at_once
from tests.trainer.assessments.test_readiness import state
from trainer.accounts.models import AuditEntry
from trainer.assessments import standing
from trainer.assessments.grading import sign
from trainer.assessments.models import Attempt, Standard
from trainer.assessments.work_states import work_states
from trainer.tables.models import Outage
from trainer.tables.sittings import leave
from trainer.tables.table import StaleError, Table


@pytest.fixture
def ready(group, trainee, manager, clock):
    """They hold a pass at the game and at table work."""
    first = assign(group, table_work="on")
    sign(end_at_once(standing.start(first, trainee)), manager)
    end_at_once(standing.start(first, trainee, part="table_work"))
    clock.wait(days=1)


def retest(group, trainee, part):
    return standing.start(assign(group, table_work="on", most_attempts=1), trainee, part=part)


def held(trainee, part):
    on_work = part == "table_work"
    return (
        work_states([trainee.pk], Standard.ours())[trainee.pk].state if on_work else state(trainee)
    )


@BOTH_KINDS
def test_it_ends_24_hours_after_the_last_action_with_no_job(ready, clock, group, trainee, part):
    table = Table(sitting := retest(group, trainee, part))
    clock.wait(hours=20)
    table.open()
    table.act(sitting.turn, expected(table.dealing))
    table.close()
    deadline = clock.now + timedelta(hours=24)
    clock.wait(hours=23, minutes=59)
    table.open()  # looking at it is no action
    assert held(trainee, part) == "ready"
    clock.wait(days=3)
    assert held(trainee, part) == "failed"
    sitting.refresh_from_db()
    assert sitting.ended == deadline
    page = client_of(trainee).get(f"/tables/{sitting.pk}/", follow=True).text
    assert "not finished, because there was no action for 24 hours" in page
    assert "ended because there was no action for 24 hours" in client_of(trainee).get("/").text


@BOTH_KINDS
def test_a_page_left_open_cannot_act_after_the_24_hours(clock, group, trainee, part):
    table = Table(sitting := retest(group, trainee, part))
    table.open()
    clock.wait(hours=24)
    with pytest.raises(StaleError):
        table.act(sitting.turn, expected(table.dealing))
    assert Attempt.objects.get().passed is False


@BOTH_KINDS
def test_an_outage_does_not_count_toward_the_24_hours(ready, clock, group, trainee, part):
    retest(group, trainee, part)
    clock.wait(hours=10)
    Outage.objects.create(began=clock.now, ended=clock.now + timedelta(days=8))
    clock.wait(days=8, hours=13)
    assert held(trainee, part) == "ready"
    clock.wait(hours=1)
    assert held(trainee, part) == "failed"


@BOTH_KINDS
def test_staff_end_it_as_not_passed(ready, group, trainee, instructor, part):
    made, office = retest(group, trainee, part).attempt, client_of(instructor)
    end = f"/attempts/{made.pk}/end/"
    assert end in office.get(f"/assignments/{made.assignment_id}/").text
    assert end in office.get(f"/reports/people/{trainee.pk}/").text
    assert ("They lose the pass" in office.get(end).text) == (part == "full")
    page = office.post(end, {"outcome": "fail", "reason": "Had notes"}, follow=True).text
    assert "because a staff member ended it" in page
    assert "instructor ended this test. Reason: Had notes" in page
    assert held(trainee, part) == "failed"
    assert standing.standing_of(made.assignment, trainee, part).attempts_left == 0
    assert "already ended" in office.post(end, {"outcome": "fail"}).text
    (entry,) = AuditEntry.objects.filter(words__startswith="Ended as not passed", by=instructor)
    assert entry.words.endswith("Reason: Had notes")


@BOTH_KINDS
@pytest.mark.parametrize("has_ended", [False, True])
def test_voiding_needs_a_reason_and_gives_back_the_try_and_ready(
    ready, clock, group, trainee, instructor, part, has_ended
):
    made = retest(group, trainee, part).attempt
    if has_ended:
        clock.wait(hours=25)
        assert held(trainee, part) == "failed"
    office, end = client_of(instructor), f"/attempts/{made.pk}/end/"
    assert office.post(end, {"reason": "Notes"}).context["form"].errors["outcome"]
    assert "Give a reason" in office.post(end, {"outcome": "void", "reason": " "}).text
    page = office.post(end, {"outcome": "void", "reason": "<b>Phone</b> died"}, follow=True).text
    assert "instructor voided this test. Reason: &lt;b&gt;Phone&lt;/b&gt; died" in page
    assert held(trainee, part) == "ready"
    stands = standing.standing_of(made.assignment, trainee, part)
    assert stands.words == "Not started, 1 try left"
    assert "already been voided" in office.post(end, {"outcome": "void", "reason": "Again"}).text
    assert AuditEntry.objects.filter(words__startswith="Voided", by=instructor).count() == 1


def test_a_voided_test_is_left_out_of_the_figures(group, trainee, instructor):
    made, office = attempt(assign(group), trainee, blind_to("push")), client_of(instructor)
    assert office.get(f"/reports/people/{trainee.pk}/").context["score"].payouts
    office.post(f"/attempts/{made.pk}/end/", {"outcome": "void", "reason": "Ill"})
    assert not office.get(f"/reports/people/{trainee.pk}/").context["score"].payouts


def test_a_retest_counts_the_tries_that_a_fail_would_leave(group, trainee, instructor):
    assignment = assign(group)
    end_at_once(standing.start(assignment, trainee))
    standing.give_another_attempt(assignment, trainee, instructor)
    assert (
        "one of your 3 tries" in client_of(trainee).get(f"/assignments/{assignment.pk}/start/").text
    )
    leave(standing.start(assignment, trainee))
    assert standing.standing_of(assignment, trainee).attempts_left == 2


def test_nobody_voids_their_own_test_or_a_pass(group, trainee, instructor):
    trainee.is_manager = True
    trainee.save()
    made, asked = retest(group, trainee, "full").attempt, {"outcome": "void", "reason": "Unlucky"}
    assert "your own test" in client_of(trainee).post(f"/attempts/{made.pk}/end/", asked).text
    end_at_once(made.sitting)
    assert "was passed" in client_of(instructor).post(f"/attempts/{made.pk}/end/", asked).text
    assert Attempt.objects.get().passed


def test_a_voided_retake_can_be_taken_again(group, trainee, instructor):
    assignment, office = assign(group, retakes=True), client_of(instructor)
    failed, asked = (
        attempt(assignment, trainee, blind_to("push")),
        {"outcome": "void", "reason": "Fire"},
    )
    leave(retake := standing.start(assignment, trainee, retake=True))
    assert not standing.standing_of(assignment, trainee).may_retake
    assert "Void the retake first" in office.post(f"/attempts/{failed.pk}/end/", asked).text
    office.post(f"/attempts/{retake.attempt.pk}/end/", asked)
    assert standing.standing_of(assignment, trainee).may_retake
