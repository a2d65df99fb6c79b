"""The list of cases, the mistakes that come back, and saving a case's hand for a class."""

import json
from datetime import date
from decimal import Decimal

from games.engine.steps import Place
from games.training.drills import judge_for
from games.training.drills.hand_questions import questions_about
from tests.trainer.company import company as company
from tests.trainer.practice.test_practice import deal, opened
from tests.trainer.retraining.cases import a_case
from trainer.practice.models import SavedHand
from trainer.retraining.models import Case
from trainer.retraining.recurring import mistakes_by_skill


def test_each_person_lists_only_the_cases_that_they_may_see(client, company):
    cases = {each: a_case(each, company.chief) for each in (company.local, company.stranger)}
    for viewer, dealers in (
        (company.chief, set(cases)),
        (company.boss, {company.local}),
        (company.local, {company.local}),
        (company.visitor, set()),
    ):
        client.force_login(viewer)
        page = client.get("/retraining/").text
        assert {d for d, case in cases.items() if case.get_absolute_url() in page} == dealers
        assert ("Enter a hand" in page) == viewer.is_manager
    client.force_login(company.boss)
    assert "South" not in client.get("/retraining/mistakes/").text


def test_the_list_has_pages(client, trainee, manager):
    for day in range(1, 28):
        a_case(trainee, manager, happened=date(2026, 3, day))
    client.force_login(manager)
    pages = [client.get(f"/retraining/?page={n}").context["page"] for n in (1, 2)]
    assert [len(each) for each in pages] == [25, 2]
    assert pages[0][0].happened == date(2026, 3, 27)


def test_mistakes_are_counted_by_room_and_skill(client, company):
    by, north = company.chief, company.north.tables.create(game_key="lucky-lucky")
    a_case(company.local, by)
    a_case(company.local, by, paid=["50"])
    a_case(company.visitor, by, north)
    a_case(company.local, by, paid=["37.50"])
    a_case(company.stranger, by)
    a_case(company.local, by, player="8S KD/8D KC", dealers="9C 9D", paid=["25", "25"])
    counted = [
        (r.room, r.latest.skill, len(r.cases), len(r.dealers), r.overpaid, r.underpaid)
        for r in mistakes_by_skill(Case.objects.all())
    ]
    assert counted == [
        ("North", "blackjack_3_2", 3, 2, Decimal("12.50"), 25),
        ("North", "push", 1, 1, 50, 0),
        ("South", "blackjack_3_2", 1, 1, 0, Decimal("12.50")),
    ]
    client.force_login(by)
    again = client.get("/retraining/").context["again"]
    assert [each.latest.skill_name for each in again] == ["Blackjack at 3 to 2"]
    assert "Paid even money on a blackjack (2)" in client.get("/retraining/mistakes/").text


def test_a_saved_hand_has_no_name_and_asks_only_about_the_mispaid_bet(client, trainee, manager):
    pit = trainee.room.tables.create(game_key="sp21", name="Night pit")
    bets = {"main": "10", "match_up": "5", "match_down": "5"}
    paid = ["10", "-5", "15"]  # Both side bets lose, and Match Down was paid.
    case = a_case(trainee, manager, pit, "KS QD", "9C 8D", bets, paid, happened=date(2026, 3, 9))
    client.force_login(manager)
    for _ in range(2):
        page = client.post(f"/retraining/{case.pk}/save-hand/", follow=True).text
    assert "This hand is saved" in page
    hand = SavedHand.objects.get()
    assert hand.title == "Match Down: K♠ Q♦ against 9♣ 8♦"
    stored = json.dumps(list(SavedHand.objects.values()), default=str).lower()
    assert not [word for word in ("trainee", "night pit", "2026-03", "case") if word in stored]
    (question,) = questions_about(hand.script)
    assert [step.place for step in judge_for(*question).asked] == [Place(4, "match_down")]
    client.post(f"/retraining/{case.pk}/delete/")
    assert SavedHand.objects.exists()


def test_a_saved_hand_with_a_bet_over_the_limit_can_be_dealt(client, trainee, manager):
    case = a_case(trainee, manager, bets={"main": "600.25"})
    client.force_login(manager)
    client.post(f"/retraining/{case.pk}/save-hand/")
    client.force_login(trainee)
    client.post(f"/hands/{SavedHand.objects.get().pk}/deal/")
    sitting = trainee.sittings.get()
    deal(*opened(sitting), 1)
    assert sitting.rounds.first().script.seats[0].bets == {"main": Decimal("600.25")}
