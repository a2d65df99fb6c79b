from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from tests.staged import staged
from tests.trainer.assessing import client_of
from tests.trainer.practice.test_practice import SUITED_678, deal, opened
from trainer.practice.goal import this_week
from trainer.tables.models import Round

ZONE = ZoneInfo("America/Los_Angeles")


def test_a_week_runs_from_monday_by_the_sites_clock(trainee, outsider, settings, monkeypatch):
    settings.TIME_ZONE = ZONE.key
    # All of these are on Monday, March 9 in UTC. The clocks went forward the day before.
    for person, day, hour, minutes in (
        (trainee, 8, 23, 4),
        (trainee, 9, 0, 2),
        (trainee, 9, 1, 1.9),
        (outsider, 9, 1, 8),
    ):
        rounds = Round.objects.filter(sitting=staged(person, SUITED_678))
        rounds.update(finished=datetime(2026, 3, day, hour, tzinfo=ZONE), dealing_ms=minutes * 60e3)
    for day, minutes in ((15, 3), (16, 0)):
        now = datetime(2026, 3, day, 23, tzinfo=ZONE)
        monkeypatch.setattr("django.utils.timezone.now", lambda now=now: now)
        assert this_week(trainee).minutes == minutes


def test_a_trainee_changes_their_own_goal_and_reaches_it(trainee, outsider):
    me = client_of(trainee)
    table, clock = opened(staged(trainee, SUITED_678))
    deal(table, clock, 1, seconds=60)
    minutes = table.sitting.rounds.first().actions.count()
    assert f"You have done {minutes} of 30 minutes this week." in me.get("/").text
    for goal in (45, 5):
        page = me.post("/practice/goal/", {"minutes": goal}, follow=True).text
    assert "You reached your goal!" in page
    assert (this_week(trainee).goal, this_week(outsider).goal) == (5, 30)


@pytest.mark.parametrize("typed", ["", "0", "-5", "4", "7.5", "an hour", "1201", "9" * 30])
def test_a_bad_goal_is_refused_with_what_to_enter(trainee, typed):
    page = client_of(trainee).post("/practice/goal/", {"minutes": typed}).text
    assert "Enter a whole number of minutes, from 5 to 1200." in page
    assert this_week(trainee).goal == 30
