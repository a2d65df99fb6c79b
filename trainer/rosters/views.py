"""Views for importing a roster: the upload, any questions, the preview and the confirmation."""

from typing import Any

from django.contrib import messages
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from games.files.code_pages import ENCODINGS, WESTERN, readings
from games.files.text_files import EncodingInDoubtError
from trainer.accounts.access import signed_in
from trainer.accounts.models import CardRoom, Person
from trainer.accounts.slips import slips_page
from trainer.common.fields import sentence
from trainer.rosters.answers import layout_of
from trainer.rosters.cells import LARGEST_FILE
from trainer.rosters.columns import ColumnsInDoubtError
from trainer.rosters.dates import DatesInDoubtError
from trainer.rosters.forms import PlacesForm, RosterForm
from trainer.rosters.importing import carry_out, plan_import
from trainer.rosters.models import HeldRoster, KnownLayout, PendingRoster
from trainer.rosters.questions import AnswersForm, ColumnsForm
from trainer.rosters.reader import Entry, Roster, read_roster
from trainer.rosters.vocabulary import AT_WORK
from trainer.rosters.workbook import SheetInDoubtError

_MOST_NEW_SHOWN = 200


def upload(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    if "held" in request.POST:
        return _answer(request, manager)
    form = RosterForm(request.POST, request.FILES) if request.method == "POST" else RosterForm()
    if form.is_valid():
        chosen = form.cleaned_data
        held = HeldRoster(
            session_id=str(request.session.session_key),
            name=chosen["file"].name,
            content=chosen["file"].read(LARGEST_FILE + 1),
            answers={"encoding": chosen["encoding"], "sheet": chosen["sheet"]},
        )
        try:
            page = _read(request, manager, held)
        except RefusedError as refusal:
            form.add_error("file", sentence(f"That file cannot be read: {refusal}"))
        else:
            with transaction.atomic():
                _held_files(request).delete()
                held.save()
            return page
    return render(request, "rosters/upload.html", {"form": form})


def _answer(request: HttpRequest, manager: Person) -> HttpResponse:
    held = HeldRoster.objects.filter(session=request.session.session_key).first()
    form = AnswersForm(request.POST)
    if not held or str(held.token) != request.POST.get("held") or not form.is_valid():
        messages.warning(request, "That question is out of date. Choose the file again.")
        return redirect("import-roster")
    # What was said of one sheet is not true of another. Its columns are sent with its own name.
    if "sheet" in form.answers and "columns" not in form.answers:
        held.answers = {"encoding": held.answers["encoding"]}
    held.answers |= form.answers
    try:
        page = _read(request, manager, held)
    except RefusedError as refusal:
        messages.error(request, sentence(f"{held} cannot be read that way: {refusal}"))
        return redirect("import-roster")
    HeldRoster.objects.filter(pk=held.pk).update(answers=held.answers)
    return page


def _held_files(request: HttpRequest) -> QuerySet[HeldRoster]:
    """The held files to delete: this sign-in's, and those of any sign-in that has expired."""
    mine = Q(session=request.session.session_key)
    return HeldRoster.objects.filter(mine | Q(session__expire_date__lt=timezone.now()))


def _read(request: HttpRequest, manager: Person, held: HeldRoster) -> HttpResponse:
    """The preview, or the question that must be answered first."""
    content = bytes(held.content)
    asked: dict[str, Any] = {"held": held, "encodings": ENCODINGS}
    has_rooms = CardRoom.objects.filter(is_simulated=False).count() > 1
    try:
        roster = read_roster(content, remembered=KnownLayout.remembered(), **held.answers)
    except EncodingInDoubtError as doubt:
        asked |= {"readings": doubt.readings}
    except SheetInDoubtError as doubt:
        asked |= {"sheets": doubt.titles, "cause": sentence(doubt.cause)}
    except ColumnsInDoubtError as doubt:
        asked |= {
            "columns": ColumnsForm(doubt.survey, has_rooms=has_rooms),
            "cause": sentence(doubt),
        }
    except DatesInDoubtError as doubt:
        asked |= {"dates": True, "cause": sentence(doubt)}
    else:
        assert roster.survey
        asked |= {
            "columns": ColumnsForm(roster.survey, has_rooms=has_rooms),
            "dates": roster.dates_have_an_order,
            "whole_names": roster.survey.has_one_name_column,
        }
        if roster.is_in_a_code_page:
            asked |= {"readings": readings(content), "read_as": held.answers["encoding"] or WESTERN}
        layout = layout_of(roster.survey.header, roster.survey.chosen)
        if layout and "columns" in held.answers and roster.entries:
            KnownLayout.remember(layout)
        return _preview(request, manager, roster, asked)
    return render(request, "rosters/question.html", asked)


def _preview(
    request: HttpRequest, manager: Person, roster: Roster, asked: dict[str, Any]
) -> HttpResponse:
    plan = plan_import(roster.entries, manager)
    if bad_rows := sorted(roster.bad_rows + plan.bad_rows):
        faults = [(each.row, sentence(each.cause)) for each in bad_rows]
        asked = asked | {"form": RosterForm(), "bad_rows": faults}
        return render(request, "rosters/upload.html", asked)
    pending = PendingRoster(manager=manager, fingerprint=plan.fingerprint)
    pending.entries = ((entry.row, entry.values) for entry in roster.entries)
    with transaction.atomic():
        PendingRoster.objects.filter(manager=manager).delete()
        pending.save()
    has = {name: any(name in each for each in plan.new) for name in AT_WORK}
    has["room"] &= not plan.places.has_one_room or bool(plan.places.new_rooms)
    context = {
        "plan": plan,
        "new": plan.new[:_MOST_NEW_SHOWN],
        "has": has,
        "places": PlacesForm(plan),
        "notes": roster.notes,
        "lookalikes": plan.places.rooms.lookalikes + plan.places.shifts.lookalikes,
        "token": pending.token,
    }
    return render(request, "rosters/preview.html", context | asked)


@require_POST
def confirm(request: HttpRequest) -> HttpResponse:
    manager = signed_in(request, "manager")
    with transaction.atomic():
        pending = PendingRoster.objects.filter(manager=manager).first()
        if not pending or str(pending.token) != request.POST.get("token"):
            messages.warning(
                request,
                "Nothing changed, because that preview was already imported or was replaced by a "
                "newer one. To print set-up slips again, press “Print their slips” on this page.",
            )
            return redirect("people")
        entries = [Entry(row, values) for row, values in pending.entries]
        plan = plan_import(entries, manager)
        places = PlacesForm(plan, request.POST)
        is_as_previewed = plan.fingerprint == pending.fingerprint and places.is_valid()
        if is_as_previewed and places.choices:
            plan = plan_import(entries, manager, places.choices)
        if plan.bad_rows or not is_as_previewed:
            stale = "People or classes have changed since that preview. Check this one instead."
            return _preview(request, manager, Roster(entries, notes=[stale]), {})
        pending.delete()
        _held_files(request).delete()
        new = carry_out(plan, manager)
    messages.success(request, f"Imported the roster: {plan.summary}.")
    return slips_page(request, new) if new else redirect("people")
