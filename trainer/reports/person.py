"""One person's report page, and the rounds behind each of its figures."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.core.paginator import Paginator
from django.db.models import Count, Exists, OuterRef, Prefetch, Q, QuerySet, Sum
from django.db.models.functions import TruncDate
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from games.analysis.costs import Answers, estimate, frequencies
from games.analysis.costs.own_table import frequencies_at, kinds_dealt
from games.engine.judge.marks import Kind
from games.engine.judge.score import FEW_ANSWERS, Rate, Score
from games.engine.mistakes import Mistake
from games.rules.catalog import GAMES
from games.rules.game import Game
from games.training.targeted.targets import with_naming
from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments.models import Attempt
from trainer.assessments.standing import work_for
from trainer.assessments.targeted_links import assign_link, may_assign_to, weakest, weakness
from trainer.reports.charts import Value, chart
from trainer.reports.filters import Filters
from trainer.reports.next_steps import NextSteps
from trainer.reports.readiness import Cell, Cells
from trainer.retraining.models import Case
from trainer.retraining.progress import progress_in
from trainer.tables.dealt import TablesDealt
from trainer.tables.models import FLAG_COLUMNS, Level, Mark, Round, Sitting, flag_for
from trainer.tables.scores import RIGHT, commonest_mistakes, scores_by

_MOST_LISTED = 8
TESTS_A_PAGE = 10
# A drill has no target time, and a test has one of its own.
_PACED = Q(par_ms__gt=0) & ~Q(level=Level.ASSESSED)
_LINES = {"winners": "Winners paid right", "procedure": "Procedure", "pace": "Time taken"}
# The marks behind each headline figure.
_BEHIND = {
    "payouts": ("payouts", Q(kind=Kind.PAYOUT)),
    "winners": ("payouts of winning wagers", Q(kind=Kind.PAYOUT, winner=True)),
    "procedure": ("procedure", Q(kind=Kind.PROCEDURE)),
    "overpaid": ("dollars overpaid", Q(overpaid__gt=0)),
    "underpaid": ("dollars underpaid", Q(underpaid__gt=0)),
}


def _person(request: HttpRequest, pk: int) -> tuple[Person, Filters, QuerySet[Sitting]]:
    viewer = signed_in(request)
    person = get_object_or_404(
        Person.objects.seen_by(viewer).select_related("training_class"), pk=pk
    )
    filters = Filters(request.GET, viewer)
    del filters.fields["group"]
    return person, filters, filters.sittings([person.pk])


def person_page(request: HttpRequest, pk: int) -> HttpResponse:
    person, filters, sittings = _person(request, pk)
    marks = Mark.objects.filter(round__sitting__in=sittings)
    by_day: dict[date, Score] = {}
    paced: dict[date, Score] = {}
    flags = set()
    dated = sittings.annotate(day=TruncDate("started"), paced=_PACED)
    for (day, is_paced, *flagged), score in scores_by(dated, "day", "paced", *FLAG_COLUMNS).items():
        flags.add(flag_for(*flagged))
        for days in (by_day, paced) if is_paced else (by_day,):
            days[day] = days[day] + score if day in days else score
    tables = TablesDealt(sittings)
    skills = list(_skills(marks, tables))
    weak = [row for row in skills if row[3].right < row[3].out_of]
    weak = sorted(weak, key=lambda row: weakness(row[3]), reverse=True)[:_MOST_LISTED]
    may_assign = may_assign_to(filters.viewer, person)
    attempts = Attempt.objects.filter(sitting__trainee=person, sitting__level=Level.ASSESSED)
    tests = (
        attempts.select_related("assignment__version", "sitting")
        .defer("sitting__plan", "sitting__shoe", "sitting__variant_data")
        .defer("assignment__variant_data", "assignment__version__data")
        .reverse()
    )
    context = {
        "person": person,
        "filters": filters,
        **_readiness(person, filters),
        "work": [each for each in work_for(person) if not each.is_done],
        "cases": progress_in(Case.objects.seen_by(filters.viewer).filter(dealer=person)),
        "score": sum(by_day.values(), Score()),
        "paced": sum(paced.values(), Score()),
        "unapproved": sorted(filter(None, flags)),
        "accuracy": chart(
            {"winners": _rates(by_day, "winning"), "procedure": _rates(by_day, "procedure")}, 5
        ),
        "pace": chart({"pace": _paces(paced)}, 25),
        "line_names": _LINES,
        "mistakes": commonest_mistakes(marks)[:_MOST_LISTED],
        "weak": weak,
        "may_enter_a_hand": may_assign,
        "practice_links": list(_practice_links(weak, person, tables)) if may_assign else [],
        "costs": list(_costs(skills, tables)),
        "few": FEW_ANSWERS,
        "auditions": person.auditions.select_related("by").reverse(),
        "page": Paginator(tests, TESTS_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "reports/person.html", context)


def _readiness(person: Person, filters: Filters) -> dict[str, object]:
    """The person's rooms that the viewer sees, and a cell for each of their tables there."""
    viewer = filters.viewer
    cells = Cells(filters, [person.pk], steps=NextSteps(viewer, [person.pk]))
    known, seen = cells.known, set(viewer.rooms_seen.values_list("pk", flat=True))
    rooms = [pk for pk in known.rooms_of(person.pk) if pk in seen or person == viewer]
    run = {(pk, table.key) for pk in rooms for table in known.tables.in_room(pk)}
    by_room: dict[int, list[Cell]] = {pk: [] for pk in rooms}
    for table in known.tables_of(person.pk):
        if table.room_id in by_room and table.game in filters.games:
            cell = cells.at(person, table)
            # A game that their rooms do not run is of interest only if they were tested at it.
            if cell.attempt or filters.game_key or (table.room_id, table.key) in run:
                by_room[table.room_id].append(cell)
    return {
        "room": known.room,
        "rooms": [(known.tables.rooms[pk], within) for pk, within in by_room.items()],
        "names_rooms": len(known.tables.rooms) > 1,
    }


def _practice_links(
    weak: list[tuple[Any, ...]], person: Person, tables: TablesDealt
) -> Iterator[tuple[Game, str]]:
    """For each game among these skills, the link that assigns its weakest as practice."""
    for key in dict.fromkeys(row[0].key for row in weak):
        rates = {skill: rate for game, skill, _, rate, _ in weak if game.key == key}
        skills = with_naming(weakest(rates), tables.games(key))
        yield GAMES[key], assign_link(key, skills, people=person.pk)


def _rates(by_day: dict[date, Score], figure: str) -> dict[date, Value]:
    rates: dict[date, Rate] = {day: getattr(score, figure) for day, score in by_day.items()}
    return {
        day: Value(rate.percent, f"{rate.right} of {rate.out_of}", rate.uncertain)
        for day, rate in rates.items()
        if rate.percent is not None
    }


def _paces(by_day: dict[date, Score]) -> dict[date, Value]:
    return {
        day: Value(score.percent_of_par or 0, f"{score.seconds_a_round} seconds a round")
        for day, score in by_day.items()
    }


def _skills(marks: QuerySet[Mark], tables: TablesDealt) -> Iterator[tuple[Any, ...]]:
    """For each skill marked: its game, key, name, rate and payouts."""
    payout = Q(kind=Kind.PAYOUT)
    rows = marks.order_by().values_list("round__sitting__game_key", "skill")
    for key, skill, right, count, payouts, over, under in rows.annotate(
        right=Count("pk", filter=RIGHT),
        count=Count("pk"),
        payouts=Count("pk", filter=payout),
        over=Sum("overpaid", filter=payout),
        under=Sum("underpaid", filter=payout),
    ):
        name = tables.skill_name(key, skill)
        yield GAMES[key], skill, name, Rate(right, count), Answers(payouts, over, under)


def _costs(skills: list[tuple[Any, ...]], tables: TablesDealt) -> Iterator[tuple[Any, ...]]:
    """The estimated cost of payout mistakes, by game or by each of the room's own tables."""
    for key, game in GAMES.items():
        answers = {skill: paid for of, skill, _, _, paid in skills if of is game and paid.given}
        # A new game has no frequencies until they are counted, and so has no estimate.
        if answers and frequencies(key):
            own = [(name, frequencies_at(variant)) for name, variant in tables.of(key)]
            for name, rates in own or kinds_dealt(game, answers):
                cost = estimate(rates, answers)
                worst = [(skill, tables.skill_name(key, skill)) for skill, _ in cost.by_skill[:1]]
                yield game, name, cost, worst


def rounds_behind(request: HttpRequest, pk: int) -> HttpResponse:
    person, filters, sittings = _person(request, pk)
    asked = {
        name: request.GET.get(name, "").replace("\0", "") for name in ("figure", "skill", "mistake")
    }
    words, which = _BEHIND.get(asked["figure"], ("every step", Q()))
    if mistake := Mistake.lookup(asked["mistake"]):
        words, which = mistake.label, Q(mistake=mistake)
    elif asked["skill"]:
        which = Q(skill=asked["skill"])
        words = _skill_words(sittings, asked["skill"])
    marks = Mark.objects.filter(which)
    own = marks.filter(round=OuterRef("pk"))
    rounds = Round.objects.filter(Exists(own), sitting__in=sittings).select_related("sitting")
    # Those with a mistake come first, since they are what a reader came for.
    rounds = rounds.annotate(slipped=Exists(own.exclude(RIGHT))).order_by("-slipped", "-pk")
    rounds = rounds.prefetch_related(Prefetch("marks", marks, to_attr="counted"))
    page = Paginator(rounds, 25).get_page(request.GET.get("page"))
    rows = [
        (each, Rate(len(counted) - len(wrong), len(counted)), wrong)
        for each in page
        for counted in [each.counted]  # type: ignore[attr-defined]
        for wrong in [[mark for mark in counted if mark.mistake]]
    ]
    context = {"person": person, "filters": filters, "words": words, "page": page, "rows": rows}
    context["closed_book"] = filters.viewer.sittings.closing_the_book()
    return render(request, "reports/rounds.html", context)


def _skill_words(sittings: QuerySet[Sitting], skill: str) -> str:
    """A skill's display name.

    It comes from a sitting that has the skill, so that only a real skill is ever looked up.
    """
    marked = Mark.objects.filter(round__sitting__in=sittings, skill=skill)
    key = marked.values_list("round__sitting__game_key", flat=True).first()
    return TablesDealt(sittings).skill_name(key, skill) if key else "that skill"
