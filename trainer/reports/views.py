"""The heat map page, which shows each person's rate at each skill."""

from collections import Counter
from itertools import groupby

from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from games.engine.judge.score import FEW_ANSWERS, Rate
from games.rules.variant import kinds_of_table
from games.training.drills.rounds import topics
from games.training.targeted.targets import with_naming
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments.targeted_links import assign_link, weakest
from trainer.reports.grid_filters import RoomFilters
from trainer.tables.dealt import TablesDealt
from trainer.tables.models import FLAG_COLUMNS, Mark, flag_for
from trainer.tables.scores import rates_by, rates_by_skill
from trainer.variants.models import Version

PEOPLE_ON_A_HEAT_MAP = 20
GREEN_FROM = 90  # percent, as in reports/heat.html


def heat_map(request: HttpRequest) -> HttpResponse:
    viewer = signed_in(request, "instructor", "manager")
    asked = request.GET.copy()
    filters = RoomFilters(asked, viewer)
    if len(filters.games) > 1:
        # Skills belong to a game, so start with the one most dealt.
        dealt = Counter(
            filters.sittings(filters.people()).values_list("game_key", flat=True)[:2000]
        )
        asked["game"] = max(filters.games, key=lambda game: dealt[game.key]).key
        filters = RoomFilters(asked, viewer)
    game = filters.games[0]
    page = Paginator(filters.people(), PEOPLE_ON_A_HEAT_MAP).get_page(request.GET.get("page"))
    sittings = filters.sittings([person.pk for person in page])
    rates = rates_by(
        Mark.objects.filter(round__sitting__in=sittings), "skill", "round__sitting__trainee"
    )
    whole_class = filters.sittings(filters.people())
    totals = rates_by_skill(Mark.objects.filter(round__sitting__in=whole_class))
    tables = TablesDealt(whole_class)
    games = tables.games(game.key)
    variants = [
        *(own for _, own in tables.of(game.key)),
        *kinds_of_table(game, settings.WAGER_CAP),
    ]
    listed = {str(topic.key): topic.group for variant in variants for topic in topics(variant)}
    flagged = whole_class.filter(approved=False).order_by().values_list(*FLAG_COLUMNS).distinct()
    groups = list(dict.fromkeys([*listed.values(), "Other"]))
    skills = listed | {skill: "Other" for skill in sorted(totals) if skill not in listed}
    rows = []
    for skill in sorted(skills, key=lambda each: groups.index(skills[each])):
        cells = [(person, rates.get((skill, person.pk), Rate(0, 0))) for person in page]
        together = totals.get(skill, Rate(0, 0))
        name, missed_by = tables.skill_name(game.key, skill), _below_the_green(cells)
        link = together.right < together.out_of and _practice_link(
            filters, with_naming([skill], games), missed_by
        )
        rows.append((skills[skill], skill, name, together, cells, link))
    weak = weakest(totals)
    context = {
        "filters": filters,
        "game": game,
        "page": page,
        "groups": [(name, list(within)) for name, within in groupby(rows, lambda row: row[0])],
        "unapproved": sorted({flag_for(*each) for each in flagged}),
        "few": FEW_ANSWERS,
        "assign_weakest": weak and _practice_link(filters, with_naming(weak, games), []),
    }
    return render(request, "reports/heat_map.html", context)


def _below_the_green(cells: list[tuple[Person, Rate]]) -> list[int]:
    return [person.pk for person, rate in cells if rate.out_of and not rate.reaches(GREEN_FROM)]


def _practice_link(filters: RoomFilters, skills: list[str], people: list[int]) -> str:
    """The link that assigns these skills to these people, or else to everyone in the report."""
    group, variant = filters.picked("group"), filters.picked("variant")
    return assign_link(
        filters.games[0].key,
        skills,
        table=variant and f"{Version.KEY}{variant.pk}",
        people=people,
        room=filters.picked("room"),
        shift=filters.picked("shift"),
        training_class=group and group.pk,
    )
