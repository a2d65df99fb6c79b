"""Takes the demo company away. Anything of it that real people now depend on is kept."""

from collections.abc import Callable, Iterator
from functools import partial

from django.db import transaction
from django.db.models import Model, ProtectedError, Q, QuerySet

from trainer.accounts.models import AuditEntry, CardRoom, Person, TrainingClass
from trainer.assessments.models import (
    Assignment,
    Attempt,
    Audition,
    ExtraAttempt,
    Release,
    Suspension,
)
from trainer.assessments.standing import assignments_of, people_on
from trainer.jackpots.models import Bank, Entry
from trainer.practice.models import SavedHand
from trainer.precomputed.refreshing import refresh
from trainer.retraining.models import Case
from trainer.retraining.program_models import Retraining
from trainer.site.demo import CLASS
from trainer.tables.models import Sitting
from trainer.variants.models import HouseVariant


def remove() -> list[str]:
    """Remove the demo, and return the name of each thing that had to be kept."""
    with transaction.atomic():
        kept = list(_remove(Person.objects.filter(is_simulated=True)))
    refresh()
    return kept


def _remove(people: QuerySet[Person]) -> Iterator[str]:
    groups = TrainingClass.objects.filter(name__iexact=CLASS)
    work = {each for person in people for each in assignments_of(person)}
    work |= {
        *Assignment.objects.filter(author__in=people),
        *Assignment.objects.filter(training_class__in=groups),
    }
    work = {each for each in work if _is_only_for_the_demo(each)}
    sittings = Sitting.objects.filter(trainee__in=people)
    banks = {
        *Bank.objects.filter(simulated=True),
        *Bank.objects.filter(shared=False, pk__in=sittings.values("bank")),
    }
    _remove_history(people)
    for assignment in work:
        yield from _try(assignment, partial(_remove_assignment, assignment))
    for bank in banks:
        # A simulated ledger that must be kept need not keep the simulated people too.
        Entry._base_manager.filter(bank=bank, person__in=people).update(person=None)
        yield from _try(bank, partial(_remove_bank, bank))
    SavedHand.objects.filter(author__in=people).delete()
    rooms = CardRoom.objects.filter(is_simulated=True)
    for room in rooms.exclude(people__is_simulated=False):
        room.tables.all().delete()
    variants = HouseVariant.objects.filter(edited_by__in=people, versions=None)
    variants |= HouseVariant.objects.filter(versions__number=1, versions__author__in=people)
    for variant in variants.distinct():
        yield from _try(variant, partial(_remove_variant, variant))
    for person in people.all():
        yield from _try(person, partial(_remove_person, person))
    people.update(is_active=False, training_class=None)
    for each in (*groups, *rooms):
        yield from _try(each, each.delete)


def _is_only_for_the_demo(work: Assignment) -> bool:
    """False if a real person has it, or if it is waiting for whoever joins a real class."""
    group = work.training_class
    if group and not work.person_id and group.name.lower() != CLASS.lower():
        return False
    return not people_on(work).filter(is_simulated=False).exists()


def _try(thing: Model, delete: Callable[[], object]) -> Iterator[str]:
    """Delete the thing whole, or else leave it whole and yield its name."""
    name = str(thing)
    try:
        with transaction.atomic():
            delete()
    except ProtectedError:
        yield name


def _remove_history(people: QuerySet[Person]) -> None:
    Retraining.objects.filter(case__dealer__in=people).delete()
    Case.objects.filter(dealer__in=people).delete()
    for model in (Release, ExtraAttempt, Audition, Suspension):
        model.objects.filter(trainee__in=people).delete()
    attempts = Attempt.objects.filter(sitting__trainee__in=people)
    attempts.update(builds_on=None)
    attempts.delete()
    Sitting.objects.filter(trainee__in=people).delete()


def _remove_assignment(assignment: Assignment) -> None:
    assignment.extras.all().delete()
    assignment.delete()


def _remove_bank(bank: Bank) -> None:
    entries = Entry._base_manager.filter(bank=bank)
    if real := set(entries.exclude(person=None)):
        raise ProtectedError("Real people are in its ledger.", {*real})
    entries.delete()
    bank.delete()


def _remove_variant(variant: HouseVariant) -> None:
    if real := set(variant.versions.filter(author__is_simulated=False)):
        raise ProtectedError("A real person has published a version of it.", {*real})
    variant.versions.all().delete()
    variant.delete()


def _remove_person(person: Person) -> None:
    AuditEntry.objects.filter(Q(by=person) | Q(about=person)).delete()
    person.delete()
