"""Views for assigning, doing, canceling and signing a case's retraining."""

from collections.abc import Callable
from functools import partial

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from trainer.accounts.access import signed_in
from trainer.common.fields import sentence
from trainer.retraining import directing, starting
from trainer.retraining.models import Case
from trainer.retraining.progress import Stage, progress_of
from trainer.retraining.record import record_of
from trainer.tables.book import closed_during_test

_STAFF = ("instructor", "manager")


class CancelForm(forms.Form):
    """Asks for the reason for closing a case with no record."""

    reason = forms.CharField(max_length=300, help_text="The dealer can read it.")


def _case(request: HttpRequest, pk: int, *any_role: str) -> Case:
    return get_object_or_404(Case.objects.seen_by(signed_in(request, *any_role)), pk=pk)


def _do(request: HttpRequest, action: Callable[[], None], done: str) -> None:
    try:
        action()
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
    else:
        messages.success(request, done)


@require_POST
def assign(request: HttpRequest, pk: int) -> HttpResponse:
    case = _case(request, pk, *_STAFF)
    action = partial(directing.assign, case, signed_in(request), "suspend" in request.POST)
    _do(request, action, f"The retraining is assigned. It is on the home page of {case.dealer}.")
    return redirect("case", pk)


@require_POST
def suspend(request: HttpRequest, pk: int) -> HttpResponse:
    case, manager = _case(request, pk, "manager"), signed_in(request)
    _do(request, partial(directing.suspend, case, manager), "Ready is suspended.")
    return redirect("case", pk)


@require_POST
def lift(request: HttpRequest, pk: int) -> HttpResponse:
    case, manager = _case(request, pk, "manager"), signed_in(request)
    _do(request, partial(directing.lift, case, manager), "The suspension is lifted.")
    return redirect("case", pk)


@require_POST
def another_try(request: HttpRequest, pk: int) -> HttpResponse:
    case = _case(request, pk, *_STAFF)
    action = partial(directing.give_another_try, case, signed_in(request))
    _do(request, action, f"{case.dealer} can now try the check again.")
    return redirect("case", pk)


def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    case, staff = _case(request, pk, *_STAFF), signed_in(request)
    if not directing.directs(staff, case):
        raise PermissionDenied(directing.OWN_CASE)
    form = CancelForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            directing.cancel(case, staff, form.cleaned_data["reason"])
        except RefusedError as refusal:
            form.add_error(None, sentence(refusal))
    progress = progress_of(case)
    if not (progress.is_open or form.non_field_errors()):
        return redirect("case", pk)
    return render(request, "retraining/cancel.html", {"progress": progress, "form": form})


@require_POST
def start(request: HttpRequest, pk: int) -> HttpResponse:
    case = get_object_or_404(signed_in(request).cases, pk=pk)
    try:
        return redirect("table", starting.start(case, request.POST.get("part", "")).pk)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
        return redirect("home")


@closed_during_test
def record(request: HttpRequest, pk: int) -> HttpResponse:
    progress = progress_of(_case(request, pk))
    if progress.stage not in (Stage.TO_SIGN, Stage.SIGNED):
        return redirect("case", pk)
    context = {
        "case": progress.case,
        "record": record_of(progress),
        "may_sign": directing.manages(signed_in(request), progress.case),
    }
    return render(request, "retraining/record.html", context)


@require_POST
def sign(request: HttpRequest, pk: int) -> HttpResponse:
    case, manager = _case(request, pk, "manager"), signed_in(request)
    try:
        directing.sign(case, manager)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
    return redirect("retraining-record", pk)
