"""Who is on the grid, in which room, and how many can deal. The database does the counting."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from django.db.models import Count, F, Q, QuerySet

from trainer.accounts.models import Person, works_in
from trainer.assessments.models import OwnTable
from trainer.assessments.states import ALMOST, TONIGHT, State
from trainer.precomputed.models import StoredReadiness
from trainer.precomputed.refreshing import refresh
from trainer.reports.grid_filters import CAN_DEAL, EARLIER, GridFilters

# A table as a stored row names it: its room, its ID unless it is a stand-in, and its game.
TableId = tuple[int, int | None, str]
TABLE_ID = ("room", "table", "game_key")
_NOBODY = Q(pk__in=[])


def table_id(table: OwnTable) -> TableId:
    return table.room_id, table.pk, table.game_key


def _any(conditions: Iterable[Q]) -> Q:
    return Q(_NOBODY, *conditions, _connector=Q.OR)


def _in(states: Iterable[State]) -> Q:
    return Q(state__in=sorted(state.value for state in states))


class Roll:
    """Everyone who matches the filters, once for each room that they work in."""

    def __init__(self, filters: GridFilters) -> None:
        refresh()
        self.filters = filters
        every = {room: filters.columns(room) for room in filters.rooms}
        self.columns = {room: tables for room, tables in every.items() if tables}

    @cached_property
    def _people(self) -> QuerySet[Person]:
        return self.filters.people().order_by()

    @cached_property
    def _stored(self) -> QuerySet[StoredReadiness]:
        return StoredReadiness.objects.filter(person__in=self._people.values("pk"))

    def _by_room(self, which: Q) -> tuple[QuerySet[Any], QuerySet[Any]]:
        """The people in their home rooms, and in their other rooms. `at` is the room."""
        home = self._people.annotate(at=F("room"))
        away = self._people.annotate(at=F("other_rooms")).filter(~Q(room=F("at")))
        return home.filter(which), away.filter(which)

    def _belongs(self, room: int) -> Q:
        """Whom the room's columns apply to.

        A game that the room does not run applies only to its own people, and only if none of their
        other rooms runs it.
        """
        tables, first = self.filters.tables, self.columns[room][0]
        if any(each is first for each in tables.in_room(room)):
            return Q(at=room)
        running = [
            pk
            for pk in tables.rooms
            if any(each.game_key == first.game_key for each in tables.in_room(pk))
        ]
        return Q(at=room, room=room) & ~works_in(running)

    def _in_the_state(self, room: int) -> Q:
        """The people who are in the chosen state at one or more of the room's columns."""
        wanted, states, tables = (
            self.filters.picked("state"),
            self.filters.states,
            self.columns[room],
        )
        if not wanted:
            return Q()
        at_these = _any(Q(table=each.pk, game_key=each.game_key) for each in tables)
        rows = StoredReadiness.objects.filter(at_these, room=room).values("person")
        if State.UNTESTED in states:
            # That state has no rows, so find those who are in another state at every table.
            others = rows.filter(_in(set(State) - states)).annotate(tables=Count("pk"))
            return ~Q(pk__in=others.filter(tables=len(tables)).values("person"))
        also = {CAN_DEAL: Q(licensed=True), EARLIER: Q(earlier_rule=True)}
        return Q(pk__in=rows.filter(_in(states), also.get(wanted, Q())))

    def lines(self) -> QuerySet[Any]:
        """The grid's lines in order. Each starts with a room's ID and a person's."""
        which = _any(self._belongs(room) & self._in_the_state(room) for room in self.columns)
        by_name: dict[str, Any] = {
            f"name_{at}": F(each) if isinstance(each, str) else each
            for at, each in enumerate(Person._meta.ordering or ())
        }
        home, away = (
            each.annotate(**by_name).values_list("at", "pk", *by_name)
            for each in self._by_room(which)
        )
        lines: QuerySet[Any] = home.union(away, all=True)
        return lines.order_by("at", *by_name)

    def headcounts(self) -> Counter[int]:
        """How many people each room has, whatever their state."""
        counts: Counter[int] = Counter()
        for people in self._by_room(_any(map(self._belongs, self.columns))):
            counts.update(dict(people.values_list("at").annotate(Count("pk"))))
        return counts

    def totals(self, rooms: Iterable[int]) -> tuple[Counter[TableId], Counter[TableId]]:
        """For each table of these rooms, how many can deal it tonight, and how many are Almost."""
        can_deal: Counter[TableId] = Counter()
        almost: Counter[TableId] = Counter()
        # The 0 keeps the number of queries the same when there is no room to show.
        rows = self._stored.filter(_in([*TONIGHT, *ALMOST]), room__in=[0, *rooms])
        counts = rows.values_list("state", *TABLE_ID, "licensed").annotate(Count("pk"))
        for state, room, table, game, licensed, count in counts:
            if State(state) in ALMOST:
                almost[room, table, game] += count
            elif licensed:
                can_deal[room, table, game] += count
        return can_deal, almost

    def ready(self) -> QuerySet[StoredReadiness]:
        """A row for each person and table where they are Ready, licensed or not."""
        return self._stored.filter(_in(TONIGHT), room__in=self.columns)

    def to_sign(self) -> QuerySet[Any]:
        """The IDs of the records that wait for a signature, each once, oldest first."""
        games = [game.key for game in self.filters.games]
        rows = self._stored.filter(to_sign__gt=0, room__in=self.filters.rooms, game_key__in=games)
        return rows.order_by("to_sign_id").values_list("to_sign_id", flat=True).distinct()
