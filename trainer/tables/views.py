from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import urlencode

from games.approved import GAMES
from games.game import Game
from games.skills import skill_name
from games.variant import Variant
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments.models import Attempt
from trainer.assessments.standing import work_for
from trainer.tables import sittings
from trainer.tables.felt.page import table_page
from trainer.tables.forms import SitDownForm
from trainer.tables.models import WHOLE_ROUNDS, Action, Mark, Mode, Sitting, kind_of_sitting
from trainer.tables.scores import best_sprint, commonest_mistakes, rates_by_skill, scores_by
from trainer.tables.table import Table
from trainer.variants.models import Version

_GENTLEST_GAME = "lucky-lucky"


def find_game(key: str) -> Game:
    if key not in GAMES:
        raise Http404
    return GAMES[key]


def home(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    posted = request.POST if request.method == "POST" else None
    latest = trainee.sittings.filter(mode__in=WHOLE_ROUNDS).first()
    versions = {version.key: version for version in Version.objects.current()}
    asked = (posted or request.GET).get("game") or (latest.table_key if latest else _GENTLEST_GAME)
    version = versions.get(asked)
    if not version and asked.startswith(Version.KEY):
        if posted or "game" in request.GET:
            messages.warning(request, "That variant has been retired. Pick another table.")
        asked, posted = _GENTLEST_GAME, None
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
            mode=chosen["mode"] or Mode.HONEST,
            version=version,
        )
        return redirect("table", sitting.pk)
    previewed = (
        form if posted else SitDownForm(game, version, {"level": "guided", "players": 1, **initial})
    )
    context = {
        "game": game,
        "games": GAMES.values(),
        "picked": asked,
        "version": version,
        "versions": versions.values(),
        "form": form,
        "errors": previewed.non_field_errors(),
        "variant": previewed.cleaned_data.get("variant")
        or Variant.approved(game, cap=settings.WAGER_CAP),
        "open_sittings": trainee.sittings.filter(ended=None, attempt=None)[:5],
        "work": work_for(trainee),
    }
    return render(request, "tables/home.html", context)


def _own_sitting(request: HttpRequest, pk: int) -> Sitting:
    return get_object_or_404(signed_in(request).sittings, pk=pk)


def table(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = _own_sitting(request, pk)
    if not sitting.ended:
        at_table = Table(sitting)
        at_table.check_time()
    if sitting.ended:
        return redirect("summary", pk)
    return render(request, "tables/table.html", table_page(at_table))


def leave(request: HttpRequest, pk: int) -> HttpResponse:
    sitting = _own_sitting(request, pk)
    costly = sitting.assessed and not sitting.ended
    if request.method != "POST" or (costly and "sure" not in request.POST):
        return render(request, "tables/leave.html", {"sitting": sitting, "costly": costly})
    sittings.leave(sitting)
    return redirect("summary", pk)


def summary(request: HttpRequest, pk: int) -> HttpResponse:
    viewer = signed_in(request)
    sitting = get_object_or_404(Sitting, pk=pk, trainee__in=Person.objects.seen_by(viewer))
    if sitting.assessed and not sitting.ended:
        return redirect("table" if sitting.trainee == viewer else "watch", pk)
    marks = Mark.objects.filter(round__sitting=sitting)
    wrong = marks.exclude(mistake="")
    skills = [(skill_name(sitting.game, key), rate) for key, rate in rates_by_skill(marks).items()]
    at_this_game = sitting.trainee.sittings.filter(game_key=sitting.game_key)
    context = {
        "sitting": sitting,
        "own": sitting.trainee == viewer,
        "attempt": Attempt.objects.filter(sitting=sitting).first(),
        "score": sitting.score,
        "named": commonest_mistakes(marks),
        "skills": sorted(skills, key=lambda row: (row[1].percent, row[0])),
        "corrections": Paginator(wrong.select_related("round"), 50).get_page(
            request.GET.get("page")
        ),
        "rounds": sitting.rounds.over()
        .filter(Exists(Action.objects.filter(round=OuterRef("pk"))))
        .annotate(slipped=Exists(wrong.filter(round=OuterRef("pk"))))
        .values_list("pk", "number", "slipped"),
        "whole_rounds": sitting.mode in WHOLE_ROUNDS,
        "best": best_sprint(at_this_game.exclude(pk=pk)) if sitting.mode == Mode.SPRINT else None,
        "same_table": urlencode(
            {
                "game": sitting.table_key,
                "level": sitting.level,
                "mode": sitting.mode,
                "players": sitting.players,
                "shoe": "continuous" if sitting.shoe["continuous"] else "shoe",
                **sitting.variant_data["rules"],
            }
        ),
    }
    return render(request, "tables/summary.html", context)


def history(request: HttpRequest) -> HttpResponse:
    mine = Sitting.objects.told().filter(trainee=signed_in(request))
    game = find_game(request.GET["game"]) if request.GET.get("game") else None
    if game:
        mine = mine.filter(game_key=game.key)
    page = Paginator(mine.defer("shoe", "variant_data", "plan"), 25).get_page(
        request.GET.get("page")
    )
    # Guided, staged, drilled and sprinted scores, and those on a changed paytable, stay apart.
    kinds = scores_by(mine, "mode", "level", "approved")
    totals = [
        (kind_of_sitting(level, mode), mode, approved, kinds[mode, level, approved])
        for mode, level, approved in sorted(kinds, key=lambda kind: Mode.values.index(kind[0]))
    ]
    context = {
        "game": game,
        "games": GAMES.values(),
        "page": page,
        "rows": [(sitting, sitting.score) for sitting in page],
        "totals": totals,
    }
    return render(request, "tables/history.html", context)
