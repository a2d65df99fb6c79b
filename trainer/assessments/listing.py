"""One page of the list of assignments, with counts of only the viewer's own people."""

from collections.abc import Sequence
from typing import NamedTuple

from django.db.models import Count, Exists, OuterRef, Q

from trainer.accounts.models import Person
from trainer.assessments.models import Assignee, Assignment, Attempt

A_PAGE = 20


class Listing(NamedTuple):
    """Some assignments, newest first. The rest are not counted, since that grows with the site."""

    assignments: list[Assignment]
    has_older: bool


def listing(viewer: Person, page: int) -> Listing:
    """The assignments on a page, each with its `passes`, and its `headcount` if it has a list."""
    seen = Assignment.objects.seen_by(viewer).order_by("-pk")
    seen = seen.select_related("training_class", "version", "person")
    start = (page - 1) * A_PAGE
    seen = seen.defer("variant_data", "version__data", "version__cells")
    found = list(seen[start : start + A_PAGE + 1])
    shown = found[:A_PAGE]
    passes, headcounts = _passes(shown, viewer), _headcounts(shown, viewer)
    for each in shown:
        vars(each).update(passes=passes.get(each.pk, 0), headcount=headcounts.get(each.pk, 0))
    return Listing(shown, len(found) > A_PAGE)


def _headcounts(shown: Sequence[Assignment], viewer: Person) -> dict[int, int]:
    listed = Assignee.objects.filter(assignment__in=[0, *(each.pk for each in shown)])
    if not viewer.manages_the_company:
        listed = listed.filter(person__in=Person.objects.seen_by(viewer))
    return dict(listed.values_list("assignment").annotate(Count("pk")))


def _passes(shown: Sequence[Assignment], viewer: Person) -> dict[int, int]:
    """How many of the viewer's people have passed every part of each assignment."""
    passed = Attempt.objects.filter(passed=True, revoked=None).order_by()
    at_table_work = passed.filter(
        part=Attempt.Part.TABLE_WORK,
        assignment=OuterRef("assignment"),
        sitting__trainee=OuterRef("sitting__trainee"),
    )
    rows = passed.filter(
        ~Q(assignment__in=[each.pk for each in shown if each.table_work])
        | Q(Exists(at_table_work)),
        assignment__in=[0, *(each.pk for each in shown)],
        part__in=[Attempt.Part.FULL, Attempt.Part.RETAKE],
    )
    if not viewer.manages_the_company:
        theirs = Q(sitting__trainee__in=Person.objects.seen_by(viewer))
        rows = rows.filter(
            theirs | Q(assignment__in=Assignment.objects.filter(training_class__in=viewer.classes))
        )
    return dict(rows.values_list("assignment").annotate(Count("sitting__trainee", distinct=True)))
