"""Assigning a retraining, and the dealer's way through its parts."""

from datetime import timedelta

import pytest
from asgiref.sync import async_to_sync
from django.urls import reverse
from django.utils import timezone

from benchmarks.candidates import wrong_answers
from games.core.errors import IllegalError
from games.training.drills import expected
from tests.trainer.assessing import assign, blind_to, client_of
from tests.trainer.assessments.test_readiness import GAME, publish
from tests.trainer.retraining.cases import a_case
from tests.trainer.retraining.doing import (
    assigned,
    begin,
    do_next,
    skip_next,
    skip_to_a_check,
    take_a_check,
)
from trainer.accounts.models import AuditEntry, Person
from trainer.assessments import standing
from trainer.assessments.models import Attempt, OwnTable
from trainer.retraining import directing
from trainer.retraining.program_models import Retraining, Try
from trainer.retraining.progress import progress_of
from trainer.retraining.starting import start
from trainer.tables.models import Sitting
from trainer.tables.table import Table

pytestmark = pytest.mark.usefixtures("group")


def post(person, name, case, **data):
    return client_of(person).post(reverse(name, args=[case.pk]), data, follow=True)


def text_of(response):
    async def streamed():
        return b"".join([piece async for piece in response.streaming_content])

    return async_to_sync(streamed)().decode() if response.streaming else response.text


def audited(words):
    return AuditEntry.objects.filter(words__contains=words).count()


def test_one_button_assigns_it_once_and_suspends_nothing(trainee, instructor):
    case = a_case(trainee, instructor)
    for _ in range(2):
        post(instructor, "assign-retraining", case)
    assert (Retraining.objects.count(), audited("Assigned retraining")) == (1, 1)
    assert not trainee.suspensions.exists()
    assert "Go over a hand from" in client_of(trainee).get("/").text


def test_nothing_is_assigned_to_a_dealer_who_was_right_or_is_deactivated(trainee, instructor):
    right, wrong = a_case(trainee, instructor, paid=["37.50"]), a_case(trainee, instructor)
    assert "Assign retraining" not in client_of(instructor).get(right.get_absolute_url()).text
    assert "paid this hand right" in post(instructor, "assign-retraining", right).text
    Person.objects.filter(pk=trainee.pk).update(is_active=False)
    assert "is deactivated." in post(instructor, "assign-retraining", wrong).text
    assert not Retraining.objects.exists()


def test_nobody_decides_about_their_own_case(manager, instructor):
    case = a_case(manager, instructor)
    for name in ("assign-retraining", "cancel-retraining", "suspend-ready", "sign-retraining"):
        assert post(manager, name, case, reason="No need").status_code == 403, name


@pytest.mark.parametrize(
    ("hand", "skills"),
    [
        ({}, ["blackjack_3_2"]),
        (
            {"player": "AS KD", "dealers": "9C", "bets": {"main": "25", "lucky_lucky": "5"}, "paid": ["25", "-5"]},
            ["blackjack_3_2", "lucky_lucky.20"],
        ),
        (
            {"table": "sp21", "player": "AS KS", "dealers": "9C 8D", "bets": {"main": "10", "stax": "5"}, "paid": ["15", "25"]},
            ["stax.suited_blackjack"],
        ),
    ],
)  # fmt: skip
def test_the_very_hand_then_practice_then_a_check(trainee, instructor, hand, skills):
    case, me = assigned(trainee, instructor, **hand), client_of(trainee)
    review = do_next(case)
    assert [each.script.skill for each in review.rounds.all()] == skills
    assert all(each.script.seats == case.script.seats for each in review.rounds.all())
    assert not trainee.skill_records.exists()
    practice = do_next(case)
    practiced = set(trainee.skill_records.values_list("skill", flat=True))
    assert practiced > set(skills)
    check = do_next(case)
    assert check.assessed
    assert progress_of(case).stage == "waiting"
    assert not Attempt.objects.exists()
    said = ("You reviewed the hand", "You finished the practice", "You passed the first check")
    for sitting, words in zip((review, practice, check), said, strict=True):
        assert words in me.get(reverse("summary", args=[sitting.pk])).text
        assert me.get(reverse("replay", args=[sitting.rounds.first().pk])).status_code == 200


def test_practice_asks_a_missed_hand_again_and_still_ends(trainee, instructor):
    case = assigned(trainee, instructor)
    skip_next(case)
    planned = len(begin(case).plan["asks"])
    do_next(case, blind_to("blackjack_3_2"))
    made = Try.objects.last()
    assert made.finished
    assert made.answered > planned > made.right


def test_a_second_click_or_an_old_page_starts_nothing_new(trainee, instructor):
    case = assigned(trainee, instructor)
    for _ in range(2):
        post(trainee, "start-retraining", case, part="hand")
    assert Sitting.objects.count() == 1
    skip_to_a_check(case)
    for part in ("practice", "second", "\0"):
        assert "is not open now" in post(trainee, "start-retraining", case, part=part).text
    assert not trainee.sittings.open_tests().exists()


def test_the_second_check_opens_a_week_after_the_first_is_passed(trainee, instructor, clock):
    clock.now = timezone.localtime().replace(hour=12)
    case = assigned(trainee, instructor)
    take_a_check(case)
    clock.wait(days=6)
    with pytest.raises(IllegalError, match="not open now"):
        start(case, "second")
    assert "Your second check opens" in client_of(trainee).get("/").text
    clock.wait(days=1)
    assert "Start the check" in client_of(trainee).get("/").text

    skip_next(case, passed=False)
    skip_next(case)
    assert progress_of(case).stage == "waiting", "it never comes on the day of practice"
    clock.wait(days=1)
    skip_next(case)
    assert progress_of(case).stage == "to_sign"


def test_each_fail_leads_to_practice_and_staff_give_any_try_after_the_third(trainee, instructor):
    case = assigned(trainee, instructor)
    skip_to_a_check(case)
    do_next(case, blind_to("blackjack_3_2"))
    assert (progress_of(case).next_part, progress_of(case).tries_left) == ("practice", 2)
    for _ in range(2):
        take_a_check(case, passed=False)
    with pytest.raises(IllegalError):
        begin(case)
    assert "They can give you another try" in client_of(trainee).get("/").text
    for _ in range(2):
        post(instructor, "another-check", case)
    assert audited("another try") == 1
    take_a_check(case, passed=False)
    assert progress_of(case).stage == "no_tries"


def test_leaving_or_abandoning_a_check_is_a_fail(trainee, instructor, clock):
    case = assigned(trainee, instructor)
    skip_to_a_check(case)
    leave = reverse("leave", args=[begin(case).pk])
    assert "ends as not passed" in client_of(trainee).post(leave).text
    client_of(trainee).post(leave, {"sure": ""})
    skip_to_a_check(case)
    begin(case)
    clock.wait(hours=25)
    assert progress_of(case).tries_left == 1
    page = client_of(instructor).get(case.get_absolute_url()).text
    assert "the dealer left it" in page
    assert "no action for 24 hours" in page


def test_a_break_replaces_the_question_and_is_no_mistake(trainee, instructor):
    case = assigned(trainee, instructor)
    skip_to_a_check(case)
    table = Table(begin(case))
    table.open()
    table.set_paused(True)
    table.set_paused(False)
    assert table.is_a_replacement
    do_next(case)
    made = Try.objects.last()
    assert made.passed
    assert made.right == made.answered == made.sitting.rounds.count() - 1


def test_an_open_check_closes_the_book_and_breaks_no_page(trainee, instructor, manager, group):
    case, me, office = assigned(trainee, instructor), client_of(trainee), client_of(manager)
    skip_to_a_check(case)
    table = Table(check := begin(case))
    table.open()
    table.act(check.turn, wrong_answers(table.dealing)[0])
    table.act(check.turn, expected(table.dealing))
    for path in ("/rules/lucky-lucky/", case.get_absolute_url()):
        assert me.get(path).status_code == 403
    assert me.get(f"/assignments/{assign(group).pk}/start/").status_code == 409
    assert "test is still open" in me.get("/").text
    assert not trainee.skill_records.exists(), "the practice map would show the miss"

    person = reverse("person-report", args=[trainee.pk])
    exports = [f"/reports/export/{name}.csv" for name in ("readiness", "sittings", "mistakes")]
    for has_ended in (False, True):
        if has_ended:
            do_next(case)
        for path in ("/floor/", f"/floor/{check.pk}/", "/today/", "/reports/", person, *exports):
            page = office.get(path, follow=True)
            assert page.status_code == 200, path
            assert text_of(page)
        assert me.get(reverse("history")).status_code == 200
    assert trainee.skill_records.filter(wrong__gt=0).exists()


def test_a_check_cannot_start_beside_an_open_test(trainee, instructor, group):
    case = assigned(trainee, instructor)
    skip_to_a_check(case)
    standing.start(assign(group, open_book=True), trainee)
    with pytest.raises(IllegalError, match="still open"):
        begin(case)


def test_the_hand_keeps_its_rules_and_the_rest_uses_the_tables_rules_now(trainee, manager, clock):
    clock.wait(days=-3)
    pit = publish(manager, rule__surrender="true")
    clock.wait(days=3)
    case = assigned(trainee, manager, table=OwnTable.objects.create(game_key=GAME, variant=pit))
    publish(manager, pit, rule__blackjack_pays="6:5")
    review = do_next(case)
    assert review.rounds.get().actions.last().entry == "37.5"
    assert "table has changed" in client_of(trainee).get(reverse("summary", args=[review.pk])).text
    practice = begin(case)
    assert practice.version.number == 2
    assert practice.rounds.get().script.skill == "blackjack_6_5"


def test_a_bet_that_the_table_has_dropped_is_practiced_as_it_was(trainee, manager):
    table = OwnTable.objects.create(game_key=GAME)
    bets = {"main": "10", "bet_the_set": "5"}
    hand = {"player": "AS KD", "bets": bets, "paid": ["15", "5"]}
    case = assigned(trainee, manager, table=table, **hand)
    OwnTable.objects.update(game_key="blackjack")
    skip_next(case)
    assert begin(case).rounds.get().script.skill == "bet_the_set.loses"


def test_canceling_needs_a_reason_and_ends_an_open_check(trainee, instructor):
    case = assigned(trainee, instructor)
    skip_to_a_check(case)
    begin(case)
    assert "required" in post(instructor, "cancel-retraining", case, reason=" ").text
    for _ in range(2):
        page = post(instructor, "cancel-retraining", case, reason="Wrong <b>{dealer}</b>")
    assert "Reason: Wrong &lt;b&gt;{dealer}" in page.text
    assert audited("Canceled the retraining") == 1
    assert not trainee.sittings.filter(ended=None).exists()
    assert "Retraining for" not in client_of(trainee).get("/").text
    with pytest.raises(IllegalError, match="was canceled"):
        directing.assign(case, instructor)


def test_two_cases_are_both_on_the_home_page(trainee, instructor):
    assigned(trainee, instructor)
    assigned(trainee, instructor, table="sp21", happened=timezone.localdate() - timedelta(days=2))
    assert client_of(trainee).get("/").text.count("Review the hand</button>") == 2
