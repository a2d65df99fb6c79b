"""The readiness grid, and the records that wait to be signed."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from trainer.accounts.access import signed_in
from trainer.accounts.models import CardRoom, Person
from trainer.accounts.search import matching
from trainer.assessments.models import Assignment, Attempt, OwnTable, Standard
from trainer.assessments.work_states import WorkState, work_states
from trainer.reports.filters import Filters
from trainer.reports.grid_filters import GridFilters as GridFilters
from trainer.reports.next_steps import NextSteps
from trainer.reports.readiness import Cell, Cells
from trainer.reports.roll import Roll, table_id

PEOPLE_A_PAGE = 50
_EXPORTS = (
    ("readiness", "Readiness: a row for each person and table"),
    ("sittings", "Sessions: a row for each time that someone sat at a table"),
    ("mistakes", "Mistakes: a row for each mistake, with its correction"),
    ("table-work", "Table work: a row for each person"),
)


class Column(NamedTuple):
    """One table's heading, with its totals across all of the grid's pages."""

    table: OwnTable
    is_stated: bool
    can_deal: int
    almost: int


class Section(NamedTuple):
    """One room's part of a page of the grid."""

    room: CardRoom
    standard: Standard
    people: int
    columns: list[Column]
    rows: list[tuple[Person, list[Cell], WorkState]]

    @property
    def has_unchosen_rules(self) -> bool:
        return any(column.table.any_approved for column in self.columns)


def _sections(roll: Roll, lines: Sequence[tuple[Any, ...]]) -> list[Section]:
    filters, keys = roll.filters, [0, *(line[1] for line in lines)]
    people = Person.objects.select_related("training_class").order_by().in_bulk(keys)
    cells = Cells(filters, keys, steps=NextSteps(filters.viewer, keys))
    work = work_states(keys, cells.known.room)
    headcounts, (can_deal, almost) = roll.headcounts(), roll.totals({line[0] for line in lines})
    sections = []
    for room, within in groupby(lines, itemgetter(0)):
        tables = roll.columns[room]
        columns = [
            Column(each, filters.tables.is_stated(each), can_deal[key], almost[key])
            for each, key in zip(tables, map(table_id, tables), strict=True)
        ]
        rows = [
            (people[pk], [cells.at(people[pk], table) for table in tables], work[pk])
            for _, pk, *_ in within
        ]
        standard = cells.known.standard_at(tables[0])
        sections.append(
            Section(filters.rooms_seen[room], standard, headcounts[room], columns, rows)
        )
    return sections


def _found_elsewhere(filters: GridFilters) -> int:
    """How many people the search would also find, if no room or shift were chosen."""
    if not (filters.picked("find") and (filters.picked("room") or filters.picked("shift"))):
        return 0
    anywhere = matching(Filters(filters.asked, filters.viewer).people(), filters.picked("find"))
    return anywhere.count() - filters.people().count()


def grid(request: HttpRequest) -> HttpResponse:
    filters = GridFilters(request.GET, signed_in(request, "instructor", "manager"))
    roll = Roll(filters)
    page = Paginator(roll.lines(), PEOPLE_A_PAGE).get_page(request.GET.get("page"))
    sections = _sections(roll, list(page))
    uses_work = Assignment.objects.filter(table_work=True).exists()
    context = {
        "filters": filters,
        "page": page,
        "sections": sections,
        "names_rooms": len(filters.tables.rooms) > 1,
        "rooms_managed": set(filters.viewer.rooms_managed),
        "shows_work": uses_work or any(row[2].sitting for each in sections for row in each.rows),
        "to_sign": roll.to_sign().count(),
        "found_elsewhere": _found_elsewhere(filters),
        "room_and_shift": filters.query_of("room", "shift"),
        "exports": _EXPORTS,
    }
    return render(request, "reports/grid.html", context)


def to_sign(request: HttpRequest) -> HttpResponse:
    roll = Roll(GridFilters(request.GET, signed_in(request, "instructor", "manager")))
    page = Paginator(roll.to_sign(), PEOPLE_A_PAGE).get_page(request.GET.get("page"))
    # The 0 keeps the number of queries the same when none is waiting.
    attempts = Attempt.objects.filter(pk__in=[0, *page]).select_related(
        "sitting__trainee__training_class", "builds_on__sitting", "assignment"
    )
    return render(request, "reports/to_sign.html", {"page": page, "attempts": list(attempts)})
