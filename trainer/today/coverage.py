"""How many dealers are Ready at each table on each shift."""

from collections import Counter, defaultdict
from typing import NamedTuple
from urllib.parse import urlencode

from django.db.models import Count
from django.urls import reverse

from trainer.accounts.models import CardRoom, Person
from trainer.accounts.shifts import shift_order
from trainer.assessments.models import OwnTable
from trainer.assessments.own_tables import OwnTables
from trainer.assessments.states import TONIGHT
from trainer.precomputed.models import StoredReadiness

ENOUGH = 2  # a dealer, and someone to give them a break


class Cell(NamedTuple):
    """The number of Ready dealers at one table on one shift, and where they are listed."""

    dealers: int
    is_thin: bool
    shift: str
    url: str


class RoomCoverage(NamedTuple):
    """One room's numbers. `shifts` is empty if the room has none."""

    room: CardRoom
    shifts: list[str]
    tables: list[tuple[OwnTable, list[Cell]]]


def coverage(viewer: Person) -> list[RoomCoverage]:
    """The numbers for each of the viewer's rooms. Call `refresh` first."""
    counts, shifts, tables = _ready(viewer), _shifts(viewer), OwnTables()
    grid, found = reverse("readiness"), []
    for room in viewer.rooms_seen:
        if room.pk not in shifts and not tables.listed_in(room.pk):
            continue
        named = sorted(shifts[room.pk] - {""}, key=shift_order)
        rows = []
        for table in tables.in_room(room.pk):
            here = counts[room.pk, table.pk or table.game_key]
            asked = {"room": room.pk, "table": table.key, "state": "tonight"}
            best = max((here[shift] for shift in named), default=0)
            cells = [
                Cell(
                    here[shift],
                    here[shift] < max(ENOUGH, best / 2),
                    shift,
                    f"{grid}?{urlencode(asked | {'shift': shift})}",
                )
                for shift in named
            ]
            # The total also counts those who have no shift.
            is_thin = not named and here.total() < ENOUGH
            rows.append(
                (table, [*cells, Cell(here.total(), is_thin, "", f"{grid}?{urlencode(asked)}")])
            )
        found.append(RoomCoverage(room, named, rows))
    return found


def _ready(viewer: Person) -> dict[tuple[int, int | str], Counter[str]]:
    """The counts by shift, for each room and table. A stand-in goes by its game."""
    ready = StoredReadiness.objects.filter(state__in=[s.value for s in TONIGHT], licensed=True)
    if not viewer.manages_the_company:
        ready = ready.filter(person__in=Person.objects.seen_by(viewer))
    counts: dict[tuple[int, int | str], Counter[str]] = defaultdict(Counter)
    grouped = ready.values_list("state", "room", "table", "game_key", "shift").annotate(Count("pk"))
    for _, room, table, game, shift, count in grouped:
        counts[room, table or game][shift] += count
    return counts


def _shifts(viewer: Person) -> dict[int, set[str]]:
    """The shifts of each room's trainees, so that one with nobody Ready is still shown."""
    people = Person.objects.seen_by(viewer).filter(is_active=True, is_trainee=True).order_by()
    visits = Person.other_rooms.through.objects.filter(person__in=people)
    shifts = defaultdict(set)
    for room, shift in (
        *people.values_list("room", "shift").distinct(),
        *visits.values_list("cardroom", "person__shift").distinct(),
    ):
        shifts[room].add(shift)
    return shifts
