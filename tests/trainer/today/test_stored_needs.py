"""The stored needs equal those worked out afresh, whatever happens and however many days pass."""

from contextlib import suppress
from random import Random

import pytest
from django.utils import timezone

from games.core.errors import RefusedError
from tests.trainer.retraining.cases import a_case
from tests.trainer.retraining.doing import begin, take_a_check
from tests.trainer.today.arranging import GAME, hire, in_days, set_test, take, try_a_lesson
from trainer.accounts.models import Person
from trainer.assessments import grading, standing
from trainer.assessments.assigning import assign
from trainer.assessments.models import Assignment, Attempt, OwnTable
from trainer.assessments.qualifying import Qualifications
from trainer.precomputed.refreshing import Batch, refresh
from trainer.retraining import directing
from trainer.retraining.entering import can_be_changed, delete
from trainer.retraining.models import Case
from trainer.today.actions import RENEW, Handling, actions_for
from trainer.today.models import Kind, Need
from trainer.today.precomputing import need_rows

COLUMNS = [field.attname for field in Need._meta.concrete_fields if not field.primary_key]


def as_rows(needs):
    return sorted(tuple(str(getattr(each, name)) for name in COLUMNS) for each in needs)


def afresh():
    people, today = list(Person.objects.filter(is_active=True, is_trainee=True)), in_days(0)
    return need_rows(Batch(people, Qualifications([each.pk for each in people], today), today))


def events(rng, people, manager, group, clock):
    def some_work():
        return Assignment.objects.filter(
            pk=rng.choice([0, *Assignment.objects.values_list("pk", flat=True)])
        )

    def change(**fields):
        Person.objects.filter(pk=rng.choice(people).pk).update(**fields)

    def sit():
        person = Person.objects.get(pk=rng.choice(people).pk)
        tests = standing.assignments_of(person).filter(kind="assessment", withdrawn=False)
        work = set_test([person], manager, rng.randrange(9), rng.choice([1, 2])) or tests.last()
        if work:
            take(work, person, rng.choice([10, 100]), rng.choice([None, manager]))

    def study():
        person = rng.choice(people)
        for _ in range(rng.choice([1, 3])):
            try_a_lesson(person)

    def give_a_try():
        for work in some_work():
            standing.give_another_attempt(work, rng.choice(people), manager)

    def revoke():
        if passes := list(Attempt.objects.filter(passed=True)):
            grading.revoke(rng.choice(passes), manager, "A reason")

    def press():
        if needs := list(Need.objects.order_by("person", "kind", "day")):
            need = rng.choice(needs)
            if offered := [a for a in actions_for(manager, [need])[need.token] if a is not RENEW]:
                rng.choice(offered).run(Handling(manager), [need])

    return [
        *[sit, press] * 3,
        study,
        give_a_try,
        revoke,
        lambda: assign(rng.sample(people, 2), GAME, manager),
        lambda: assign(group.members.all(), "sp21", manager, whole_class=group),
        lambda: some_work().update(due=in_days(rng.randrange(-3, 9))),
        lambda: some_work().update(withdrawn=True),
        lambda: change(training_class=rng.choice([group, None])),
        lambda: change(license_expires=in_days(rng.randrange(-2, 45))),
        lambda: change(is_active=rng.random() < 0.7, last_name=rng.choice("XYZ")),
        *[lambda: clock.wait(days=rng.choice([1, 1, 3, 7, 16]))] * 4,
    ]


@pytest.mark.parametrize("seed", [1, 2])
def test_stored_needs_equal_those_worked_out_afresh(seed, manager, group, trainee, clock):
    rng, people, seen = Random(seed), [trainee, hire("a", training_class=group), hire("b")], set()
    table = OwnTable.objects.create(game_key=GAME)
    table.room.months = 2
    table.room.save()
    possible = events(rng, people, manager, group, clock)
    for number in range(70):
        clock.wait(minutes=1)
        with suppress(RefusedError):
            rng.choice(possible)()
        refresh()
        needs = afresh()
        assert as_rows(Need.objects.all()) == as_rows(needs), (number, timezone.now())
        seen |= {each.kind for each in needs}
    assert seen >= {Kind.FAILED, Kind.OVERDUE, Kind.PASSES}


def case_events(rng, people, manager, clock):
    def some_case():
        cases = Case.objects.filter(retraining__signed=None, retraining__canceled=None)
        return rng.choice([*cases] or [a_case(rng.choice(people), manager, GAME)])

    def press():
        for need in Need.objects.filter(case=some_case()):
            for action in actions_for(manager, [need])[need.token][:1]:
                action.run(Handling(manager), [need])

    def delete_or_cancel():
        if can_be_changed(case := some_case()):
            delete(case, manager)
        elif rng.random() < 0.3:
            directing.cancel(case, manager, "A reason")

    return [
        *[press, lambda: take_a_check(some_case(), rng.random() < 0.5)] * 4,
        *[lambda: clock.wait(days=rng.choice([1, 3, 4]))] * 4,
        lambda: begin(some_case()),
        delete_or_cancel,
    ]


def test_stored_needs_of_cases_equal_fresh_ones_at_every_stage(manager, trainee, clock):
    rng, seen, story = Random(1), set(), 0
    possible = case_events(rng, [trainee], manager, clock)
    while seen != {
        "to_assign",
        "first",
        "late",
        "failed",
        "no_tries",
        "waiting",
        "second",
        "to_sign",
    }:
        assert (story := story + 1) < 400, seen
        clock.wait(minutes=1)
        with suppress(RefusedError):
            rng.choice(possible)()
        refresh()
        needs = afresh()
        assert as_rows(Need.objects.all()) == as_rows(needs), story
        seen |= {each.state for each in needs}
