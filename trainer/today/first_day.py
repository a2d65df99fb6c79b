"""The checklist that a new site shows its manager. Simulated data ticks nothing off."""

from datetime import timedelta
from typing import NamedTuple

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import Count, Q
from django.urls import reverse
from django.utils import timezone

from trainer.accounts.models import CardRoom, Person
from trainer.assessments.models import Assignee, Assignment, Attempt
from trainer.tables.models import Sitting
from trainer.today.models import Kind

NEW_FOR = timedelta(days=30)


class Step(NamedTuple):
    """One item of the checklist."""

    title: str
    how: str
    url: str
    is_done: bool


def checklist(viewer: Person) -> list[Step]:
    """The steps, or none once they are all done or the site is in use without them."""
    if viewer.is_simulated or not viewer.manages_the_company or _is_in_use():
        return []
    main = CardRoom.main()
    rooms = CardRoom.objects.filter(is_simulated=False).annotate(listed=Count("tables"))
    bare = rooms.filter(listed=0).order_by("pk").first()
    people = Person.objects.filter(is_simulated=False, is_active=True, is_manager=False)
    can_sign_in = ~Q(password__startswith=UNUSABLE_PASSWORD_PREFIX) | Q(setuplink__isnull=False)
    steps = [
        Step(
            "Name your room",
            "Use the name that your staff know it by.",
            reverse("card-room", args=[main.pk]),
            bool(main.name),
        ),
        Step(
            "Choose its tables",
            "A dealer is Ready for a table after passing its test.",
            reverse("card-room", args=[(bare or main).pk]),
            not bare,
        ),
        Step(
            "Add people",
            "Import the roster that your office keeps, or add one person at a time.",
            reverse("people"),
            people.exists(),
        ),
        Step(
            "Hand out slips",
            "Each person uses their slip to choose a password.",
            reverse("today-section", args=[Kind.SET_UP]),
            people.filter(can_sign_in).exists(),
        ),
        Step(
            "Assign the course",
            "The course teaches a table from the start, and its test comes after.",
            reverse("assign"),
            _has_assigned_a_course(),
        ),
    ]
    return [] if all(step.is_done for step in steps) else steps


def _is_in_use() -> bool:
    """Whether a real trainee has finished a test, or first dealt a long time ago."""
    dealt = Sitting.objects.filter(trainee__is_simulated=False, trainee__is_manager=False)
    return (
        Attempt.objects.filter(
            passed__isnull=False,
            sitting__trainee__is_simulated=False,
            sitting__trainee__is_manager=False,
        ).exists()
        or dealt.filter(started__lt=timezone.now() - NEW_FOR).exists()
    )


def _has_assigned_a_course() -> bool:
    real = Person.objects.filter(is_simulated=False)
    theirs = Q(person__in=real) | Q(person=None, training_class__in=real.values("training_class"))
    theirs |= Q(pk__in=Assignee.objects.filter(person__in=real).values("assignment"))
    return Assignment.objects.filter(theirs, kind=Assignment.Kind.COURSE).exists()
