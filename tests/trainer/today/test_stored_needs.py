"""The stored needs equal those worked out afresh, whatever happens and however many days pass."""

from contextlib import suppress
from functools import partial
from random import Random

import pytest
from django.utils import timezone

from games.core.errors import RefusedError
from tests.trainer.retraining.cases import a_case
from tests.trainer.retraining.doing import take_a_check
from tests.trainer.today.arranging import GAME, hire, in_days, set_test, take, try_a_lesson
from trainer.accounts.models import Person
from trainer.assessments import grading, standing
from trainer.assessments.assigning import assign
from trainer.assessments.models import Assignment, Attempt, OwnTable
from trainer.assessments.qualifying import Qualifications
from trainer.precomputed.refreshing import Batch, refresh
from trainer.retraining import directing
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

    def mispay():
        if (dealer := Person.objects.get(pk=rng.choice(people).pk)).is_active:
            case = a_case(dealer, manager, GAME)
            rng.choice(
                [*[directing.assign] * 2, partial(directing.cancel, reason="No"), lambda *_: None]
            )(case, manager)

    def retrain():
        if cases := list(Case.objects.filter(retraining__assigned__isnull=False)[:2]):
            take_a_check(rng.choice(cases), rng.random() < 0.6)

    return [
        *[sit, press] * 3,
        *[mispay, retrain, retrain],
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
    assert seen >= {Kind.FAILED, Kind.OVERDUE, Kind.PASSES, Kind.RETRAINING}
