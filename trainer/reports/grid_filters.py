"""The filters that choose people and tables: room, shift, name, table and readiness."""

from collections.abc import Iterator
from functools import cached_property

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict

from games.rules.catalog import GAMES
from games.rules.game import Game
from trainer.accounts.models import Person, works_in
from trainer.accounts.search import matching
from trainer.accounts.shifts import shifts_among
from trainer.assessments.models import OwnTable
from trainer.assessments.own_tables import OwnTables
from trainer.assessments.states import TONIGHT, Brief, Qualification, State
from trainer.reports.filters import Filters


class RoomFilters(Filters):
    """The filters of a report on many people, which add a room and a shift."""

    room = forms.TypedChoiceField(
        coerce=int, required=False, error_messages={"invalid_choice": "Choose one of your rooms."}
    )
    shift = forms.CharField(required=False, widget=forms.Select)

    field_order = ["room", "shift"]
    in_view = ("room", "shift", "game")

    def offer_choices(self) -> None:
        super().offer_choices()
        self.rooms_seen = {room.pk: room for room in self.viewer.rooms_seen}
        self.offer("room", {"": "Every room"} | {str(k): v for k, v in self.rooms_seen.items()})

    def controls(self) -> Iterator[forms.BoundField]:
        seen = Person.objects.seen_by(self.viewer).filter(is_active=True, is_trainee=True)
        shifts = list(filter(None, [*shifts_among(seen), self.picked("shift")]))
        self.offer("shift", {"": "Every shift"} | {shift: shift for shift in shifts})
        needed = {"room": len(self.rooms_seen) > 1, "shift": bool(shifts)}
        return (each for each in super().controls() if needed.get(each.name, True) or each.errors)

    @property
    def rooms(self) -> list[int]:
        return [room] if (room := self.picked("room")) else list(self.rooms_seen)

    def everyone(self) -> QuerySet[Person]:
        people = super().everyone()
        if room := self.picked("room"):
            people = people.filter(works_in([room]))
        return people.filter(shift__iexact=shift) if (shift := self.picked("shift")) else people


def _briefly(brief: Brief) -> tuple[str, frozenset[State]]:
    return brief.label, frozenset(state for state in State if state.brief is brief)


CAN_DEAL, EARLIER = "tonight", "earlier"
_OFFERED = {
    "": ("Any", frozenset(State)),
    CAN_DEAL: ("Can deal tonight", frozenset(TONIGHT)),
    "any_ready": _briefly(Brief.READY),  # "ready" is a detailed state, which leaves out "expiring"
    Brief.ALMOST.value: _briefly(Brief.ALMOST),
    Brief.NOT_YET.value: _briefly(Brief.NOT_YET),
}
_SHOWN = {
    **_OFFERED,
    **{state.value: (state.label, frozenset([state])) for state in State},
    State.READY.value: ("Ready, and does not expire soon", frozenset([State.READY])),
    EARLIER: ("Passed under the earlier rule", frozenset(State) - {State.UNTESTED}),
}


class GridFilters(RoomFilters):
    """The readiness grid's filters, which add a search, a table and a readiness state."""

    find = forms.CharField(
        label="Name or ID", required=False, widget=forms.TextInput({"type": "search"})
    )
    state = forms.ChoiceField(
        label="Readiness",
        choices=[(key, label) for key, (label, _) in _SHOWN.items()],
        required=False,
    )
    table = forms.ChoiceField(
        required=False, error_messages={"invalid_choice": "Choose one of your tables."}
    )

    field_order = ["room", "shift", "find", "state", "table"]
    in_view = ("room", "shift", "find")

    def __init__(self, asked: QueryDict, viewer: Person) -> None:
        self.tables = OwnTables()
        super().__init__(asked, viewer)

    def offer_choices(self) -> None:
        super().offer_choices()
        self.offer("table", dict.fromkeys([*GAMES, *self._listed], ""))

    @cached_property
    def _listed(self) -> dict[str, OwnTable]:
        return {each.key: each for each in self.tables.listed if each.room_id in self.rooms_seen}

    def controls(self) -> Iterator[forms.BoundField]:
        """The fields to show. An address can ask for more than they offer."""
        states = (*_OFFERED, self.picked("state") or "")
        self.offer("state", {key: _SHOWN[key][0] for key in states})
        keys = [table.key for room in self.rooms for table in self.tables.in_room(room)]
        keys += filter(None, [self.picked("table")])
        self.offer("table", {"": "Every table"} | {key: self._name_of(key) for key in keys})
        # The table filter does the game filter's job.
        return (each for each in super().controls() if each.name != "game" or each.data)

    def _name_of(self, key: str) -> str:
        if not (table := self._listed.get(key)):
            return GAMES[key].name
        return f"{table} ({table.room})" if len(self.rooms_seen) > 1 else str(table)

    @property
    def game_key(self) -> str:
        key = self.picked("table")
        return str(self._listed[key].game_key if key in self._listed else key or super().game_key)

    def everyone(self) -> QuerySet[Person]:
        return self._found.all()

    @cached_property
    def _found(self) -> QuerySet[Person]:
        return matching(super().everyone(), self.picked("find") or "")

    def takes(self, table: OwnTable) -> bool:
        """Whether the filters for room, game and table let this table through."""
        if (key := self.picked("table")) in self._listed and table.key != key:
            return False
        return table.room_id in self.rooms and table.game in self._games

    @cached_property
    def _games(self) -> list[Game]:
        return self.games

    def columns(self, room: int) -> list[OwnTable]:
        """The room's tables to show. A game that it does not list shows only when asked for."""
        if listed := list(filter(self.takes, self.tables.in_room(room))):
            return listed
        return list(filter(self.takes, (self.tables.stand_in(room, game) for game in GAMES)))

    @property
    def states(self) -> frozenset[State]:
        return _SHOWN[self.picked("state") or ""][1]

    def shows(self, held: Qualification, licensed: bool = True) -> bool:
        also = {CAN_DEAL: licensed, EARLIER: held.earlier_rule}
        return held.state in self.states and also.get(self.picked("state"), True)
