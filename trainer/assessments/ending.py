"""Lets staff end an open attempt as not passed, or void an attempt to give the try back."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.template.defaultfilters import date
from django.utils import timezone

from games.core.errors import IllegalError, RefusedError
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.models import Assignment, Attempt
from trainer.assessments.stakes import stakes_in
from trainer.common.fields import sentence
from trainer.tables.models import CutShort, Sitting
from trainer.tables.sittings import leave


def _locked(attempt: Attempt, by: Person) -> Attempt:
    if attempt.sitting.trainee_id == by.pk:
        raise IllegalError("you cannot end or void your own test. Ask another staff member")
    Person.objects.select_for_update().get(pk=attempt.sitting.trainee_id)
    Sitting.objects.select_for_update().get(pk=attempt.sitting_id)
    return Attempt.objects.get(pk=attempt.pk)


def _audit(attempt: Attempt, by: Person, done: str, reason: str) -> None:
    began = date(timezone.localtime(attempt.sitting.started), "M j, Y, g:i A")
    what = f"{attempt.assignment} ({attempt.get_part_display().lower()}, started {began})"
    words = f"{done}: {attempt.sitting.trainee}, {what}." + f" Reason: {reason}" * bool(reason)
    audit(by, AuditEntry.Kind.ASSIGNMENTS, words)


@transaction.atomic
def end_as_failed(attempt: Attempt, by: Person, reason: str = "") -> None:
    attempt = _locked(attempt, by)
    if attempt.sitting.ended:
        raise IllegalError("that test has already ended")
    Attempt.objects.filter(pk=attempt.pk).update(stopped_by=by, stopped_for=reason)
    leave(attempt.sitting, cut_short=CutShort.BY_STAFF)
    _audit(attempt, by, "Ended as not passed", reason)


@transaction.atomic
def void(attempt: Attempt, by: Person, reason: str) -> None:
    """Void an attempt, which gives the try back.

    From then on it counts for nothing: not as a try, a fail, or a miss to ask about again.
    """
    attempt = _locked(attempt, by)
    if not reason.strip():
        raise IllegalError("give a reason for voiding it")
    if attempt.voided:
        raise IllegalError("that test has already been voided")
    if attempt.passed:
        raise IllegalError("that test was passed, so it cannot be voided")
    if attempt.follow_ups.filter(voided=None).exists():
        raise IllegalError("that test has a short retake. Void the retake first")
    Attempt.objects.filter(pk=attempt.pk).update(
        voided=timezone.now(), stopped_by=by, stopped_for=reason, passed=None
    )
    leave(attempt.sitting)
    Sitting.objects.filter(pk=attempt.sitting_id).update(cut_short=CutShort.VOIDED)
    # A pass that this attempt had the last word over may count again.
    theirs = Attempt.objects.filter(
        sitting__trainee=attempt.sitting.trainee_id, table=attempt.table
    )
    theirs.update(superseded=False)
    for each in theirs.select_related("sitting", "assignment"):
        each.supersede_earlier()
    _audit(attempt, by, "Voided", reason)


class EndingForm(forms.Form):
    """Asks whether to void a test or end it as not passed, and why."""

    outcome = forms.ChoiceField(
        choices=[("void", "Void it"), ("fail", "End it as not passed")],
        error_messages={"required": "Choose what should happen to this test."},
    )
    reason = forms.CharField(
        max_length=300,
        required=False,
        help_text="You need a reason to void a test. The trainee can read it.",
    )


def end_or_void(request: HttpRequest, pk: int) -> HttpResponse:
    staff = signed_in(request, "instructor", "manager")
    seen = Attempt.objects.filter(sitting__in=Sitting.objects.seen_by(staff))
    attempt = get_object_or_404(seen, pk=pk, assignment__kind=Assignment.Kind.ASSESSMENT)
    form = EndingForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            act = void if form.cleaned_data["outcome"] == "void" else end_as_failed
            act(attempt, staff, form.cleaned_data["reason"])
        except RefusedError as refusal:
            form.add_error(None, sentence(refusal))
        else:
            messages.success(
                request,
                "The test is voided, and the try is given back."
                if act is void
                else "The test has ended.",
            )
            return redirect("summary", attempt.sitting_id)
    elif not form.is_bound and (attempt.passed or attempt.voided):
        return redirect("summary", attempt.sitting_id)
    stakes = None if attempt.sitting.ended else stakes_in(attempt)
    context: dict[str, object] = {
        "attempt": attempt,
        "sitting": attempt.sitting,
        "form": form,
        "stakes": stakes,
    }
    context["owns"] = Assignment.objects.seen_by(staff).contains(attempt.assignment)
    return render(request, "assessments/end.html", context)
