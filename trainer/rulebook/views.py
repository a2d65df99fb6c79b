from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from games.approved import GAMES
from games.variant import Variant
from trainer.rulebook.card import study_card
from trainer.tables.views import find_game


def index(request: HttpRequest) -> HttpResponse:
    return render(request, "rulebook/index.html", {"games": GAMES.values()})


def rules(request: HttpRequest, key: str) -> HttpResponse:
    variant = Variant.approved(find_game(key), cap=settings.WAGER_CAP)
    return render(request, "rulebook/rules.html", study_card(variant))
