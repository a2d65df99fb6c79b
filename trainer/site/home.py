"""The home page, where a trainee sees their work, picks a table and sits down."""

from django.conf import settings
from django.contrib import messages
from django.db.models.functions import Coalesce
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from trainer.accounts.access import signed_in
from trainer.assessments.catch_up import notices
from trainer.assessments.standing import work_for
from trainer.course.next_step import GENTLEST_GAME, next_step
from trainer.practice.forms import SitDownForm
from trainer.practice.shoes import SHOES, HonestShoe
from trainer.practice.tidying import leave_earlier_tables
from trainer.rulebook.posted import posted_pays
from trainer.tables import sittings
from trainer.tables.book import closed_page
from trainer.tables.views import find_game
from trainer.variants.models import Version


def home(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    posted = request.POST if request.method == "POST" else None
    if posted and (closed := closed_page(request)):
        return closed
    latest = trainee.sittings.filter(mode__in=SHOES).first()
    versions = {version.key: version for version in Version.objects.current()}
    asked = (posted or request.GET).get("game") or (latest.table_key if latest else GENTLEST_GAME)
    version = versions.get(asked)
    if not version and asked.startswith(Version.KEY):
        if posted or "game" in request.GET:
            messages.warning(request, "That variant has been retired. Pick another table.")
        asked, posted = GENTLEST_GAME, None
    game = version.variant.game if version else find_game(asked)
    initial = {"level": latest.level, "players": latest.players} if latest else {}
    initial |= request.GET.dict()
    form = SitDownForm(game, version, posted, initial=initial)
    if form.is_valid():
        chosen = form.cleaned_data
        sitting = sittings.sit_down(
            trainee,
            chosen["variant"],
            chosen["level"],
            chosen["players"],
            continuous=chosen.get("shoe") == "continuous",
            bank=form.bank(),
            mode=chosen["mode"] or HonestShoe.key,
            version=version,
        )
        leave_earlier_tables(sitting)
        return redirect("table", sitting.pk)
    previewed = (
        form if posted else SitDownForm(game, version, {"level": "guided", "players": 1, **initial})
    )
    errors = previewed.non_field_errors()
    variant = previewed.cleaned_data.get("variant")
    variant = variant or Variant.approved(game, cap=settings.WAGER_CAP)
    work = work_for(trainee)
    step = next_step(trainee, work)
    left_open = trainee.sittings.filter(ended=None, attempt=None).defer("shoe")
    left_open = left_open.exclude(pk=step.open.pk) if step.open else left_open
    rules = (version.variant.rules for version in versions.values())
    seats = (each.seat_numbers for each in (game.defaults, *rules))
    context = {
        "game": game,
        "games": GAMES.values(),
        "picked": asked,
        "version": version,
        "versions": versions.values(),
        "form": form,
        # Hidden until a table with that many seats is picked.
        "more_players": max(seats, key=len)[len(form["players"]) :],
        "errors": errors,
        "variant": variant,
        "paytables": posted_pays(variant),
        "open_sittings": list(left_open.order_by(Coalesce("acted", "started").desc(), "-pk")[:20]),
        "notices": notices(trainee).values(),
        "work": work,
        "step": step,
        "closed_book": trainee.sittings.closing_the_book(),
    }
    return render(request, "home.html", context)
