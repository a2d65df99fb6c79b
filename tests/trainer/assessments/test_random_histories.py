"""Random histories of attempts, edits, class moves and outages, against a simple model of Ready."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from random import Random

import pytest
from django.utils import timezone

from benchmarks.site_clock import site_clock
from games.training.drills import expected
from tests.trainer.assessing import end_at_once
from tests.trainer.assessments.test_readiness import GAME, publish
from trainer.accounts.models import Person, TrainingClass
from trainer.assessments import catch_up, ending, grading, standing, supervision
from trainer.assessments.auditions import record_audition
from trainer.assessments.models import Assignment, Attempt, OwnTable, Standard, Use
from trainer.assessments.qualifying import TONIGHT, Qualifications
from trainer.assessments.stakes import stakes_in
from trainer.tables.models import Outage
from trainer.tables.sittings import leave
from trainer.tables.table import Table

EVENTS_IN_A_HISTORY = 70


@dataclass
class Result:
    """All that the model knows of one test at a game."""

    pk: int
    at_our_table: bool
    soft17: str
    low_marks: bool
    supervised: bool
    payouts: int = 100
    passed: bool | None = None
    day: object = None
    signed: bool = False
    revoked: bool = False
    catch_ups: list = field(default_factory=list)  # (soft17, supervised) for each one passed


@dataclass
class Model:
    results: list = field(default_factory=list)
    soft17: str = "hit"
    payouts: int = 95
    needs_supervision: bool = False
    needs_audition: bool = False
    auditioned: bool = False

    def is_ready(self, today):
        if self.needs_audition and not self.auditioned:
            return False
        for each in reversed(self.results):
            moves = [rule for rule, seen in each.catch_ups if seen or not self.needs_supervision]
            if not (each.at_our_table or moves):
                continue
            if not each.passed or each.revoked:
                return False
            if each.low_marks or each.payouts < self.payouts:
                continue
            if self.needs_supervision and not each.supervised:
                continue
            if [each.soft17, *moves][-1] != self.soft17:
                return False
            if today >= each.day.replace(year=each.day.year + 1):
                return False
            if each.signed:
                return True
        return False


class History:
    """Each event is done to the site and to the model."""

    def __init__(self, rng, clock, trainee, manager, group):
        self.rng, self.clock, self.trainee, self.manager = rng, clock, trainee, manager
        self.groups = [group, TrainingClass.objects.create(name="Fall")]
        self.pit = publish(manager)
        self.other = publish(manager, name="Party pit", rule__blackjack_pays="6:5")
        Standard.objects.create(pk=1)
        OwnTable.objects.create(game_key=GAME, variant=self.pit)
        self.model, self.open, self.result = Model(), None, None
        self.idle = self.age = 0  # of the open test, in hours during which the server was up

    def release(self):
        if self.model.needs_supervision:
            supervision.release([self.trainee], self.manager)

    def begin(self, sitting, result=None):
        self.open, self.result, self.idle, self.age = sitting, result, 0, 0

    def start(self):
        ours, low, work = (self.rng.random() < chance for chance in (0.8, 0.15, 0.15))
        version = (self.pit if ours else self.other).versions.order_by("number").last()
        assignment = Assignment.objects.create(
            training_class=self.trainee.training_class, kind="assessment", version=version,
            game_key=GAME, variant_data=version.data, rounds=3, players=1, due="2040-01-01",
            most_attempts=9, pass_payout=80 if low else self.model.payouts, pass_procedure=95,
            pass_pace=150, author=self.manager, table_work=True,
        )  # fmt: skip
        self.release()
        sitting = standing.start(assignment, self.trainee, part="table_work" if work else "full")
        terms = ours, self.model.soft17, low, self.model.needs_supervision
        self.begin(sitting, None if work else Result(sitting.attempt.pk, *terms))

    def ended(self, passed, payouts=100):
        if result := self.result:
            result.passed, result.payouts, result.day = passed, payouts, timezone.localdate()
            self.model.results.append(result)
        self.open = self.result = None

    def passes(self):
        payouts = self.rng.choice([96, 100]) if self.open.attempt.met_payout <= 96 else 100
        assert end_at_once(self.open, payouts).passed
        self.ended(True, payouts)

    def fails(self):
        stakes = stakes_in(self.open.attempt)
        if self.rng.random() < 0.5:
            leave(self.open)
        else:
            ending.end_as_failed(self.open.attempt, self.manager)
        self.ended(False)
        assert not stakes or stakes.stays_ready == self.model.is_ready(timezone.localdate())

    def is_voided(self):
        ending.void(self.open.attempt, self.manager, "The phone died")
        self.open = self.result = None

    def acts(self):
        table = Table(self.open)
        if self.open.attempt.supervised:
            supervision.release([self.trainee], self.manager)
        table.open()
        turn = self.open.turn
        table.act(turn, expected(table.dealing))
        table.close()
        self.idle = 0

    def waits(self):
        hours = self.rng.choice([5, 23, 23, 25] if self.open else [5, 25, 24 * 150])
        self.clock.wait(hours=hours)
        self.idle, self.age = self.idle + hours, self.age + hours
        if self.open and (self.idle >= 24 or self.age >= 7 * 24):
            self.ended(False)

    def server_is_down(self):
        began = self.clock.now
        self.clock.wait(hours=self.rng.choice([2, 30, 200]))
        Outage.objects.create(began=began, ended=self.clock.now)

    def pick(self, passed):
        found = [each for each in self.model.results if each.passed is passed and not each.revoked]
        result = self.rng.choice(found[-2:]) if found else None
        return result, result and Attempt.objects.get(pk=result.pk)

    def signs(self):
        result, attempt = self.pick(True)
        if result:
            grading.sign(attempt, self.manager)
            result.signed = True

    def revokes(self):
        """As from the grid, which links to the record that a state is based on."""
        held = Qualifications([self.trainee.pk]).of(self.trainee.pk, GAME)
        for result in self.model.results:
            if result.passed and result.pk == held.attempt:
                grading.revoke(Attempt.objects.get(pk=result.pk), self.manager, "Seen mispaying")
                result.revoked = True

    def voids_a_fail(self):
        result, attempt = self.pick(False)
        if result:
            ending.void(attempt, self.manager, "They were in the hospital")
            self.model.results.remove(result)

    def catches_up(self):
        notice = catch_up.notices(self.trainee).get(GAME)
        if notice and notice.tries_left:
            self.release()
            made = end_at_once(catch_up.start(self.trainee, GAME))
            (result,) = (each for each in self.model.results if each.pk == made.builds_on_id)
            result.catch_ups.append((self.model.soft17, self.model.needs_supervision))

    def renames_the_table(self):
        publish(self.manager, self.pit, name=f"Pit {self.rng.random()}")

    def changes_a_rule(self):
        self.model.soft17 = "stand" if self.model.soft17 == "hit" else "hit"
        publish(self.manager, self.pit, rule__soft17=self.model.soft17)

    def moves_class(self):
        self.trainee.training_class = self.rng.choice(self.groups)
        self.trainee.save()

    def edits_the_assignments(self):
        Assignment.objects.update(
            withdrawn=self.rng.random() < 0.5, most_attempts=self.rng.randint(5, 9)
        )

    def changes_the_room(self):
        model, use = self.model, {False: Use.OFF, True: Use.REQUIRED}
        model.needs_supervision, model.needs_audition = (self.rng.random() < 0.25 for _ in range(2))
        model.payouts = (
            98
            if not self.open and self.rng.random() < 0.3
            else 95
            if not self.open
            else model.payouts
        )
        Standard.objects.update(
            supervision=use[model.needs_supervision],
            auditions=use[model.needs_audition],
            pass_payout=model.payouts,
        )

    def auditions(self):
        self.model.auditioned = self.rng.random() < 0.8
        record_audition(self.trainee, GAME, {"Shuffle": self.model.auditioned}, self.manager)

    def next_event(self):
        weights = {
            self.waits: 2, self.server_is_down: 1, self.signs: 5, self.revokes: 0.3,
            self.voids_a_fail: 1, self.renames_the_table: 1, self.changes_a_rule: 0.7,
            self.moves_class: 0.5, self.edits_the_assignments: 0.5, self.changes_the_room: 1.5,
            self.auditions: 1,
        }  # fmt: skip
        if self.open:
            weights |= {
                self.passes: 7,
                self.fails: 2,
                self.is_voided: 1,
                self.acts: 2,
                self.waits: 4,
            }
        else:
            weights |= {self.start: 9, self.catches_up: 3}
        return self.rng.choices(list(weights), list(weights.values()))[0]


def ready_after_each_event(seed, trainee, manager, group):
    story, seen = [], Counter()
    with site_clock(datetime(2029, 1, 5, 20, tzinfo=UTC)) as clock:
        history = History(Random(seed), clock, Person.objects.get(pk=trainee.pk), manager, group)
        for _ in range(EVENTS_IN_A_HISTORY):
            clock.now += timedelta(seconds=1)
            event = history.next_event()
            event()
            held = Qualifications([trainee.pk]).of(trainee.pk, GAME)
            story.append(f"{event.__name__}: {held.state}")
            ready = history.model.is_ready(timezone.localdate())
            assert (held.state in TONIGHT) == ready, "\n".join([*story, repr(history.model)])
            seen[ready] += 1
    return seen


@pytest.mark.parametrize(
    "seed", [*range(6), *(pytest.param(n, marks=pytest.mark.slow) for n in range(6, 30))]
)
def test_ready_agrees_with_the_model_after_every_event(seed, trainee, manager, group):
    assert ready_after_each_event(seed, trainee, manager, group).total() == EVENTS_IN_A_HISTORY


def test_a_history_wins_and_loses_ready(trainee, manager, group):
    seen = ready_after_each_event(2, trainee, manager, group)
    assert min(seen[True], seen[False]) > 5
