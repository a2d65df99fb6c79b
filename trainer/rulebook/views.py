"""Views for the rules of a game, a table or a published version, with rack cards and charts."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from trainer.accounts.access import signed_in
from trainer.rulebook.card import study_card
from trainer.rulebook.chart import charts
from trainer.rulebook.posted import posted_pays
from trainer.tables.book import closed_during_test
from trainer.tables.felt.printing import printing
from trainer.tables.views import find_game
from trainer.variants.models import Version


@closed_during_test
def index(request: HttpRequest) -> HttpResponse:
    context = {"games": GAMES.values(), "versions": Version.objects.current()}
    return render(request, "rulebook/index.html", context)


@closed_during_test
def rules(request: HttpRequest, key: str) -> HttpResponse:
    variant = Variant.approved(find_game(key), cap=settings.WAGER_CAP)
    return render(request, "rulebook/rules.html", study_card(variant, every_table=True))


@closed_during_test
def table_rules(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = get_object_or_404(signed_in(request).sittings, pk=pk)
    context = {"name": sitting.variant_name or "Your table", "version": sitting.version}
    return render(request, "rulebook/rules.html", study_card(sitting.variant) | context)


@closed_during_test
def version_page(request: HttpRequest, pk: int, page: str) -> HttpResponse:
    version = get_object_or_404(Version, pk=pk)
    variant = version.variant
    context = {
        "name": version,
        "version": version,
        "printing": printing(variant),
        "posted": posted_pays(variant),
        "charts": charts(variant),
    }
    return render(request, f"rulebook/{page}.html", study_card(variant) | context)
