"""Choosing the tables for a warm-up, starting it, and going on to its next table."""

from collections.abc import Iterable

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.assessments.room_tables import names_of_tables
from trainer.common.fields import whole_number
from trainer.course.next_step import GENTLEST_GAME
from trainer.course.tables import CourseTable, find_table
from trainer.practice.views import SEATS_IN_A_DRILL
from trainer.practice.warm_up import WarmUp, WarmUpPlan, warm_up_skills
from trainer.site.my_tables import my_tables, open_tables, tables_in
from trainer.tables.book import closed_during_test
from trainer.tables.models import Level

MOST_TABLES = 3


def can_warm_up(trainee: Person) -> bool:
    """Whether the trainee has learned or practiced anything yet."""
    return trainee.learned.exists() or trainee.skill_records.exists()


def tables_to_warm_up(trainee: Person) -> list[CourseTable]:
    """The trainee's own tables that have a skill due, or just one of them if none has.

    The table that has waited longest for a warm-up comes first, so that every table gets a turn.
    """
    now, records = timezone.now(), list(trainee.skill_records.all())
    can_open, sat_at = open_tables(), [key for _, key in tables_in(trainee.sittings.all())]
    own = my_tables(trainee)
    # Someone who has only had free practice has no table of their own yet.
    keys = own or [key for key in sat_at if key in can_open] or [GENTLEST_GAME]
    warmed = [key for _, key in tables_in(trainee.sittings.filter(mode=WarmUp.key))]
    keys.sort(key=lambda key: -warmed.index(key) if key in warmed else -len(warmed))
    tables = [find_table(key) for key in keys]
    due = {(each.game_key, each.skill) for each in records if each.memory.is_due(now)}
    chosen: list[CourseTable] = []
    for table in tables:
        if len(chosen) < MOST_TABLES and (here := _asked_at(table, due)):
            chosen.append(table)
            due -= here
    games = {each.game_key for each in records}
    met = [each for each in tables if each.key in sat_at or each.variant.game.key in games]
    return chosen or (met or tables)[:1]


def _asked_at(table: CourseTable, skills: Iterable[tuple[str, str]]) -> set[tuple[str, str]]:
    """Those of the skills, each with its game, that a warm-up at this table can ask."""
    game = table.variant.game.key
    here = {each for each in skills if each[0] == game}
    return here and here & {(game, skill) for skill in warm_up_skills(table.variant)}


@require_POST
@closed_during_test
def start_warm_up(request: HttpRequest) -> HttpResponse:
    trainee = signed_in(request)
    if "after" in request.POST:
        return _go_on(trainee, whole_number(request.POST["after"]) or 0)
    first, *rest = tables_to_warm_up(trainee)
    names = names_of_tables(trainee)
    to_come = tuple((each.key, names.get(each.key) or each.name) for each in rest)
    return _sit(trainee, first, WarmUpPlan(to_come=to_come))


def _go_on(trainee: Person, after: int) -> HttpResponse:
    warm_ups = trainee.sittings.filter(mode=WarmUp.key)
    before = WarmUp(get_object_or_404(warm_ups, pk=after))
    if begun := warm_ups.filter(plan__follows=after).first():
        return redirect("table", begun.pk)
    if not before.next_table:
        raise Http404
    return _sit(trainee, find_table(before.next_table[0]), before.so_far)


def _sit(trainee: Person, table: CourseTable, plan: WarmUpPlan) -> HttpResponse:
    return table.sit(trainee, Level.HINTED, SEATS_IN_A_DRILL, mode=WarmUp.key, plan=plan)
