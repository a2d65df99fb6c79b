import json
import subprocess
import sys
from datetime import UTC, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone
from django.utils.html import escape

from benchmarks.server import MANAGE
from games.engine.judge.actions import read_action
from games.engine.judge.marks import Kind, Mark
from games.rules.catalog import GAMES
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant
from games.training.drills import expected
from games.training.staging import skills_of
from tests.staged import script, seat, staged
from trainer.jackpots import ledger
from trainer.practice.models import SavedHand
from trainer.practice.records import memories, review
from trainer.tables.models import Round, Sitting
from trainer.tables.sittings import sit_down
from trainer.tables.table import StaleError, Table

SUITED_678 = script("lucky-lucky", "8H KD", seat(1, "6H 7H", "stand", lucky_lucky=5))


class Clock:
    def __init__(self):
        self.now = timezone.now()

    def __call__(self):
        return self.now


def opened(sitting=None):
    clock = Clock()
    table = Table(sitting or Sitting.objects.first(), clock)
    table.open()
    return table, clock


def deal(table, clock, rounds, seconds=2, pay=None):
    """Rightly, but for paying `pay` on any side bet that wins."""
    wanted = table.score.rounds + rounds
    while table.score.rounds < wanted and not table.sitting.ended:
        clock.now += timedelta(seconds=seconds)
        action = expected(table.dealing)
        if pay and action.verb == "pay" and action.place.spot != "main":
            action = read_action("pay", str(action.place), pay)
        table.act(table.sitting.turn, action)


@pytest.fixture
def me(client, trainee):
    client.force_login(trainee)
    return client


def test_a_rich_shoe_meets_every_skill_and_never_drains_the_shared_bank(me):
    shared = ledger.open_bank("Floor", HouseRules())
    me.post(
        "/", {"game": "sp21", "level": "unaided", "players": 2, "mode": "rich", "meters": shared.pk}
    )
    table, clock = opened()
    listed = {str(topic.key) for topic in skills_of(table.sitting.variant)}
    deal(table, clock, len(listed))
    assert listed <= set(memories(table.sitting.trainee_id, "sp21"))
    assert table.sitting.bank.entries.filter(kind="award").count() >= 4
    assert shared.entries.count() == 1


def test_a_shoe_aimed_at_weak_spots_brings_back_what_went_wrong(trainee):
    deal(*opened(staged(trainee, SUITED_678)), 1, pay="150")
    variant = Variant.approved(GAMES["lucky-lucky"])
    table, clock = opened(sit_down(trainee, variant, "guided", 1, mode="weak", seed="weak"))
    clock.now += timedelta(hours=1)
    deal(table, clock, 120, seconds=0)
    staged_for = [
        data["skill"] for data in table.sitting.rounds.values_list("script_data", flat=True)
    ]
    assert staged_for.count("lucky_lucky.suited_678") >= 2 * len(staged_for) / len(
        skills_of(variant)
    )


@pytest.mark.parametrize(("level", "record"), [("unaided", (2, 1, 1)), ("guided", None)])
def test_unaided_rounds_feed_the_map_with_wrong_and_slow_apart(me, trainee, level, record):
    deal(*opened(staged(trainee, SUITED_678, level)), 1, pay="150")
    deal(*opened(staged(trainee, SUITED_678, level)), 1, seconds=13)
    memory = memories(trainee.pk, "lucky-lucky").get("lucky_lucky.suited_678")
    assert (memory and (memory.rounds, memory.wrong, memory.slow)) == record
    assert ("Rounds: 2. Wrong: 1. Slow: 1." in me.get("/practice/").text) == bool(record)


def test_practice_next_lasts_ten_minutes_of_dealing(me):
    me.post("/practice/start/", {"mode": "next"})
    table, clock = opened()
    deal(table, clock, 1000, seconds=10)
    assert table.sitting.ended
    assert 600_000 <= table.score.dealing_ms < 700_000
    assert len(set(Round.objects.values_list("drill", flat=True))) > 2


def test_a_sprint_ends_at_three_minutes_keeps_a_best_and_counts_for_nothing_else(me, trainee):
    for seconds, words in ((30, "a personal best"), (60, "Your best is 5")):
        me.post("/practice/start/", {"mode": "sprint", "game": "toss-one"})
        table, clock = opened()
        table.close()
        with pytest.raises(StaleError):
            deal(table, clock, 100, seconds)
        assert words in me.get(f"/tables/{table.sitting.pk}/", follow=True).text
    assert memories(trainee.pk, "toss-one") == {}
    assert "Unaided" not in me.get("/history/").text


def test_my_mistakes_asks_just_the_missed_bet_until_it_is_right(me, trainee):
    deal(*opened(staged(trainee, SUITED_678)), 1, pay="150")
    for pay, waiting in (("50", True), (None, False)):
        me.post("/practice/mistakes/", {"game": "lucky-lucky"})
        table, clock = opened()
        assert str(table.dealing.asked_at) == "1-lucky_lucky-0"
        deal(table, clock, 5, pay=pay)
        assert (table.score.rounds, table.score.payouts) == (1, 1)
        assert ("1 round to try again" in me.get("/practice/").text) == waiting


def test_a_drill_that_is_walked_away_from_ends_and_keeps_its_mistake(me):
    me.post("/practice/start/", {"game": "lucky-lucky", "drill": "total"})
    table, _ = opened()
    table.act(0, read_action("call", str(table.dealing.asked_at), "1"))
    me.post("/practice/start/", {"game": "lucky-lucky", "drill": "pay"})
    assert [bool(each.ended) for each in Sitting.objects.order_by("pk")] == [True, False]
    assert "1 round to try again" in me.get("/practice/?game=lucky-lucky").text


def test_an_empty_sprint_is_no_personal_best(me):
    me.post("/practice/start/", {"mode": "sprint"})
    page = me.post(f"/tables/{Sitting.objects.get().pk}/leave/", follow=True).text
    assert "A right answer adds a point" in page
    assert "best" not in page


def test_a_round_is_replayed_only_by_its_trainee_and_only_once_it_is_over(me, trainee, outsider):
    deal(*opened(staged(trainee, SUITED_678)), 1, pay="150")
    done, in_play = Round.objects.all()
    page = me.get(f"/rounds/{done.pk}/?turn=5").text
    assert "Paid $150: seat 1, Lucky Lucky" in page
    assert "Paid $500: seat 1, Lucky Lucky" in page
    assert me.get(f"/rounds/{in_play.pk}/").status_code == 404
    me.force_login(outsider)
    assert me.get(f"/rounds/{done.pk}/").status_code == 404
    assert me.post(f"/rounds/{done.pk}/again/").status_code == 404


@pytest.mark.parametrize(
    "start", [{"mode": "spot"}, {"drill": "keypad"}, {"drill": "stack"}, {"mode": "next"}]
)
def test_every_step_of_a_drill_replays(me, start):
    me.post("/practice/start/", {"game": "sp21", **start})
    deal(*opened(), 1)
    stored = Round.objects.first()
    for step in range(stored.actions.count()):
        assert f"Step {step + 1} of" in me.get(f"/rounds/{stored.pk}/?step={step}").text
    assert me.post(f"/rounds/{stored.pk}/again/", follow=True).status_code == 200


@pytest.mark.parametrize("start", [{"drill": "keypad"}, {"skill": "tuck"}, {"mode": "honest"}])
def test_a_drill_that_the_table_lacks_does_not_start(me, start):
    assert (
        "no such drill"
        in me.post("/practice/start/", {"game": "toss-one", **start}, follow=True).text
    )
    assert not Sitting.objects.exists()


@pytest.mark.parametrize(
    "text",
    [json.dumps(script("sp21", "9D KC", seat(1, "TS 9H", "stand"))), json.dumps(script("sp21", "9D 7C", seat(1, "KS 9H", "stand"))), '{"game": '],
)  # fmt: skip
def test_an_impossible_hand_gets_the_same_message_as_from_settle(client, instructor, text):
    printed = subprocess.run(
        [sys.executable, MANAGE, "settle", "-", "--json"],
        input=text,
        capture_output=True,
        text=True,
    )
    client.force_login(instructor)
    page = client.post("/hands/", {"script": text, "title": "No", "save": ""}).text
    assert escape(json.loads(printed.stdout)["error"]) in page
    assert escape(text) in page
    assert not SavedHand.objects.exists()


def test_a_pasted_hand_is_saved_by_an_instructor_and_dealt_on_private_meters(
    client, instructor, trainee
):
    kings = script(
        "sp21", "KD 9C", seat(1, "KS KH", "stand", stax=5), meters={"diamond": "812.5012345"}
    )
    form = {"script": json.dumps(kings), "title": "<b>Kings", "save": ""}
    client.force_login(trainee)
    assert client.post("/hands/", form).status_code == 403
    client.force_login(instructor)
    client.post("/hands/", form)
    client.force_login(trainee)
    assert "&lt;b&gt;Kings" in client.get("/practice/?game=sp21").text
    assert client.post(f"/hands/{SavedHand.objects.get().pk}/delete/").status_code == 403
    client.post(f"/hands/{SavedHand.objects.get().pk}/deal/")
    table, clock = opened()
    deal(table, clock, 5)
    assert (table.score.rounds, table.sitting.bank.shared) == (1, False)
    assert str(table.sitting.bank.entries.get(kind="award").diamond) == "-812.500000"


def test_the_schedule_counts_days_on_the_sites_calendar(trainee, settings):
    settings.TIME_ZONE = "America/Los_Angeles"
    zone = ZoneInfo(settings.TIME_ZONE)

    def card_after(*times):
        for day, hour in times:
            now = datetime(2026, 3, day, hour, tzinfo=zone).astimezone(UTC)
            review(trainee.pk, "sp21", [(Mark(Kind.PAYOUT, str(times)), 900)], now)
        return memories(trainee.pk, "sp21")[str(times)].card

    at_once, a_day_on = card_after((2, 9), (2, 9)), card_after((2, 9), (3, 9))
    assert a_day_on.stability > at_once.stability
    assert card_after((2, 17), (3, 9)).stability == a_day_on.stability
    assert card_after((2, 1), (3, 23)).stability == a_day_on.stability
    assert card_after((7, 9), (8, 9)).stability == a_day_on.stability  # the clocks go forward
    assert card_after((2, 9), (2, 23)).stability == at_once.stability  # past midnight in UTC
    assert card_after((2, 17), (2, 18)).due.astimezone(zone).time() == time(0)
