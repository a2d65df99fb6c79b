"""What Today lists, what its buttons do, and when a row leaves and comes back."""

import pytest
from django.utils import timezone

from tests.trainer.assessing import age, client_of, end_at_once
from tests.trainer.today.arranging import (
    GAME,
    NAME,
    hire,
    in_days,
    listed,
    offered,
    post,
    press,
    rows,
    set_test,
    take,
    try_a_lesson,
)
from trainer.accounts.models import AuditEntry, CardRoom, Person, SetUpLink
from trainer.assessments import catch_up, standing
from trainer.assessments.assigning import assign
from trainer.assessments.grading import revoke
from trainer.assessments.models import Assignment, Attempt, ExtraAttempt, OwnTable
from trainer.practice.learned import grant

pytestmark = pytest.mark.django_db


def test_an_empty_list_says_that_all_is_well(instructor, group):
    assert "All is well" in client_of(instructor).get("/today/").text


def test_a_record_is_signed_once_with_its_score_in_view(manager, trainee):
    made = take(set_test([trainee], manager), trainee)
    page = client_of(manager).get("/today/").text
    assert f"Passed the {NAME} test" in page
    assert "Winners paid right" in page
    assert f'href="/records/{made.pk}/"' in page
    (row,) = rows(manager)
    assert press(manager, "sign", row) == "You signed the record of Test Trainee."
    assert "already handled" in press(manager, "sign", row)
    assert Attempt.objects.get().signed_by == manager
    assert AuditEntry.objects.filter(kind="sign_offs").count() == 1
    assert listed(manager) == []


def test_the_check_all_handles_only_the_rows_that_were_shown(manager):
    people = [hire(name) for name in ("a", "b", "c")]
    work = set_test(people, manager)
    for each in people[:2]:
        take(work, each)
    shown = [row.need.token for row in rows(manager)]
    take(work, people[2])
    assert post(manager, do="sign", shown=shown) == "Select at least one row first."
    assert post(manager, do="sign", shown=shown, all="on") == "You signed the records of A and B."
    assert listed(manager) == [("sign", "c")]


def test_someone_out_of_tries_comes_first_and_gets_one_more_try(manager, clock):
    has_tries, has_none = hire("a"), hire("b")
    take(set_test([has_tries], manager, due=30), has_tries, payouts=10)
    work = set_test([has_none], manager, due=30, tries=1)
    take(work, has_none, payouts=10)
    first, second = rows(manager)
    assert (first.need.person, offered(first)) == (has_none, ["try", "later"])
    assert first.words.endswith("and has no tries left.")
    assert second.words.endswith("and has 2 tries left.")
    said = post(manager, do="try", rows=[first.need.token, second.need.token])
    assert "You gave B another try." in said
    assert "does not apply to A" in said
    assert "already handled" in press(manager, "try", first)
    assert ExtraAttempt.objects.count() == 1
    assert listed(manager) == [("failed", "a")]
    take(work, has_none, payouts=10)
    assert listed(manager) == [("failed", "b"), ("failed", "a")]


def test_a_short_retake_is_offered_when_it_would_do(manager, trainee):
    work = set_test([trainee], manager)
    take(work, trainee, payouts=10)
    Attempt.objects.update(retake_would_do=True)
    (row,) = rows(manager)
    press(manager, "retake", row)
    assert standing.standing_of(work, trainee).may_retake
    assert listed(manager) == []


def test_a_failure_is_forgotten_after_a_pass_under_another_assignment(manager, trainee):
    take(set_test([trainee], manager, tries=1), trainee, payouts=10)
    take(set_test([trainee], manager), trainee, signer=manager)
    assert listed(manager) == []


def test_more_time_moves_the_date_for_everyone_who_has_the_work(
    manager, instructor, group, trainee, clock
):
    classmate, alone = hire("classmate"), hire("alone")
    (shared,) = assign([trainee, classmate], GAME, manager, course_due=in_days(0)).made
    own = set_test([alone], manager, due=0)
    assert listed(manager) == []
    clock.wait(days=1)
    (theirs,) = rows(instructor)
    assert "a company manager must change its due date" in press(instructor, "time", theirs)
    assert len(listed(manager)) == 3
    tokens = [row.need.token for row in rows(manager) if row.need.person != classmate]
    assert "is now due on" in post(manager, do="time", rows=tokens)
    dues = dict(Assignment.objects.values_list("pk", "due"))
    assert dues == {shared.pk: in_days(7), own.pk: in_days(7)}
    assert listed(manager) == []
    clock.wait(days=8)
    assert len(listed(manager)) == 3
    Assignment.objects.update(withdrawn=True)
    assert listed(manager) == []


def test_three_tries_at_an_unfinished_lesson_is_stuck(manager, trainee, clock):
    for _ in range(2):
        try_a_lesson(trainee)
    assert listed(manager) == []
    lesson = try_a_lesson(trainee)
    (row,) = rows(manager)
    assert row.words == f"Has tried “{lesson.title}” 3 times and has not finished it."
    assert row.link.url.endswith(f"/{trainee.sittings.order_by('pk').last().pk}/summary/")
    assert client_of(manager).get(row.link.url).status_code == 200
    press(manager, "later", row)
    clock.wait(days=6)
    assert listed(manager) == []
    assert listed(manager, "/today/stuck/waiting/") == [("stuck", "trainee")]
    clock.wait(days=1)
    assert listed(manager) == [("stuck", "trainee")]
    grant(trainee.pk, lesson.credits.values(), timezone.now())
    try_a_lesson(trainee)
    assert listed(manager) == []


def test_a_slip_takes_a_row_off_the_list_until_it_expires(manager, clock):
    hire("new", password="!")
    hire("teacher", password="!", is_trainee=False, is_instructor=True)
    hire("gone", password="!", is_active=False)
    tokens = [row.need.token for row in rows(manager)]
    slips = client_of(manager).post("/today/", {"do": "slips", "rows": tokens})
    assert [each[0].username for each in slips.context["slips"]] == ["new", "teacher"]
    digests = set(SetUpLink.objects.values_list("digest"))
    assert "A slip was already made" in post(manager, do="slips", rows=tokens)
    assert set(SetUpLink.objects.values_list("digest")) == digests
    assert listed(manager) == []
    assert offered(rows(manager, "/today/set-up/waiting/")[0]) == ["slips"]
    clock.wait(days=8)
    assert rows(manager)[0].words.startswith("Did not use their slip, which expired on")


def test_a_pass_that_expires_soon_waits_on_its_retest(manager, trainee, clock):
    made = take(set_test([trainee], manager), trainee, signer=manager)
    age(made, 300)
    assert listed(manager) == []
    clock.wait(days=50)
    (row,) = rows(manager)
    assert row.words.startswith(f"Their {NAME} pass expires on")
    assert "You assigned the test to Test Trainee." in press(manager, "retest", row)
    assert "already handled" in press(manager, "retest", row)
    assert Assignment.objects.count() == 2
    assert listed(manager) == []
    clock.wait(days=20)
    assert listed(manager) == [("overdue", "trainee")]
    Assignment.objects.update(withdrawn=True)
    assert rows(manager)[0].words.startswith(f"Their {NAME} pass expired on")
    clock.wait(days=30)
    assert listed(manager) == []


def test_a_license_is_listed_until_its_new_date_is_entered(manager):
    hire("soon", license_expires=in_days(30))
    hire("expired", license_expires=in_days(-1))
    hire("fine", license_expires=in_days(31))
    expired, soon = rows(manager)
    assert "expired on" in expired.words
    shown = [expired.need.token, soon.need.token]
    assert post(manager, do="renew", shown=shown) == "Type the new date first."
    for typed, why in [("soon", "could not read"), (in_days(-5), "passed"), ("9999-01-01", "far")]:
        assert why in post(manager, do="renew", shown=shown, **{expired.date_field: typed})
    dates = {expired.date_field: in_days(365), soon.date_field: in_days(395)}
    post(manager, do=f"renew:{soon.need.token}", shown=shown, **dates)
    assert Person.objects.get(username="expired").license_expires == in_days(365)
    assert listed(manager) == []


def test_an_instructor_sees_their_class_and_cannot_do_a_managers_job(
    manager, instructor, group, trainee, outsider
):
    work = set_test([trainee, outsider], manager)
    take(work, trainee), take(work, outsider)
    hire("new", password="!", training_class=group, license_expires=in_days(1))
    seen = rows(instructor)
    assert listed(instructor) == [("sign", "trainee"), ("set-up", "new"), ("licenses", "new")]
    assert not any(row.actions for row in seen)
    for key, row in zip(("sign", "slips", "renew"), seen, strict=True):
        answer = client_of(instructor).post("/today/", {"do": f"{key}:{row.need.token}"})
        assert answer.status_code == 403
        assert "does not apply" in press(instructor, "later", row)


def test_outsiders_can_neither_see_nor_handle_a_row(manager, group, trainee):
    take(set_test([trainee], manager, tries=1), trainee, payouts=10)
    hire("new", password="!", training_class=group)
    failed, new = rows(manager)
    north = CardRoom.objects.create(name="North")
    local = hire("local", is_manager=True, manages_every_room=False, room=north)
    local.managed_rooms.add(north)
    for other in (local, hire("other", is_instructor=True)):
        assert listed(other) == []
        assert "nothing was done" in press(other, "try", failed)
    press(local, "slips", new)
    assert not ExtraAttempt.objects.exists()
    assert not SetUpLink.objects.exists()
    for url in ("/today/", "/today/failed/", "/today/failed/waiting/"):
        assert client_of(trainee).get(url).status_code == 403
        assert client_of(trainee).post(url, {"do": "try"}).status_code == 403


@pytest.mark.parametrize("do", ["", "nonsense", "later:", "later:\0", "slips:" + "9" * 40 + "-1"])
def test_a_garbled_post_says_what_happened(manager, do):
    assert post(manager, do=do)


def test_a_long_section_shows_a_few_rows_and_pages_the_rest(manager):
    Person.objects.bulk_create(
        Person(username=f"p{n:03}", license_expires=in_days(-n)) for n in range(105)
    )
    assert [name for _, name in listed(manager)] == [f"p{n:03}" for n in range(104, 98, -1)]
    assert "See all 105" in client_of(manager).get("/today/").text
    assert len(listed(manager, "/today/licenses/")) == 100
    assert listed(manager, "/today/licenses/?page=2")[-1] == ("licenses", "p000")


def test_a_dealer_who_loses_ready_is_listed_for_a_retest(manager):
    OwnTable.objects.create(game_key=GAME)
    short, revoked = hire("short"), hire("revoked")
    work = set_test([short, revoked], manager, due=-1)
    take(work, short, payouts=96, signer=manager)
    record = take(work, revoked, signer=manager)
    assert listed(manager) == []
    CardRoom.objects.update(pass_payout=98)
    assert ("passes", "short") in listed(manager)
    CardRoom.objects.update(pass_payout=None)
    Assignment.objects.update(withdrawn=True)
    revoke(record, manager, "Someone else took it.")
    (row,) = rows(manager)
    assert row.words == f"Their {NAME} pass was revoked."
    press(manager, "retest", row)
    assert listed(manager) == []


def test_a_pass_that_needs_two_retests_has_two_rows(manager, trainee):
    for game in (GAME, "lucky-lucky"):
        OwnTable.objects.create(game_key=game, counts_other_games=True)
    record = take(set_test([trainee], manager, table="lucky-lucky"), trainee, signer=manager)
    end_at_once(catch_up.start(trainee, *catch_up.notices(trainee)))
    age(record, 350)
    assert listed(manager) == [("passes", "trainee")] * 2
