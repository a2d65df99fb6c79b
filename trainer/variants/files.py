"""Views that export a variant as a file for another property, and import one."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from games.core.errors import MalformedError, RefusedError
from games.files.text_files import decode
from games.files.variants.cells import read_sheet
from games.files.variants.file import read_file
from games.files.variants.writing import write_file
from trainer.accounts.access import signed_in
from trainer.common.fields import sentence
from trainer.variants import drafts
from trainer.variants.editor import posted_cells
from trainer.variants.models import HouseVariant, Version

LARGEST_FILE = 64_000
_MOST_FAULTS_SHOWN = 20


def _download(name: str, text: str) -> HttpResponse:
    disposition = content_disposition_header(True, f"{slugify(name) or 'variant'}.txt")
    return HttpResponse(
        text,
        content_type="text/plain; charset=utf-8",
        headers={"Content-Disposition": disposition},
    )


def export_version(request: HttpRequest, pk: int) -> HttpResponse:
    signed_in(request, "instructor")
    version = get_object_or_404(Version, pk=pk)
    return _download(version.name, write_file(version.name, version.variant))


@require_POST
def export_draft(request: HttpRequest, pk: int) -> HttpResponse:
    """Download what is typed in the editor as a variant file.

    The editor stays open, and nothing is saved.
    """
    signed_in(request, "instructor")
    game = get_object_or_404(HouseVariant, pk=pk).game
    cells = posted_cells(game, request.POST)
    sheet = read_sheet(game, cells, settings.WAGER_CAP)
    if sheet.faults:
        faults = map(sentence, sheet.faults.values())
        return render(request, "variants/cannot_export.html", {"faults": faults})
    name = cells.get("name", game.name)
    return _download(name, write_file(name, sheet.variant, sheet.spare_bets, sheet.limits.values()))


def _unused(name: str) -> str:
    taken = {str(each).lower() for each in HouseVariant.objects.all()}
    return f"{name[:45]} (imported)" if name.lower() in taken else name


def import_file(request: HttpRequest) -> HttpResponse:
    instructor = signed_in(request, "instructor")
    text, faults = request.POST.get("text", ""), []
    if request.method == "POST":
        try:
            text = _text(request, text)
            read = read_file(text, settings.WAGER_CAP)
            if read.variant:
                messages.success(request, "Imported as a draft. Check it, then publish.")
                cells = {**read.cells, "name": _unused(read.name)}
                draft = drafts.start_from_cells(read.variant.game.key, cells, instructor)
                return redirect("variant", draft.pk)
            faults = read.faults
        except RefusedError as refusal:
            faults = [f"That file cannot be read: {refusal}"]
    context = {"text": text, "faults": [sentence(each) for each in faults[:_MOST_FAULTS_SHOWN]]}
    return render(request, "variants/import.html", context)


def _text(request: HttpRequest, pasted: str) -> str:
    upload = request.FILES.get("file")
    content = upload.read(LARGEST_FILE + 1) if upload else pasted.encode()
    if len(content) > LARGEST_FILE:
        raise MalformedError(f"a variant file must be under {LARGEST_FILE // 1000} KB")
    if not content.strip():
        raise MalformedError("it is empty. Choose a file, or paste its text")
    return decode(content)
