"""A retraining's record, and its place on Today."""

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from tests.trainer.assessing import client_of
from tests.trainer.retraining.cases import a_case
from tests.trainer.retraining.doing import assigned, pass_both, take_a_check
from tests.trainer.retraining.test_program import audited, post
from tests.trainer.today.arranging import offered, press, rows
from trainer.accounts.models import Person
from trainer.retraining import directing
from trainer.retraining.progress import progress_of

pytestmark = pytest.mark.usefixtures("group")


def sheet(viewer, case):
    page = client_of(viewer).get(reverse("retraining-record", args=[case.pk])).text
    return page[page.index("<article") : page.index("</article>")]


def test_it_says_what_happened_and_every_try_and_stays_as_it_was_signed(trainee, manager, clock):
    case = assigned(trainee, manager, suspend=True)
    take_a_check(case, passed=False)
    assert "passed both checks" in post(manager, "sign-retraining", case).text
    pass_both(case, clock)
    assert "Not yet signed" in sheet(trainee, case)
    for _ in range(2):
        post(manager, "sign-retraining", case)
    assert audited("Signed off the retraining") == 1
    signed = sheet(trainee, case)
    for words in (
        *("Paid $25 on a $25 bet", "Pay $37.50", "Underpaid by $12.50", "even money on a blackjack"),
        *("Blackjack at 3 to 2", "21 after a split", "First check, try 1", "Not passed"),
        *("First check, try 2", "Second check", "Suspended at this table", "by <strong>manager"),
    ):  # fmt: skip
        assert words in signed
    Person.objects.update(first_name="Renamed", employee_id="")
    case.findings.update(paid=1)
    assert sheet(trainee, case) == signed
    assert "cannot be canceled" in post(manager, "cancel-retraining", case, reason="Oops").text


def case_rows(viewer, url="/today/"):
    return [row for row in rows(viewer, url) if row.need.kind == "retrain"]


def test_today_offers_the_next_action_at_each_stage(trainee, instructor, manager, clock):
    def now(viewer=manager):
        (row,) = case_rows(viewer)
        return row.need.state, offered(row)

    a_case(trainee, instructor, paid=["37.50"])
    case = a_case(trainee, instructor)
    assert now() == ("to_assign", ["retrain", "later"])
    assert case_rows(Person.objects.create(username="other", is_instructor=True)) == []
    press(instructor, "retrain", case_rows(instructor)[0])
    assert now() == ("first", ["later"])
    assert "to pass the first check" in case_rows(manager)[0].words
    clock.wait(days=4, hours=1)
    assert now() == ("late", ["later"])
    for _ in range(3):
        take_a_check(case, passed=False)
    assert now() == ("no_tries", ["check", "later"])
    press(instructor, "check", case_rows(instructor)[0])
    assert now() == ("failed", ["later"])
    take_a_check(case)
    assert now() == ("waiting", ["later"])
    clock.wait(days=11, hours=1)
    assert now() == ("late", ["later"])
    take_a_check(case)
    assert (now(instructor), now()) == (("to_sign", []), ("to_sign", ["sign-case"]))
    press(manager, "sign-case", case_rows(manager)[0])
    assert progress_of(case).stage == "signed"
    assert case_rows(manager) == []


def test_a_closed_case_or_a_deactivated_dealer_leaves_today(trainee, outsider, manager):
    closed = a_case(trainee, manager)
    a_case(outsider, manager)
    assert len(case_rows(manager)) == 2
    directing.cancel(closed, manager, "We talked it over")
    Person.objects.filter(pk=outsider.pk).update(is_active=False)
    assert case_rows(manager) == []


def test_the_list_and_the_persons_page_give_each_status_in_a_fixed_number_of_queries(
    trainee, manager
):
    def read(path):
        with CaptureQueriesContext(connection) as queries:
            page = office.get(path).text
        return re.findall(r'class="stage[^>]*>([^<]+)', page), len(queries)

    office, paths = client_of(manager), ["/retraining/", f"/reports/people/{trainee.pk}/"]
    assigned(trainee, manager)
    assigned(trainee, manager, paid=["30"])
    with_two = [read(path)[1] for path in paths]
    a_case(trainee, manager, paid=["35"])
    a_case(trainee, manager, paid=["37.50"])
    stages = ["Paid right", "Not assigned yet", "In retraining", "In retraining"]
    assert [read(path) for path in paths] == [(stages, each) for each in with_two]
