from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.errors import RefusedError
from games.staging import skills_of
from games.staging.assessment import likely_minutes
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments import standing
from trainer.assessments.forms import AssignmentForm
from trainer.assessments.grading import sign
from trainer.assessments.models import Assignment, Attempt, changes_since
from trainer.fields import sentence
from trainer.tables.models import Mark
from trainer.tables.scores import rates_by_skill


def assignments(request: HttpRequest) -> HttpResponse:
    instructor = signed_in(request, "instructor", "manager")
    posted = request.POST if request.method == "POST" else None
    form = AssignmentForm(posted or request.GET or None, instructor)
    if posted and form.is_valid():
        return redirect("assignment", form.save().pk)
    players, rounds = form.size
    listed = Assignment.objects.filter(training_class__in=instructor.classes).annotate(
        passes=Count("attempts", filter=Q(attempts__passed=True))
    )
    context = {
        "form": form,
        "has_classes": instructor.classes.exists(),
        "rounds": rounds,
        "minutes": likely_minutes(players, rounds),
        "assignments": listed.select_related("training_class", "version").order_by(
            "withdrawn", "-due"
        ),
    }
    return render(request, "assessments/assignments.html", context)


def assignment(request: HttpRequest, pk: int) -> HttpResponse:
    instructor = signed_in(request, "instructor", "manager")
    shown = get_object_or_404(Assignment, pk=pk, training_class__in=instructor.classes)
    if request.method == "POST":
        Assignment.objects.filter(pk=pk).update(withdrawn=True)
        messages.success(request, "Withdrawn. Attempts and records are kept.")
        return redirect("assignments")
    members = shown.training_class.members.filter(is_active=True, is_trainee=True)
    context = {"assignment": shown, "rows": standing.standings([shown], members)}
    return render(request, "assessments/assignment.html", context)


@require_POST
def start(request: HttpRequest, pk: int) -> HttpResponse:
    trainee = signed_in(request)
    set_work = get_object_or_404(Assignment, pk=pk, training_class__members=trainee)
    try:
        return redirect("table", standing.start(set_work, trainee).pk)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
        return redirect("home")


def record(request: HttpRequest, pk: int) -> HttpResponse:
    people = Person.objects.seen_by(signed_in(request))
    attempt = get_object_or_404(Attempt, pk=pk, sitting__trainee__in=people)
    sitting = attempt.sitting
    if not attempt.passed:
        return redirect("summary", sitting.pk)
    rates = rates_by_skill(Mark.objects.filter(round__sitting=sitting))
    context = {
        "attempt": attempt,
        "sitting": sitting,
        "score": sitting.score,
        "skills": [(topic.name, rates.get(topic.key)) for topic in skills_of(sitting.variant)],
        "hours": attempt.practised_ms // 3_600_000,
        "minutes": attempt.practised_ms // 60_000 % 60,
        "since": changes_since(sitting.version),
    }
    return render(request, "assessments/record.html", context)


@require_POST
def sign_off(request: HttpRequest, pk: int) -> HttpResponse:
    manager = signed_in(request, "manager")
    sign(get_object_or_404(Attempt, pk=pk, passed=True), manager)
    return redirect("record", pk)
