"""Supervised tests and live auditions."""

import re

import pytest

from games.core.errors import IllegalError
from games.training.drills import expected
from tests.trainer.assessing import BOTH_KINDS, assign, client_of, end_at_once, start_page
from tests.trainer.assessments.test_readiness import GAME, at, publish, set_room, state
from trainer.accounts.models import AuditEntry, Person, TrainingClass
from trainer.assessments import catch_up, standing, supervision
from trainer.assessments.grading import sign
from trainer.assessments.models import Attempt, Audition, Release, Standard
from trainer.tables.sittings import leave
from trainer.tables.table import Table


def test_both_are_off_until_a_manager_turns_them_on(group, trainee, instructor):
    office, assignment = client_of(instructor), assign(group, supervised="on")
    for path in (
        "/assignments/",
        f"/assignments/{assignment.pk}/",
        f"/reports/people/{trainee.pk}/",
    ):
        assert not re.search("supervis|audition", office.get(path).text, re.IGNORECASE)
    assert not standing.start(assignment, trainee).attempt.supervised
    assert (
        "auditions are off"
        in office.get(f"/reports/people/{trainee.pk}/audition/", follow=True).text
    )


@BOTH_KINDS
def test_a_supervised_test_starts_once_for_each_release(
    clock, group, trainee, instructor, manager, part
):
    set_room(manager, supervision="optional")
    assignment = assign(group, supervised="on", table_work="on")
    me, office, start = client_of(trainee), client_of(instructor), start_page(assignment, part)

    def is_refused():
        return "Ask a staff member to release it" in me.post(start, follow=True).text

    assert "Waiting for staff" in me.get(start).text
    assert is_refused()
    assert not trainee.sittings.exists()
    office.post(f"/assignments/{assignment.pk}/release/", {"person": trainee.pk})
    clock.wait(minutes=15)
    assert is_refused()
    office.post(f"/reports/people/{trainee.pk}/release/")
    assert "Start now" in me.get(start, headers={"HX-Request": "true"}).text
    assert not is_refused()
    leave(trainee.sittings.get())
    assert is_refused()
    assert (
        "Supervised by instructor" in me.get(f"/tables/{trainee.sittings.get().pk}/summary/").text
    )
    assert AuditEntry.objects.filter(words__startswith="Released", by=instructor).count() == 2
    assert not standing.start(assign(group), trainee).attempt.supervised


def test_releasing_a_class_leaves_out_the_releaser_and_those_who_are_done_or_gone(
    group, trainee, instructor, manager
):
    assignment = assign(group)
    done, moved = (
        Person.objects.create(username=n, training_class=group) for n in ("done", "moved")
    )
    end_at_once(standing.start(assignment, done))
    leave(standing.start(assignment, moved))
    TrainingClass.objects.create(name="Fall").members.add(moved)
    group.members.add(instructor)
    set_room(manager, supervision="required")
    office = client_of(instructor)
    office.post(f"/assignments/{assignment.pk}/release/")
    for path, data in (
        (f"/assignments/{assignment.pk}/release/", {"person": instructor.pk}),
        (f"/reports/people/{instructor.pk}/release/", {}),
    ):
        assert "cannot supervise your own test" in office.post(path, data, follow=True).text
    assert [each.trainee for each in Release.objects.all()] == [trainee]


@pytest.mark.parametrize("page", ["left open", "reloaded", "closed"])
def test_after_a_long_break_it_needs_another_release_and_the_record_names_both(
    clock, group, trainee, instructor, manager, page
):
    set_room(manager, supervision="required")
    supervision.release([trainee], instructor)
    table = Table(sitting := standing.start(assign(group), trainee))
    table.open()
    table.set_paused(True)
    clock.wait(minutes=14)
    table.set_paused(False)
    table.act(0, expected(table.dealing))
    if page == "left open":
        clock.wait(minutes=16)
        with pytest.raises(IllegalError, match="paused"):
            table.act(1, expected(table.dealing))
    else:
        clock.wait(minutes=16 * (page == "reloaded"))
        table.close()
        clock.wait(minutes=16 * (page == "closed"))
        table.open()
    with pytest.raises(IllegalError, match="Ask a staff member"):
        table.set_paused(False)
    supervision.release([trainee], manager)
    table.set_paused(False)
    table.act(1, expected(table.dealing))
    record = client_of(trainee).get(f"/records/{end_at_once(sitting).pk}/").text
    assert "Supervised by instructor and manager" in record
    assert "2 pauses" in record


def test_a_room_that_requires_it_counts_only_supervised_passes(group, trainee, instructor, manager):
    pit = publish(manager)
    room = {GAME: pit.pk}
    set_room(manager, **room)
    sign(end_at_once(standing.start(at(group, pit), trainee)), manager)
    set_room(manager, supervision="required", **room)
    assert state(trainee) == "unsupervised"
    assert "yours was not supervised" in client_of(trainee).get("/").text
    supervision.release([trainee], instructor)
    sign(end_at_once(standing.start(at(group, pit), trainee)), manager)
    assert state(trainee) == "ready"

    # A later pass with nobody watching takes nothing away, and a catch-up must be watched too.
    set_room(manager, supervision="off", **room)
    sign(end_at_once(standing.start(at(group, pit), trainee)), manager)
    set_room(manager, supervision="required", **room)
    assert state(trainee) == "ready"
    publish(manager, pit, rule__soft17="stand")
    with pytest.raises(IllegalError, match="supervised"):
        catch_up.start(trainee, GAME)
    supervision.release([trainee], instructor)
    end_at_once(catch_up.start(trainee, GAME))
    assert state(trainee) == "ready"
    Attempt.objects.filter(part="catch_up").update(supervised=False)
    assert state(trainee) == "changed"


def audition(staff, trainee, *answers, game=GAME):
    client, path = client_of(staff), f"/reports/people/{trainee.pk}/audition/"
    names = [field.name for field in client.get(path).context["form"].checklist]
    return client.post(path, dict(zip(names, answers, strict=False)) | {"game": game}, follow=True)


def test_the_latest_audition_at_each_game_decides(group, trainee, instructor, manager):
    sign(made := end_at_once(standing.start(assign(group), trainee)), manager)
    set_room(manager, auditions="optional", checklist=" Shuffle \r\n\r\nCuts <chips>\r\nShuffle")
    assert state(trainee) == "ready"
    set_room(manager, auditions="required")
    assert Standard.ours().checklist == "Shuffle\nCuts <chips>"
    assert state(trainee) == "needs_audition"
    assert "ask a supervisor for a live audition" in client_of(trainee).get("/").text
    assert "Choose Pass or Not yet" in audition(instructor, trainee, "right").text
    audition(instructor, trainee, "right", "right", game="sp21")
    assert state(trainee) == "needs_audition"
    audition(instructor, trainee, "right", "right")
    assert state(trainee) == "ready"
    assert "watched by instructor" in client_of(trainee).get(f"/records/{made.pk}/").text
    set_room(manager, checklist="Clears hands\nCuts <chips>")
    assert state(trainee) == "ready"
    form = client_of(manager).get(f"/reports/people/{trainee.pk}/audition/").text
    assert "They are Ready at Bet the Set. If they do not pass" in form
    assert (
        "To work on: Cuts &lt;chips&gt;</small>"
        in audition(manager, trainee, "right", "wrong").text
    )
    assert state(trainee) == "needs_audition"
    assert "You did not pass your last live audition" in client_of(trainee).get("/").text
    assert AuditEntry.objects.filter(words__contains="audition of Test Trainee").count() == 3


def test_nobody_auditions_themselves(manager):
    set_room(manager, auditions="required")
    page = client_of(manager).post(f"/reports/people/{manager.pk}/audition/", follow=True)
    assert "cannot audition yourself" in page.text
    assert not Audition.objects.exists()


@pytest.mark.parametrize(
    ("checklist", "error"),
    [(" \n", "required"), ("x" * 81, "Shorten item 1"), ("\n".join("abcdefghijklm"), "It has 13")],
)
def test_a_checklist_that_will_not_do_is_refused(manager, checklist, error):
    form = client_of(manager).post("/reports/room/", {"checklist": checklist}).context["form"]
    assert error in form.errors["checklist"][0]
