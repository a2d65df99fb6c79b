"""The Today page, and the pages that hold the rest of its rows."""

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from trainer.accounts.access import signed_in
from trainer.precomputed.refreshing import refresh
from trainer.today.coverage import coverage
from trainer.today.first_day import checklist
from trainer.today.handling import handle
from trainer.today.listing import Listing
from trainer.today.models import Kind
from trainer.today.sections import sections

FIRST_ROWS, ROWS_ON_A_PAGE = 6, 100


def today(request: HttpRequest) -> HttpResponse:
    viewer = signed_in(request, "instructor", "manager")
    if request.method == "POST":
        return handle(request, viewer)
    refresh()
    listing = Listing(viewer)
    counts, steps, rooms = listing.counts(), checklist(viewer), coverage(viewer)
    totals = [(kind, counts[kind, False]) for kind in Kind]
    context = {
        "day": listing.today,
        "steps": steps,
        "next_step": next((step for step in steps if not step.is_done), None),
        "sections": sections(listing, totals, False, slice(FIRST_ROWS)),
        "waiting": [(kind, counts[kind, True]) for kind in Kind if counts[kind, True]],
        "rooms": rooms,
        "several_rooms": viewer.rooms_seen.count() > 1,
    }
    return render(request, "today/today.html", context)


def section(request: HttpRequest, kind: str, waiting: bool = False) -> HttpResponse:
    """All the rows of one kind, or all those of it that are waiting on someone else."""
    viewer = signed_in(request, "instructor", "manager")
    if kind not in Kind.values:
        raise Http404
    if request.method == "POST":
        return handle(request, viewer)
    refresh()
    listing = Listing(viewer)
    total = listing.counts()[kind, waiting]
    page = Paginator(range(total), ROWS_ON_A_PAGE).get_page(request.GET.get("page"))
    part = slice((page.number - 1) * ROWS_ON_A_PAGE, page.number * ROWS_ON_A_PAGE)
    context = {
        "kind": Kind(kind),
        "is_waiting": waiting,
        "page": page,
        "sections": sections(listing, [(Kind(kind), total)], waiting, part),
        "several_rooms": viewer.rooms_seen.count() > 1,
    }
    return render(request, "today/section.html", context)
