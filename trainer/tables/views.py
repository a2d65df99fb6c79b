"""The table's own page, and leaving it."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.gzip import gzip_page

from games.rules.catalog import GAMES
from games.rules.game import Game
from trainer.accounts.access import signed_in
from trainer.tables import sittings
from trainer.tables.book import closed_page
from trainer.tables.felt.page import table_page
from trainer.tables.models import Sitting
from trainer.tables.table import Table


def find_game(key: str) -> Game:
    if key not in GAMES:
        raise Http404
    return GAMES[key]


def _own_sitting(request: HttpRequest, pk: int) -> Sitting:
    return get_object_or_404(signed_in(request).sittings, pk=pk)


@gzip_page  # Safe from BREACH: the page's only secret is the CSRF token, which Django masks.
def table(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = _own_sitting(request, pk)
    if not sitting.assessed and (closed := closed_page(request)):
        return closed
    if not sitting.ended:
        if afresh := sitting.purpose.starts_afresh_at:
            messages.success(request, "This table’s rules have changed. We saved your place.")
            return redirect(afresh)
        at_table = Table(sitting)
        at_table.check_time()
    if sitting.ended:
        return redirect("summary", pk)
    return render(request, "tables/table.html", table_page(at_table))


def leave(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = _own_sitting(request, pk)
    costs = [] if sitting.ended else sitting.purpose.cost_of_leaving()
    if request.method != "POST" or (costs and "sure" not in request.POST):
        return render(request, "tables/leave.html", {"sitting": sitting, "costs": costs})
    sittings.leave(sitting)
    return redirect("summary", pk)
