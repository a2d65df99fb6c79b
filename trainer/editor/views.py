"""Views for the list of variants and the editor: saving, trying, publishing, copying, retiring."""

import json
from functools import partial

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from games.core.errors import RefusedError
from games.files.variants.cells import Cells, read_sheet
from games.rules.catalog import GAMES
from games.rules.variant import Variant
from trainer.accounts.access import signed_in
from trainer.accounts.models import AuditEntry, Person, audit
from trainer.assessments.affected import review_page
from trainer.common.fields import sentence, whole_number
from trainer.common.transactions import brief_transaction
from trainer.editor.figures import Figures
from trainer.jackpots import linking
from trainer.jackpots.ledger import private_bank_for, shared_banks
from trainer.jackpots.models import Bank
from trainer.tables.book import closed_during_test
from trainer.tables.felt.printing import stylesheets_of
from trainer.tables.models import Level
from trainer.tables.sittings import sit_down
from trainer.tables.views import find_game
from trainer.variants import designer, drafts, editor
from trainer.variants.models import HouseVariant
from trainer.variants.returning import forget_way_back, way_back

_PLAYERS_ON_A_TRIAL = 3


def variants(request: HttpRequest) -> HttpResponse:
    instructor = signed_in(request, "instructor")
    if request.method == "POST":
        game = find_game(request.POST.get("game", ""))
        usual = Variant.approved(game, cap=settings.WAGER_CAP)
        return redirect("variant", drafts.start(f"Our {game.name}", usual, instructor).pk)
    listed = HouseVariant.objects.select_related("edited_by").prefetch_related("versions")
    return render(request, "variants/list.html", {"variants": listed, "games": GAMES.values()})


@closed_during_test
def variant(request: HttpRequest, pk: int) -> HttpResponse:
    instructor = signed_in(request, "instructor")
    draft = get_object_or_404(HouseVariant, pk=pk)
    if request.method != "POST":
        return _editor(request, draft, draft.cells)
    return _save(request, pk, instructor)


@brief_transaction
def _save(request: HttpRequest, pk: int, instructor: Person) -> HttpResponse:
    draft = HouseVariant.objects.get(pk=pk)
    mine = editor.posted_cells(draft.game, request.POST)
    saved = drafts.save(pk, _base(request), mine, instructor)
    draft.refresh_from_db()
    if saved.theirs:
        return _overtaken(request, draft, saved, saved.theirs)
    try:
        return _after_saving(request, draft, instructor)
    except RefusedError as refusal:
        messages.error(request, sentence(refusal))
        return redirect("variant", pk)


def _base(request: HttpRequest) -> Cells:
    """The draft's cells as they were when the editor was opened, or none if they were not posted.

    Without them, every cell that differs from the stored draft counts as a clash.
    """
    try:
        return {cell: str(text) for cell, text in json.loads(request.POST["base"]).items()}
    except (KeyError, ValueError, AttributeError, RecursionError):
        return {}


def _after_saving(request: HttpRequest, draft: HouseVariant, instructor: Person) -> HttpResponse:
    wanted = request.POST.get("then")
    if wanted == "try":
        tried = drafts.dealable(draft)
        bank = private_bank_for(tried)
        sitting = sit_down(
            instructor, tried, Level.GUIDED, _PLAYERS_ON_A_TRIAL, bank=bank, name=f"{draft}, draft"
        )
        return redirect("table", sitting.pk)
    if "back" in request.POST:
        wanted = "save"
    if wanted == "publish":
        publish, saved = partial(drafts.publish, draft.pk, instructor), json.dumps(draft.cells)
        changed = drafts.rules_changed(draft)
        leaving = linking.what_publishing_does(draft.pk, drafts.dealable(draft))
        if review := review_page(request, publish, "Publish", {"base": saved}, changed, leaving):
            return review
        version = publish()
        if bank := linking.follow(draft.pk):
            words = 'Its jackpot plays on the bank <a href="{}">{}</a>, where you can link tables.'
            messages.info(request, format_html(words, reverse("bank", args=[bank.pk]), bank))
        if address := way_back(request, draft):
            forget_way_back(request, draft)
            messages.success(
                request,
                f"{version.name} is published. Its rules are chosen below, but not saved yet.",
            )
            return redirect(f"{address}?rules={version.key}")
        messages.success(request, f"Published version {version.number}. Trainees can pick it now.")
    else:
        messages.success(request, "Draft saved. Trainees cannot see it until you publish it.")
    return redirect("variant", draft.pk)


def _overtaken(
    request: HttpRequest, draft: HouseVariant, saved: drafts.Saved, theirs: HouseVariant
) -> HttpResponse:
    """Show the editor again, with any clashes, after someone else saved the draft first.

    Nothing is published with edits that this instructor has not seen.
    """
    clashes = [editor.clash(draft.game, cell, theirs.cells, saved.cells) for cell in saved.clashes]
    return _editor(request, draft, saved.cells, other=theirs.edited_by, clashes=clashes)


def _editor(
    request: HttpRequest, draft: HouseVariant, cells: Cells, **more: object
) -> HttpResponse:
    banks = shared_banks() if draft.game.jackpot else []
    # No stamps yet, so every part is drawn: those of a bet's blank rows too.
    panels = designer.panels(cells, draft.game)
    rows = {row.id: "" for panel in panels for row in (*panel.rows, *panel.meters)}
    context = {
        "draft": draft,
        "game": draft.game,
        "felt_styles": stylesheets_of(draft.game.family).get("whole"),
        "way_back": way_back(request, draft),
        "base": json.dumps(draft.cells),
        "banks": banks,
        "parts": _figures(draft, cells, banks[0] if banks else None).render(rows),
        "versions": draft.versions.select_related("author"),
        **editor.inputs(draft.game, cells),
        **more,
    }
    return render(request, "variants/editor.html", context)


def _figures(draft: HouseVariant, cells: Cells, bank: Bank | None, tried: str = "") -> Figures:
    sheet = read_sheet(draft.game, cells, settings.WAGER_CAP)
    return Figures(draft.game, sheet, bank.meters if bank else None, tried)


@require_POST
@closed_during_test
def figures(request: HttpRequest, pk: int) -> HttpResponse:
    """The figures for what is typed so far. Nothing is saved."""
    signed_in(request, "instructor")
    draft = get_object_or_404(HouseVariant, pk=pk)
    picked = whole_number(request.POST.get("bank", ""))
    bank = next((each for each in shared_banks() if each.pk == picked), None) if picked else None
    cells = editor.posted_cells(draft.game, request.POST)
    parts = _figures(draft, cells, bank, request.POST.get("tried", "")).render(request.POST)
    return HttpResponse("".join(parts.values()))


@require_POST
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    instructor = signed_in(request, "instructor")
    source = get_object_or_404(HouseVariant, pk=pk)
    cells = {**source.cells, "name": f"Copy of {source}"}
    return redirect("variant", drafts.start_from_cells(source.game_key, cells, instructor).pk)


@require_POST
def retire(request: HttpRequest, pk: int) -> HttpResponse:
    instructor = signed_in(request, "instructor")
    retired = get_object_or_404(HouseVariant, pk=pk)
    HouseVariant.objects.filter(pk=pk).update(retired=True)
    audit(instructor, AuditEntry.Kind.PUBLISHING, f"Retired {retired}.")
    messages.success(
        request, f"{retired} is retired. Its scores are kept. Publish it again to bring it back."
    )
    return redirect("variants")
