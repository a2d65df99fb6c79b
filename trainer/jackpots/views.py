"""Views for meter banks: the list, linked tables, the ledger, changes and the wall display."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from games.rules.house_rules import HouseRules
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.common.fields import sentence, whole_number
from trainer.jackpots import ledger, linking
from trainer.jackpots.forms import AdjustmentForm, BankForm
from trainer.jackpots.models import Bank, Entry
from trainer.jackpots.signs import sign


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
    own = Bank.objects.filter(shared=True, own_terms__isnull=False)
    listed = [
        (bank, sign(bank, linking.posted_lines(bank)), list(linking.tables_on(bank)))
        for bank in (*own, *ledger.shared_banks())
    ]
    unused = [bank for bank, _, linked in listed if not (linked or bank.is_stax)]
    in_use = [each for each in listed if each[0] not in unused]
    return render(request, "jackpots/banks.html", {"banks": in_use, "unused": unused, "form": form})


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
    page = Paginator(entries.filter(kind=kind) if kind else entries, 40).get_page(
        request.GET.get("page")
    )
    terms, posted = shown.terms, linking.posted_lines(shown)
    context = {
        "bank": shown,
        "terms": terms,
        "rows": sign(shown, posted),
        "linked": linking.tables_on(shown),
        "unposted": linking.unposted_lines(shown, posted),
        "could_join": linking.could_join(shown),
        "form": form or BankForm(None, shown),
        "adjustment": adjustment or AdjustmentForm(None, shown),
        "holds": holds.annotate(named=Q(sitting__trainee__in=seen)),
        "kinds": Entry.Kind,
        "kind": kind,
        "page": page,
        "entries": [(each, [each.meters[m.key] for m in terms.meters]) for each in page],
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
                when = " The changes start with the next wager and the next reseed."
                messages.success(request, "Saved." + when * ("star_rate" in form.fields))
                return redirect("bank", pk)
    return bank(request, pk, form=form)


def adjust(request: HttpRequest, pk: int) -> HttpResponse:
    person = signed_in(request, "instructor")
    adjusted = _shared_bank(pk)
    form = AdjustmentForm(request.POST if request.method == "POST" else None, adjusted)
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
def tables(request: HttpRequest, pk: int) -> HttpResponse:
    """Link a published table to the bank, or unlink one."""
    person, shown = signed_in(request, "instructor"), _shared_bank(pk)
    try:
        if table := whole_number(request.POST.get("unlink", "")):
            own = linking.unlink(table, shown, person)
            done = f"That table now has its own bank, “{own}”."
        else:
            version = linking.link(whole_number(request.POST.get("link", "")) or 0, shown, person)
            done = f"{version.name} is linked to this bank."
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
    else:
        messages.success(request, f"{done} The change starts with the next dealer who sits down.")
    return redirect("bank", pk)


@require_POST
def release(request: HttpRequest, pk: int, hold: int) -> HttpResponse:
    signed_in(request, "instructor")
    released, _ = _shared_bank(pk).holds.filter(pk=hold).delete()
    messages.success(request, "Released." if released else "That jackpot was no longer pending.")
    return redirect("bank", pk)


def wall(request: HttpRequest, pk: int) -> HttpResponse:
    shown = _shared_bank(pk)
    lines = linking.posted_lines(shown)
    prizes = [line for line in lines if not line.meter]
    context = {"bank": shown, "rows": sign(shown, lines), "prizes": prizes}
    return render(request, "jackpots/wall.html", context)
