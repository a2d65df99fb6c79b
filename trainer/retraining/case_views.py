"""Views for the list of cases, the mistakes that come back, and one case."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.core.errors import all_of
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.retraining import for_class
from trainer.retraining.entering import can_be_changed
from trainer.retraining.models import Case
from trainer.retraining.progress import with_progress
from trainer.retraining.recurring import mistakes_by_skill
from trainer.tables.abandoned import end_abandoned_tests
from trainer.tables.book import closed_during_test

STAFF = ("instructor", "manager")
CASES_A_PAGE, SKILLS_A_PAGE, COMMONEST = 25, 50, 5


def staff_case(request: HttpRequest, pk: int) -> tuple[Person, Case]:
    """The signed-in staff member, and a case of theirs in which someone else is the dealer."""
    staff = signed_in(request, *STAFF)
    found = get_object_or_404(Case.objects.seen_by(staff), pk=pk)
    if found.dealer == staff:
        raise PermissionDenied("This is your own hand. Ask another staff member.")
    return staff, found


@closed_during_test
def cases(request: HttpRequest) -> HttpResponse:
    viewer = signed_in(request)
    seen = Case.objects.seen_by(viewer)
    end_abandoned_tests()
    listed = with_progress(seen.select_related("room"))
    is_staff = viewer.is_instructor or viewer.is_manager
    again = [each for each in mistakes_by_skill(seen) if len(each.cases) > 1] if is_staff else []
    context = {
        "page": Paginator(listed, CASES_A_PAGE).get_page(request.GET.get("page")),
        "is_staff": is_staff,
        "again": again[:COMMONEST],
    }
    return render(request, "retraining/cases.html", context)


@closed_during_test
def recurring(request: HttpRequest) -> HttpResponse:
    rows = mistakes_by_skill(Case.objects.seen_by(signed_in(request, *STAFF)))
    rows.sort(key=lambda each: (each.room.lower(), each.room))
    page = Paginator(rows, SKILLS_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "retraining/recurring.html", {"page": page})


@closed_during_test
def case(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = signed_in(request)
    found = get_object_or_404(Case.objects.seen_by(viewer).prefetch_related("findings"), pk=pk)
    is_their_staff = found.dealer != viewer
    context = {
        "case": found,
        "is_their_staff": is_their_staff,
        "can_be_changed": is_their_staff and can_be_changed(found),
        "is_saved": is_their_staff and for_class.is_saved(found),
    }
    return render(request, "retraining/case.html", context)


@require_POST
def save_hand(request: HttpRequest, pk: int) -> HttpResponse:
    staff, found = staff_case(request, pk)
    titles = all_of(f"“{each}”" for each in for_class.save(found, staff))
    messages.success(request, f"The hand is saved as {titles}, with no name on it.")
    return redirect(found)
