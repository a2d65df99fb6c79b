"""The list to print of who can deal each table tonight."""

from collections import defaultdict
from dataclasses import dataclass

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import timezone

from trainer.accounts.access import signed_in
from trainer.accounts.models import Person
from trainer.accounts.shifts import shift_order
from trainer.assessments.models import OwnTable
from trainer.reports.grid_filters import GridFilters
from trainer.reports.roll import TABLE_ID, Roll, TableId, table_id


class TonightFilters(GridFilters):
    """The filters of tonight's list. Any but room and shift would leave dealers off it unseen."""

    def __init__(self, asked: QueryDict, viewer: Person) -> None:
        super().__init__(asked, viewer)
        self.keep_only("room", "shift")


@dataclass(frozen=True)
class Crew:
    """The people who can deal one table, by shift."""

    table: OwnTable
    is_stated: bool
    shifts: list[tuple[str, list[Person]]]

    @property
    def size(self) -> int:
        return sum(len(people) for _, people in self.shifts)


def tonight(request: HttpRequest) -> HttpResponse:
    filters = TonightFilters(request.GET, signed_in(request, "instructor", "manager"))
    roll = Roll(filters)
    shown = {table_id(table) for tables in roll.columns.values() for table in tables}
    tables_of: dict[int, list[TableId]] = defaultdict(list)
    unlicensed = set()
    for pk, licensed, room, table, game in roll.ready().values_list(
        "person", "licensed", *TABLE_ID
    ):
        if (room, table, game) in shown:
            if licensed:
                tables_of[pk].append((room, table, game))
            else:
                unlicensed.add(pk)
    dealers: dict[TableId, dict[str, list[Person]]] = defaultdict(lambda: defaultdict(list))
    for person in filters.people().only(
        "first_name", "last_name", "username", "employee_id", "shift"
    ):
        for each in tables_of[person.pk]:
            dealers[each][person.shift].append(person)

    def crew(table: OwnTable) -> Crew:
        shifts = dealers[table_id(table)].items()
        in_order = sorted(shifts, key=lambda each: (not each[0], shift_order(each[0])))
        return Crew(table, filters.tables.is_stated(table), in_order)

    staffed = roll.headcounts()
    rooms = [
        (filters.rooms_seen[pk], list(map(crew, tables)))
        for pk, tables in roll.columns.items()
        if staffed[pk] or filters.tables.listed_in(pk)
    ]
    context = {
        "filters": filters,
        "now": timezone.now(),
        "rooms": rooms,
        "names_rooms": len(filters.tables.rooms) > 1,
        "has_shifts": any(shift for by_shift in dealers.values() for shift in by_shift),
        "unlicensed": len(unlicensed),
    }
    return render(request, "reports/tonight.html", context)
