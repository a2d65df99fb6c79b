"""The staff's pages for following and changing assignments."""

from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from games.training.exams import RULE
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.accounts.search import matching
from trainer.assessments import assign_views, standing, supervision
from trainer.assessments.course_work import class_progress
from trainer.assessments.forms import AssignmentForm, EditForm
from trainer.assessments.listing import listing
from trainer.assessments.models import Assignment, Standard
from trainer.assessments.passing_scores import rooms_for
from trainer.assessments.scope import back_to, may_change, people_shown, seen_assignment
from trainer.assessments.stakes import obstacles_for
from trainer.common.fields import sentence, whole_number

PEOPLE_A_PAGE = 50


def assignments(request: HttpRequest) -> HttpResponse:
    """List the assignments. The form was released at this address, so its requests still work."""
    staff = signed_in(request, "instructor", "manager")
    if request.method == "POST":
        form = AssignmentForm(request.POST, staff)
        if form.is_valid() and form.is_one_assignment:
            return redirect("assignment", form.save().pk)
        return assign_views.submit(request, form)
    if request.GET.keys() & AssignmentForm.base_fields.keys():
        return assign_views.new(request)
    page = whole_number(request.GET.get("page", "")) or 1
    shown, has_older = listing(staff, page)
    context = {
        "assignments": shown,
        "newer": page - 1,
        "older": has_older and page + 1,
        "plan_room": staff.rooms_managed.first(),
    }
    return render(request, "assessments/assignments.html", context)


def _theirs(request: HttpRequest, pk: int) -> tuple[Person, Assignment]:
    staff, work = seen_assignment(request, pk)
    if not may_change(staff, work):
        raise PermissionDenied(
            "This work is also assigned to people that you do not manage. "
            "Ask a company manager to change it."
        )
    return staff, work


def assignment(request: HttpRequest, pk: int) -> HttpResponse:
    """Show an assignment and where each person stands on it.

    A POST withdraws it. The confirmation page sends that.
    """
    if request.method == "POST":
        instructor, shown = _theirs(request, pk)
        with transaction.atomic():
            if Assignment.objects.filter(pk=pk, withdrawn=False).update(withdrawn=True):
                words = f"Withdrew {shown} for {shown.whose}."
                audit(instructor, AuditEntry.Kind.ASSIGNMENTS, words)
        messages.success(request, "The assignment is withdrawn. Results and records are kept.")
        return redirect("assignments")
    staff, shown = seen_assignment(request, pk)
    everyone, find = people_shown(staff, shown), request.GET.get("find", "").strip()
    found = matching(everyone, find).select_related("training_class")
    variant, version = shown.table
    context: dict[str, object] = {}
    if shown.is_course:
        # The order and the lesson that holds people up depend on everyone, not only on this page.
        rows = standing.standings([shown], found)
        learners = [(person, each.progress) for person, each in rows if each.progress]
        context["class"] = progress = class_progress(shown.game_key, learners)
        context["page"] = Paginator(progress.people, PEOPLE_A_PAGE).get_page(
            request.GET.get("page")
        )
    else:
        context["page"] = page = Paginator(found, PEOPLE_A_PAGE).get_page(request.GET.get("page"))
        context["rows"] = standing.standings([shown], page)
    if shown.is_targeted:
        asked = {each.key: each.name(variant.game) for each in shown.targets_at(variant)}
        dropped = [each.name(shown.variant.game) for each in shown.targets if each.key not in asked]
        context |= {"target_names": list(asked.values()), "dropped": dropped}
    if shown.is_assessment:
        rooms = [room.pk for room in rooms_for(everyone, shown.table_key, shown.game_key)]
        context["obstacles"] = obstacles_for(variant, version, shown.marks, shown.rule, rooms)
    headcount = everyone.count()
    context |= {
        "assignment": shown,
        "variant": variant,
        "version": version,
        "rule": RULE,
        "headcount": headcount,
        "find": find,
        "searches": find or headcount > PEOPLE_A_PAGE,
        "may_change": may_change(staff, shown),
        "supervised": Standard.ours().supervises(shown),
        "released": set(supervision.unused_releases().values_list("trainee", flat=True)),
        "seen": set(
            Person.objects.seen_by(staff).filter(pk__in=found).values_list("pk", flat=True)
        ),
    }
    return render(request, "assessments/assignment.html", context)


def withdraw(request: HttpRequest, pk: int) -> HttpResponse:
    _, shown = _theirs(request, pk)
    under_way = shown.attempts.filter(sitting__ended=None).count()
    return render(request, "assessments/withdraw.html", {"assignment": shown, "open": under_way})


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    instructor, shown = _theirs(request, pk)
    form = EditForm(request.POST if request.method == "POST" else None, shown)
    if form.is_valid():
        form.save(instructor)
        messages.success(request, "Saved.")
        return redirect("assignment", pk)
    return render(request, "assessments/edit.html", {"assignment": shown, "form": form})


def _give(
    request: HttpRequest,
    pk: int,
    person: int,
    give: Callable[[Assignment, Person, Person], None],
    success: str,
) -> HttpResponse:
    """Give a trainee another attempt or a retake, and say how that went.

    `success` is the message to show, with a blank for the trainee.

    Whoever sees the trainee may do it, and so may the instructors of the class that had the work.
    """
    by, work = seen_assignment(request, pk)
    trainee = get_object_or_404(people_shown(by, work), pk=person)
    try:
        give(work, trainee, by)
        messages.success(request, success.format(trainee=trainee))
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
    return back_to(request, work)


@require_POST
def another_attempt(request: HttpRequest, pk: int, person: int) -> HttpResponse:
    part = standing.TABLE_WORK if request.POST.get("part") == standing.TABLE_WORK else standing.FULL
    give = partial(standing.give_another_attempt, part=part)
    if part == standing.TABLE_WORK:
        success = "{trainee} has another try at table work. It is on their home page."
    else:
        success = "{trainee} has another try. It is on their home page."
    return _give(request, pk, person, give, success)


@require_POST
def allow_retake(request: HttpRequest, pk: int, person: int) -> HttpResponse:
    success = "{trainee} may take a short retake. It is on their home page."
    return _give(request, pk, person, standing.allow_retake, success)
