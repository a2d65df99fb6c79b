"""The free practice page, where a trainee sits down at any table or picks a drill."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from games.rules.catalog import GAMES
from games.rules.variant import Variant
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.course.next_step import GENTLEST_GAME
from trainer.practice.choices import choice_of
from trainer.practice.drills import DRILLS
from trainer.practice.forms import SitDownForm
from trainer.practice.menu import drills_menu
from trainer.practice.shoes import SHOES, HonestShoe
from trainer.practice.tidying import leave_earlier_tables, left_open
from trainer.rulebook.posted import posted_pays
from trainer.site.my_tables import my_tables, open_tables, tables_in
from trainer.tables import sittings
from trainer.tables.book import closed_page
from trainer.tables.views import find_game
from trainer.variants.models import Version

MOST_OPEN_TABLES = 20


def _usual_table(trainee: Person, own: list[str]) -> str:
    """The table that the trainee last chose to practice at, or else one of their own."""
    chosen = trainee.sittings.filter(mode__in=[*SHOES, *DRILLS], set_for=None)
    can_open = open_tables()
    keys = [key for _, key in tables_in(chosen) if key in can_open]
    keys += [key for _, key in tables_in(trainee.sittings.all()) if key in own]
    return [*keys, *own, GENTLEST_GAME][0]


def _usual_choices(trainee: Person, key: str) -> dict[str, object]:
    """The trainee's last level and players, and their last house options at this table."""
    shoes = trainee.sittings.filter(mode__in=SHOES, set_for=None).defer("shoe")
    latest, here = shoes.first(), shoes.filter(game_key=key, variant_name="").first()
    usual: dict[str, object] = {"level": latest.level, "players": latest.players} if latest else {}
    if here:
        usual |= {option: here.variant.rules.written(option) for option in here.game.options}
    return usual


def _sit_down(trainee: Person, form: SitDownForm) -> HttpResponse:
    chosen = form.cleaned_data
    sitting = sittings.sit_down(
        trainee,
        chosen["variant"],
        chosen["level"],
        chosen["players"],
        continuous=chosen.get("shoe") == "continuous" and not chosen["variant"].rules.is_pitched,
        bank=form.bank(),
        mode=chosen["mode"] or HonestShoe.key,
        version=form.version,
    )
    leave_earlier_tables(sitting)
    return redirect("table", sitting.pk)


def practice(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    posted = request.POST if request.method == "POST" else None
    if posted and (closed := closed_page(request)):
        return closed
    if test := trainee.sittings.closing_the_book():
        return render(request, "practice/practice.html", {"closed_book": test})
    versions = {version.key: version for version in Version.objects.current()}
    own = my_tables(trainee)
    asked = (posted or request.GET).get("game") or _usual_table(trainee, own)
    if asked.startswith(Version.KEY) and asked not in versions:
        messages.warning(request, "That table has been retired. Choose another table.")
        asked, posted = _usual_table(trainee, own), None
    version = versions.get(asked)
    game = version.variant.game if version else find_game(asked)
    initial = _usual_choices(trainee, asked) | request.GET.dict()
    form = SitDownForm(game, version, posted, initial=initial)
    if form.is_valid():
        return _sit_down(trainee, form)
    previewed = (
        form if posted else SitDownForm(game, version, {"level": "guided", "players": 1, **initial})
    )
    errors = previewed.non_field_errors()
    variant = previewed.cleaned_data.get("variant")
    variant = variant or (
        version.variant if version else Variant.approved(game, cap=settings.WAGER_CAP)
    )
    rules = (version.variant.rules for version in versions.values())
    seats = (each.seat_numbers for each in (game.defaults, *rules))
    context = {
        "game": game,
        "tables": [
            (versions.get(key), GAMES.get(key)) for key in dict.fromkeys([*own, *versions, *GAMES])
        ],
        "picked": asked,
        "version": version,
        "form": form,
        # Hidden until a table with that many seats is picked.
        "more_players": max(seats, key=len)[len(form["players"]) :],
        "errors": errors,
        "variant": variant,
        "paytables": posted_pays(variant),
        "open_sittings": list(left_open(trainee)[:MOST_OPEN_TABLES]),
        **drills_menu(trainee, choice_of(trainee, asked)),
    }
    return render(request, "practice/practice.html", context)
