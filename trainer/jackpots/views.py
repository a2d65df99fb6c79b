"""Views for meter banks: the list, the ledger, adjustments, releases and the wall display."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from games.engine.wagers.as_approved import approved_tables
from games.rules.game import STAX
from games.rules.house_rules import HouseRules
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.common.fields import sentence
from trainer.jackpots import ledger
from trainer.jackpots.forms import AdjustmentForm, BankForm
from trainer.jackpots.models import Bank, Entry
from trainer.jackpots.signs import sign_rows


def _shared_bank(pk: int) -> Bank:
    return get_object_or_404(Bank, pk=pk, shared=True)


def banks(request: HttpRequest) -> HttpResponse:
    posted = request.POST if request.method == "POST" else None
    person = signed_in(request) if posted is None else signed_in(request, "instructor")
    form = BankForm(posted)
    if posted is not None:
        with transaction.atomic():
            if form.is_valid():
                name = form.cleaned_data.pop("name")
                return redirect(
                    "bank", ledger.open_bank(name, HouseRules(**form.cleaned_data), person).pk
                )
    listed = [(bank, sign_rows(bank)) for bank in ledger.shared_banks()]
    return render(request, "jackpots/banks.html", {"banks": listed, "form": form})


def bank(
    request: HttpRequest,
    pk: int,
    form: BankForm | None = None,
    adjustment: AdjustmentForm | None = None,
) -> HttpResponse:
    viewer = signed_in(request, "instructor", "manager")
    shown = _shared_bank(pk)
    seen = Person.objects.seen_by(viewer)
    # What a dealer did is their own record. Whoever sets or adjusts a meter answers to the other
    # instructors, but a manager is shown only their own rooms' people.
    named = Q(person__in=seen)
    if not viewer.is_manager:
        named |= Q(kind__in=[Entry.Kind.SEED, Entry.Kind.ADJUSTMENT])
    entries = shown.entries.select_related("person").annotate(named=named)
    holds = shown.holds.select_related("sitting__trainee")
    kind = request.GET.get("kind", "")
    context = {
        "bank": shown,
        "rows": sign_rows(shown),
        "form": form or BankForm(None, shown),
        "adjustment": adjustment or AdjustmentForm(),
        "holds": holds.annotate(named=Q(sitting__trainee__in=seen)),
        "kinds": Entry.Kind,
        "kind": kind,
        "page": Paginator(entries.filter(kind=kind) if kind else entries, 40).get_page(
            request.GET.get("page")
        ),
    }
    return render(request, "jackpots/bank.html", context)


def change(request: HttpRequest, pk: int) -> HttpResponse:
    signed_in(request, "instructor")
    form = BankForm(request.POST if request.method == "POST" else None, _shared_bank(pk))
    with transaction.atomic():
        if form.is_valid():
            try:
                ledger.set_up(pk, **form.cleaned_data)
            except RefusedError as refusal:
                form.add_error("star_reseed", sentence(refusal))
            else:
                messages.success(
                    request, "Saved. The changes start with the next wager and the next reseed."
                )
                return redirect("bank", pk)
    return bank(request, pk, form=form)


def adjust(request: HttpRequest, pk: int) -> HttpResponse:
    person = signed_in(request, "instructor")
    adjusted = _shared_bank(pk)
    form = AdjustmentForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            ledger.adjust(adjusted.pk, person=person, **form.cleaned_data)
        except RefusedError as refusal:
            form.add_error("change", sentence(refusal))
        else:
            messages.success(request, "The adjustment is in the ledger.")
            return redirect("bank", pk)
    return bank(request, pk, adjustment=form)


@require_POST
def release(request: HttpRequest, pk: int, hold: int) -> HttpResponse:
    signed_in(request, "instructor")
    released, _ = _shared_bank(pk).holds.filter(pk=hold).delete()
    messages.success(request, "Released." if released else "That jackpot was no longer pending.")
    return redirect("bank", pk)


def wall(request: HttpRequest, pk: int) -> HttpResponse:
    shown = _shared_bank(pk)
    fixed = approved_tables(STAX).tables["1"]
    context = {"bank": shown, "rows": sign_rows(shown), "paytable": fixed}
    return render(request, "jackpots/wall.html", context)
