"""Pages about many people: the readiness grid and a class's heat map."""

from collections import Counter
from itertools import groupby

from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from games.drills.rounds import topics
from games.scoring.score import FEW_ANSWERS, Rate
from games.skills import skill_name
from games.variant import Variant
from trainer.accounts.access import signed_in
from trainer.reports.filters import Filters
from trainer.reports.readiness import readiness
from trainer.tables.models import Mark
from trainer.tables.scores import rates_by

PEOPLE_A_PAGE = 50
PEOPLE_ON_A_HEAT_MAP = 20
_EXPORTS = (
    ("readiness", "Readiness: a row for each person and game"),
    ("sittings", "Sittings: a row for each time that someone sat at a table"),
    ("mistakes", "Mistakes: a row for each, with its correction"),
)


def grid(request: HttpRequest) -> HttpResponse:
    filters = Filters(request.GET, signed_in(request, "instructor", "manager"))
    people = filters.people().select_related("training_class")
    page = Paginator(people, PEOPLE_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "filters": filters,
        "page": page,
        "rows": readiness(filters, list(page)),
        "exports": _EXPORTS,
        "few": FEW_ANSWERS,
    }
    return render(request, "reports/grid.html", context)


def heat_map(request: HttpRequest) -> HttpResponse:
    viewer = signed_in(request, "instructor", "manager")
    asked = request.GET.copy()
    filters = Filters(asked, viewer)
    if len(filters.games) > 1:
        # Skills belong to a game, so start with the one most dealt.
        dealt = Counter(
            filters.sittings(filters.people()).values_list("game_key", flat=True)[:2000]
        )
        asked["game"] = max(filters.games, key=lambda game: dealt[game.key]).key
        filters = Filters(asked, viewer)
    game = filters.games[0]
    page = Paginator(filters.people(), PEOPLE_ON_A_HEAT_MAP).get_page(request.GET.get("page"))
    sittings = filters.sittings([person.pk for person in page])
    rates = rates_by(
        Mark.objects.filter(round__sitting__in=sittings), "skill", "round__sitting__trainee"
    )
    listed = {str(t.key): t.group for t in topics(Variant.approved(game, cap=settings.WAGER_CAP))}
    groups = list(dict.fromkeys([*listed.values(), "Other"]))
    skills = listed | {skill: "Other" for skill, _ in sorted(rates) if skill not in listed}
    rows = []
    for skill in sorted(skills, key=lambda each: groups.index(skills[each])):
        cells = [(person, rates.get((skill, person.pk), Rate(0, 0))) for person in page]
        together = Rate(sum(r.right for _, r in cells), sum(r.out_of for _, r in cells))
        rows.append((skills[skill], skill, skill_name(game, skill), together, cells))
    context = {
        "filters": filters,
        "game": game,
        "page": page,
        "groups": [(name, list(within)) for name, within in groupby(rows, lambda row: row[0])],
        "unapproved": sittings.filter(approved=False).exists(),
        "few": FEW_ANSWERS,
    }
    return render(request, "reports/heat_map.html", context)
