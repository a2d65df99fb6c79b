"""Upload, preview, confirm."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from games.errors import RefusedError
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.accounts.people import slips_page
from trainer.fields import sentence
from trainer.rosters.cells import LARGEST_FILE
from trainer.rosters.forms import RosterForm
from trainer.rosters.importing import carry_out, plan_import
from trainer.rosters.models import PendingRoster
from trainer.rosters.reader import Entry, Roster, read_roster

_MOST_NEW_SHOWN = 200


def upload(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    form = RosterForm(request.POST, request.FILES) if request.method == "POST" else RosterForm()
    if form.is_valid():
        chosen = form.cleaned_data
        content = chosen["file"].read(LARGEST_FILE + 1)
        try:
            roster = read_roster(content, encoding=chosen["encoding"], sheet=chosen["sheet"])
        except RefusedError as refusal:
            form.add_error("file", sentence(f"That file cannot be read: {refusal}"))
        else:
            return _preview(request, manager, roster, form)
    return render(request, "rosters/upload.html", {"form": form})


def _preview(
    request: HttpRequest, manager: Person, roster: Roster, form: RosterForm
) -> HttpResponse:
    plan = plan_import(roster.entries)
    if bad_rows := sorted(roster.bad_rows + plan.bad_rows):
        faults = [(each.row, sentence(each.cause)) for each in bad_rows]
        return render(request, "rosters/upload.html", {"form": form, "bad_rows": faults})
    with transaction.atomic():
        PendingRoster.objects.filter(manager=manager).delete()
        pending = PendingRoster.objects.create(
            manager=manager,
            entries=[(entry.row, entry.values) for entry in roster.entries],
            fingerprint=plan.fingerprint,
        )
    context = {
        "plan": plan,
        "new": plan.new[:_MOST_NEW_SHOWN],
        "notes": roster.notes,
        "token": pending.token,
    }
    return render(request, "rosters/preview.html", context)


@require_POST
def confirm(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    with transaction.atomic():
        pending = PendingRoster.objects.filter(manager=manager).first()
        if not pending or str(pending.token) != request.POST.get("token"):
            messages.warning(
                request,
                "That preview was already imported, or replaced by a later one, so nothing more "
                "has changed. For slips that you missed, see Classes.",
            )
            return redirect("people")
        entries = [Entry(row, values) for row, values in pending.entries]
        plan = plan_import(entries)
        if plan.bad_rows or plan.fingerprint != pending.fingerprint:
            stale = "People or classes have changed since that preview. Check this one instead."
            return _preview(request, manager, Roster(entries, notes=[stale]), RosterForm())
        pending.delete()
        new = carry_out(plan, manager)
    messages.success(request, f"Imported the roster: {plan.summary}.")
    return slips_page(request, new) if new else redirect("people")
