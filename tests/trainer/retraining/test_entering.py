"""Entering, correcting and deleting a floor hand."""

from datetime import timedelta
from decimal import Decimal
from urllib.parse import urlencode

import pytest
from django.utils import timezone

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from tests.games.own_tables import ROYAL, table
from tests.trainer.company import company as company
from tests.trainer.company import hire
from tests.trainer.retraining.cases import a_case
from trainer.accounts.models import AuditEntry, Person
from trainer.retraining.models import Case
from trainer.variants import drafts
from trainer.variants.models import Version

BLACKJACK = {"table": "lucky-lucky", "bet-main": "25", "player": "AS KD", "dealers": "9C"}
EVEN_MONEY = {"did-4-main-0": "paid", "paid-4-main-0": "25"}


def days_ago(count):
    return timezone.localdate() - timedelta(days=count)


def address(dealer, hand=BLACKJACK, path="/retraining/new/", **changes):
    typed = {"dealer": dealer.pk, "happened": days_ago(1), **hand, **changes, "next": ""}
    return f"{path}?{urlencode(typed, doseq=True)}"


@pytest.fixture
def staff(client, manager):
    client.force_login(manager)
    return client


def test_a_mispaid_hand_is_stored_once_and_shown_with_its_right_pay(staff, trainee):
    pit = trainee.room.tables.create(game_key="lucky-lucky", name="Pit <3>")
    assert "37.50" not in staff.get(address(trainee, table=pit.key)).text
    for _ in range(2):
        page = staff.post(address(trainee, table=pit.key), EVEN_MONEY, follow=True).text
    case = Case.objects.get()
    assert (case.dealer, case.table, case.room) == (trainee, pit, trainee.room)
    assert (case.overpaid, case.underpaid) == (0, Decimal("12.50"))
    for words in ("Pay $37.50", "Paid even money on a blackjack", "Pit &lt;3&gt;", "1 × $25"):
        assert words in page
    assert "Assign retraining" in page
    line = AuditEntry.objects.get()
    assert (line.about, line.words.startswith("Entered a floor hand")) == (trainee, True)


def test_cards_that_were_filled_in_are_not_shown(staff, trainee, manager):
    case = a_case(trainee, manager, player="6S 7S", dealers="8S", bets={"lucky_lucky": "5"})
    assert len(case.script.dealer) > 1
    page = staff.get(case.get_absolute_url()).text
    assert 'aria-label="8 of spades"' in page
    assert "Main bet" not in page


def test_a_dealer_who_was_right_is_said_to_be(staff, trainee):
    page = staff.post(address(trainee), EVEN_MONEY | {"paid-4-main-0": "$37.50"}, follow=True).text
    assert "The dealer was right" in page
    assert "Assign retraining" not in page


def test_dollars_over_and_under_are_not_netted(staff, trainee):
    paid = EVEN_MONEY | {"did-4-lucky_lucky-0": "paid", "paid-4-lucky_lucky-0": "22.50"}
    staff.post(address(trainee, **{"bet-lucky_lucky": "5"}), paid)  # a total of 20 pays 2 to 1
    case = Case.objects.get()
    assert (case.overpaid, case.underpaid) == (Decimal("12.50"), Decimal("12.50"))


@pytest.mark.parametrize(
    ("did", "gain"),
    [
        ({"did-4-main-0": "took"}, -25),
        ({"did-4-main-0": "took", "took-4-main-0": "12.50"}, Decimal("-12.50")),
        ({"did-4-main-0": "pushed", "paid-4-main-0": "x", "took-4-main-0": "5"}, 0),
    ],
)
def test_a_surrender_can_be_taken_in_part(staff, trainee, did, gain):
    hand = {"table": "sp21", "bet-main": "25", "player": "KS 6D", "detail-surrender-1": "yes"}
    staff.post(address(trainee, hand), did)
    finding = Case.objects.get().findings.get()
    assert (finding.right, finding.paid) == (Decimal("-12.50"), gain)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"happened": "2999-01-01"}, "That day has not come yet."),
        ({"happened": "0026-01-01"}, "Check the year."),
        ({"happened": "soon"}, "Enter a valid date."),
        ({"table": "table-999"}, "Select a valid choice."),
        ({"table": ""}, "This field is required."),
        ({"bet-main": "2o"}, "is not an amount"),
        ({"bet-main": ""}, "Enter the amount of at least one bet."),
        ({"dealers": "KC"}, "hole card"),
        ({"dealers": "ZZ"}, "is not a card"),
        ({"dealers": "AC 9D", "detail-insure": "-4"}, "is not an amount above zero"),
        ({"player": [f"8{suit} 9{suit}" for suit in "SHDCS"]}, "cannot have 5 hands"),
    ],
)
def test_a_hand_that_cannot_be_settled_is_refused_with_the_cause(staff, trainee, changes, words):
    page = staff.post(address(trainee, **changes), EVEN_MONEY)
    assert words in page.text
    assert not Case.objects.exists()


def test_nothing_typed_is_lost_when_a_card_is_missing(staff, trainee):
    page = staff.get(address(trainee, dealers="AC", **{"detail-insure": "7.50"})).text
    for typed in ('value="AS KD"', 'value="AC"', 'value="25"', 'value="7.50"'):
        assert typed in page


@pytest.mark.parametrize(
    ("did", "words"),
    [
        ({}, "Choose what the dealer did."),
        ({"did-4-main-0": "paid"}, "Enter how much the dealer paid."),
        ({"did-4-main-0": "paid", "paid-4-main-0": "1.005"}, "whole cents"),
        ({"did-4-main-0": "paid", "paid-4-main-0": "9" * 12}, "Check the decimal point."),
    ],
)
def test_what_was_paid_must_make_sense(staff, trainee, did, words):
    assert words in staff.post(address(trainee), did).text
    assert not Case.objects.exists()


def test_a_jackpot_asks_for_its_meter_and_a_losing_stax_bet_does_not(staff, trainee):
    hand = {"table": "sp21", "bet-stax": "5", "player": "KS KD", "dealers": "KC"}
    assert "Diamond meter" in staff.get(address(trainee, hand)).text
    assert (
        "detail-meter"
        not in staff.get(address(trainee, hand, dealers="9C").removesuffix("&next=")).text
    )
    did = {"did-4-stax-0": "paid", "paid-4-stax-0": "300"}
    page = staff.post(address(trainee, hand, **{"detail-meter": "412.37"}), did, follow=True).text
    assert "$112.37" in page


def test_a_bet_over_the_limit_is_accepted_and_pointed_out(staff, trainee):
    page = staff.post(address(trainee, **{"bet-main": "600"}), EVEN_MONEY, follow=True).text
    assert "Pay $900" in page
    assert "should have been turned away" in page


def test_a_rooms_own_bet_is_settled_by_the_version_of_that_day(staff, trainee, instructor):
    draft = drafts.start("Royal pit", table(ROYAL), instructor)
    first = drafts.publish(draft.pk, instructor)
    Version.objects.filter(pk=first.pk).update(published=timezone.now() - timedelta(days=9))
    drafts.save(draft.pk, draft.cells, draft.cells | {"rule.blackjack_pays": "6:5"}, instructor)
    drafts.publish(draft.pk, instructor)
    pit = trainee.room.tables.create(game_key="blackjack", variant=draft)
    for ago, pay in ((1, "37.50"), (0, "30")):
        case = a_case(
            trainee, instructor, pit, "AS KS", "9C", {"main": "25", "royal": "2"}, ["1", "1"],
            happened=days_ago(ago),
        )  # fmt: skip
        assert [each.right for each in case.findings.all()] == [Decimal(pay), 5]
        assert "Royal: Suited" in staff.get("/retraining/mistakes/").text


def test_a_dealer_is_found_by_name_among_thousands(staff, django_assert_max_num_queries):
    Person.objects.bulk_create(Person(username=f"dealer{n}x") for n in range(3000))
    with django_assert_max_num_queries(15):
        assert staff.get("/retraining/new/").text.count("?dealer=") == 12
    assert staff.get("/retraining/new/?find=dealer2999").text.count("?dealer=") == 1


def test_staff_enter_hands_only_for_their_own_active_dealers(client, company):
    gone = hire("gone", company.north, is_active=False)
    client.force_login(company.boss)
    listed = client.get("/retraining/new/").text
    for person in (company.local, company.visitor, company.stranger, company.boss, gone):
        allowed = person in (company.local, company.visitor)
        assert (f'?dealer={person.pk}"' in listed) == allowed
        assert client.post(address(person), EVEN_MONEY).status_code == (302 if allowed else 404)


def test_only_the_dealers_own_rooms_tables_are_offered(staff, company):
    here = company.north.tables.create(game_key="sp21", name="North pit")
    there = company.south.tables.create(game_key="sp21", name="South pit")
    page = staff.get(f"/retraining/new/?dealer={company.local.pk}").text
    assert f'value="{here.key}" selected' in page
    assert "South pit" not in page
    staff.post(address(company.local, table=there.key), EVEN_MONEY)
    staff.post(address(company.visitor, table=here.key), EVEN_MONEY)
    assert [(c.dealer, c.room) for c in Case.objects.all()] == [(company.visitor, company.north)]


def test_a_hand_can_be_corrected_after_its_table_is_removed(staff, trainee, manager):
    pit = trainee.room.tables.create(game_key="lucky-lucky")
    case = a_case(trainee, manager, pit)
    pit.delete()
    edit = f"/retraining/{case.pk}/edit/"
    assert 'value="AS KD"' in staff.get(edit).text
    for _ in range(2):
        staff.post(address(trainee, path=edit), EVEN_MONEY | {"paid-4-main-0": "37.50"})
    assert Case.objects.get().mispaid == []
    assert AuditEntry.objects.filter(words__startswith="Corrected").count() == 1


def test_deleting_a_hand_is_audited(staff, trainee, manager):
    staff.post(f"/retraining/{a_case(trainee, manager).pk}/delete/")
    assert not Case.objects.exists()
    assert AuditEntry.objects.first().words.startswith("Deleted a floor hand that Test Trainee")


def test_a_hand_cannot_be_changed_once_its_retraining_is_assigned(staff, trainee, manager):
    case = a_case(trainee, manager)
    staff.post(f"/retraining/{case.pk}/assign/")
    assert "Correct it" not in staff.get(case.get_absolute_url()).text
    right = EVEN_MONEY | {"paid-4-main-0": "37.50"}
    for path in (
        address(trainee, path=f"/retraining/{case.pk}/edit/"),
        f"/retraining/{case.pk}/delete/",
    ):
        assert "cannot be changed" in staff.post(path, right, follow=True).text
    assert Case.objects.get().findings.get().paid == 25


def test_a_manager_cannot_change_the_case_in_which_they_are_the_dealer(staff, manager, instructor):
    case = a_case(manager, instructor)
    assert "Delete it" not in staff.get(case.get_absolute_url()).text
    for action in ("edit", "delete", "save-hand"):
        assert staff.post(f"/retraining/{case.pk}/{action}/").status_code == 403


def test_a_family_with_no_cards_at_the_seats_has_only_the_tables_cards(staff, trainee, toy_game):
    hand = {"table": toy_game.key, "bet-twins": "2", "dealers": "4C 4D"}
    assert 'name="player"' not in staff.get(address(trainee, hand).removesuffix("&next=")).text
    page = staff.post(address(trainee, hand), {"did-4-twins-0": "took"}, follow=True).text
    assert "Pay $24" in page
    assert Case.objects.get().variant == Variant.approved(GAMES[toy_game.key])
