"""An instructor's pages for creating, following and changing assignments."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial

from django.contrib import messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from games.training.exams import RULE
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments import standing, supervision
from trainer.assessments.course_work import class_progress
from trainer.assessments.forms import AssignmentForm, EditForm
from trainer.assessments.models import Assignment, Attempt, Standard
from trainer.assessments.stakes import obstacles_for
from trainer.common.fields import sentence


def assignments(request: HttpRequest) -> HttpResponse:
    instructor = signed_in(request, "instructor", "manager")
    posted = request.POST if request.method == "POST" else None
    form = AssignmentForm(posted, instructor, request.GET.dict())
    if form.is_valid():
        return redirect("assignment", form.save().pk)
    listed = Assignment.objects.filter(training_class__in=instructor.classes)
    listed = listed.select_related("training_class", "version", "person")
    context = {
        "form": form,
        "has_classes": instructor.classes.exists(),
        "rounds": form.size[1],
        "length": form.length,
        "rule": RULE,
        "obstacles": obstacles_for(form.variant, form.version, form.marks),
        "assignments": _with_passes(listed.order_by("withdrawn", "-due")),
    }
    return render(request, "assessments/assignments.html", context)


def _with_passes(listed: QuerySet[Assignment]) -> list[Assignment]:
    """The assignments, each with `passes`: how many people have passed all of its parts."""
    passes = Attempt.objects.filter(assignment__in=listed, passed=True, revoked=None)
    rows = passes.exclude(part=Attempt.Part.CATCH_UP).order_by().distinct()
    people: dict[tuple[int, bool], set[int]] = defaultdict(set)
    for pk, part, person in rows.values_list("assignment", "part", "sitting__trainee"):
        people[pk, part == Attempt.Part.TABLE_WORK].add(person)
    for each in listed:
        vars(each)["passes"] = len(people[each.pk, False] & people[each.pk, each.table_work])
    return list(listed)


def _theirs(request: HttpRequest, pk: int) -> tuple[Person, Assignment]:
    instructor = signed_in(request, "instructor", "manager")
    return instructor, get_object_or_404(Assignment, pk=pk, training_class__in=instructor.classes)


def assignment(request: HttpRequest, pk: int) -> HttpResponse:
    """Show an assignment and where each person stands on it.

    A POST withdraws it. The confirmation page sends that.
    """
    instructor, shown = _theirs(request, pk)
    if request.method == "POST":
        with transaction.atomic():
            if Assignment.objects.filter(pk=pk, withdrawn=False).update(withdrawn=True):
                words = f"Withdrew {shown} for {shown.whose}."
                audit(instructor, AuditEntry.Kind.ASSIGNMENTS, words)
        messages.success(request, "The assignment is withdrawn. Results and records are kept.")
        return redirect("assignments")
    people = standing.people_on(shown).select_related("training_class")
    variant, version = shown.table
    rows = standing.standings([shown], people)
    learners = [(person, each.progress) for person, each in rows if each.progress]
    context = {
        "assignment": shown,
        "variant": variant,
        "version": version,
        "rule": RULE,
        "rows": rows,
        "obstacles": shown.is_assessment
        and obstacles_for(variant, version, shown.marks, shown.rule),
        "supervised": Standard.ours().supervises(shown),
        "released": set(supervision.unused_releases().values_list("trainee", flat=True)),
        "class": class_progress(shown.game_key, learners) if shown.is_course else None,
        "seen": set(Person.objects.seen_by(instructor).values_list("pk", flat=True)),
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

    Those who assigned the work may do it, and so may the trainee's new instructor after a move.
    """
    by = signed_in(request, "instructor", "manager")
    work = get_object_or_404(Assignment, pk=pk)
    people, owns = standing.people_on(work), by.classes.contains(work.training_class)
    trainee = get_object_or_404(
        people if owns else people.filter(training_class__in=by.classes), pk=person
    )
    try:
        give(work, trainee, by)
        messages.success(request, success.format(trainee=trainee))
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
    return redirect("assignment", pk) if owns else redirect("person-report", person)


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
