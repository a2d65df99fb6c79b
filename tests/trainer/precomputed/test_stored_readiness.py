"""Stored readiness always equals the readiness that is worked out afresh."""

from collections import Counter
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmarks.site_clock import site_clock
from games.core.errors import IllegalError
from tests.trainer.assessing import age, assign, end_at_once
from tests.trainer.assessments.test_readiness import GAME, publish
from tests.trainer.retraining.doing import assigned, take_a_check
from trainer.accounts.models import CardRoom, Person
from trainer.assessments import catch_up, ending, grading, standing
from trainer.assessments.auditions import record_audition
from trainer.assessments.models import Attempt, OwnTable, Standard
from trainer.assessments.qualifying import Qualifications
from trainer.precomputed import refreshing
from trainer.precomputed.models import Outdated, StoredReadiness
from trainer.precomputed.refreshing import refresh
from trainer.retraining import directing
from trainer.retraining.models import Case
from trainer.tables.sittings import leave

EVENTS = 90
COLUMNS = "person room table game_key state attempt to_sign expires owes_catch_up shift licensed"


def stored():
    refresh()
    return Counter(StoredReadiness.objects.values_list(*COLUMNS.split()))


def afresh():
    rows, today = Counter(), timezone.localdate()
    for person in Person.objects.filter(is_active=True, is_trainee=True):
        known = Qualifications([person.pk])
        owed = known.owed_catch_ups(person.pk)
        for table, held in known.everywhere(person.pk):
            where = person.pk, table.room_id, table.pk, table.game_key
            what = held.state.value, held.attempt, held.to_sign, held.expires, table in owed
            licensed = (person.license_expires or today) >= today
            rows[*where, *what, person.shift, licensed] += held.state != "untested"
    return +rows


class Company:
    """Two rooms and two dealers, and all that can happen to them, by each way of writing it."""

    def __init__(self, rng, clock, manager, group):
        self.rng, self.clock, self.manager = rng, clock, manager
        self.rooms = [CardRoom.main(), CardRoom.objects.create(name="South")]
        self.pit = publish(manager, rule__blackjack_pays="6:5")
        self.keys = Person.objects.bulk_create(
            Person(username=f"dealer-{n}", training_class=group) for n in range(2)
        )
        tables = GAME, f"variant-{self.pit.pk}", "blackjack"
        self.tests = [assign(group, table=table, most_attempts=20) for table in tables]
        self.adds_a_table()

    def someone(self):
        return Person.objects.get(pk=self.rng.choice(self.keys).pk)

    def an_attempt(self, **which):
        return self.rng.choice([*Attempt.objects.filter(**which)][-3:] or [None])

    def takes_a_test(self):
        person, test = self.someone(), self.rng.choice(self.tests)
        test.extras.create(trainee=person, after=99)
        sitting = standing.start(test, person)
        if self.rng.random() < 0.7:
            end_at_once(sitting, self.rng.choice([96, 100]))
        elif self.rng.random() < 0.6:
            leave(sitting)

    def catches_up(self):
        person = self.someone()
        if keys := [key for key, each in catch_up.notices(person).items() if each.tries_left]:
            end_at_once(catch_up.start(person, self.rng.choice(keys)))

    def signs(self):
        if made := self.an_attempt(passed=True, signed=None, part="full"):
            grading.sign(made, self.manager)

    def revokes(self):
        if made := self.an_attempt(passed=True, part="full"):
            grading.revoke(made, self.manager, "Seen mispaying")

    def voids(self):
        if made := self.an_attempt(passed=False):
            with suppress(IllegalError):
                ending.void(made, self.manager, "The phone died")

    def backdates(self):
        if made := self.an_attempt(passed=True):
            age(made, self.rng.choice([340, 400]))

    def auditions(self):
        record_audition(self.someone(), GAME, {"Shuffle": self.rng.random() < 0.8}, self.manager)

    def is_suspended(self):
        ready = StoredReadiness.objects.filter(state__in=["ready", "expiring"], game_key=GAME)
        if row := ready.order_by("person", "table").first():
            with suppress(IllegalError):
                case = assigned(row.person, self.manager, table=row.table or GAME)
                refresh()  # so that only the suspension itself is left to be noticed
                directing.suspend(case, self.manager)

    def ends_a_suspension(self):
        if case := Case.objects.filter(
            retraining__suspensions__lifted=None, retraining__suspensions__isnull=False
        ).first():
            with suppress(IllegalError):
                self.rng.choice([partial(directing.lift, manager=self.manager), take_a_check])(case)

    def waits(self):
        self.clock.wait(days=self.rng.choice([1, 2, 29, 70, 170, -40]))

    def edits_a_person(self):
        name, value = self.rng.choice(
            [
                ("room", self.rng.choice(self.rooms)),
                ("shift", self.rng.choice(["Days", "Swing"])),
                ("license_expires", timezone.localdate() + timedelta(self.rng.randint(-1, 30))),
                ("is_active", self.rng.random() < 0.8),
            ]
        )
        person = self.someone()
        setattr(person, name, value)
        self.rng.choice(
            [
                person.save,
                lambda: Person.objects.bulk_update([person], [name]),
                lambda: Person.objects.filter(pk=person.pk).update(**{name: value}),
            ]
        )()

    def changes_other_rooms(self):
        person, room = self.someone(), self.rng.choice(self.rooms)
        self.rng.choice(
            [
                lambda: person.other_rooms.add(room),
                lambda: room.visitors.add(person),
                person.other_rooms.clear,
                room.visitors.clear,
            ]
        )()

    def adds_a_table(self):
        game, variant = self.rng.choice([(GAME, None), (GAME, self.pit), ("blackjack", None)])
        room = self.rng.choice(self.rooms)
        OwnTable.objects.create(room=room, game_key=game, variant=variant, counts_other_games=True)

    def removes_a_table(self):
        OwnTable.objects.filter(pk__in=OwnTable.objects.values("pk")[:1]).delete()

    def changes_a_rule(self):
        soft17 = self.rng.choice(["hit", "stand"])
        publish(self.manager, self.pit, rule__soft17=soft17, name=f"Pit {self.rng.random()}")

    def changes_the_standard(self):
        if self.rng.random() < 0.5:
            auditions = self.rng.choice(["off", "off", "required"])
            Standard.objects.update_or_create(pk=1, defaults={"auditions": auditions})
        else:
            own = {"months": self.rng.choice([None, 3]), "pass_payout": self.rng.choice([None, 98])}
            CardRoom.objects.filter(pk=self.rng.choice(self.rooms).pk).update(**own)

    def next_event(self):
        weights = {
            self.takes_a_test: 6, self.catches_up: 2, self.signs: 6, self.revokes: 0.5,
            self.voids: 1, self.backdates: 1, self.auditions: 1, self.waits: 4,
            self.edits_a_person: 4, self.changes_other_rooms: 2, self.adds_a_table: 1,
            self.removes_a_table: 0.4, self.changes_a_rule: 0.7, self.changes_the_standard: 1,
            self.is_suspended: 2, self.ends_a_suspension: 1,
        }  # fmt: skip
        return self.rng.choices(list(weights), list(weights.values()))[0]


LATER = [pytest.mark.slow, pytest.mark.sqlite_only]


@pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=LATER) for n in range(1, 6))])
def test_it_equals_the_fresh_value_after_every_event(seed, manager, group):
    with site_clock(datetime.now(UTC)) as clock:
        company, story, states = Company(Random(seed), clock, manager, group), [], set()
        # A story that has reached few states proves little, so it goes on.
        while len(story) < EVENTS or len(states) < 4 or (not seed and "suspended" not in states):
            assert len(story) < 5 * EVENTS
            clock.now += timedelta(seconds=1)
            (event := company.next_event())()
            story.append(event.__name__)
            rows = stored()
            assert rows == afresh(), story
            states |= {row[4] for row in rows}


@pytest.mark.on_services
def test_more_people_than_one_batch_are_all_refreshed_and_then_left_alone(
    group, manager, monkeypatch
):
    monkeypatch.setattr(refreshing, "PEOPLE_AT_ONCE", 2)
    test = assign(group)
    for number in range(5):
        person = Person.objects.create(username=f"dealer-{number}", training_class=group)
        end_at_once(standing.start(test, person))
    assert stored() == afresh()
    assert StoredReadiness.objects.filter(state="unsigned").count() == 5
    with CaptureQueriesContext(connection) as queries:
        refresh()
    assert all(each["sql"].startswith("SELECT") for each in queries)
    assert not Outdated.objects.filter(day__lte=timezone.localdate()).exists()
