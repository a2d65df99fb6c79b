"""Whether each person is ready to deal each table tonight, and what that is based on."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from trainer.accounts.models import Person
from trainer.assessments.deciding import Decider, Tested
from trainer.assessments.graded import (
    UNSUPERVISED,
    GradedAttempt,
    People,
    graded_attempts,
    in_order,
)
from trainer.assessments.models import Attempt, Audition, OwnTable, Standard, Suspension, Use
from trainer.assessments.own_tables import OwnTables, TableSnapshot
from trainer.assessments.states import TONIGHT as TONIGHT
from trainer.assessments.states import Qualification as Qualification
from trainer.assessments.states import State as State
from trainer.assessments.states import months_after as months_after
from trainer.tables.abandoned import end_abandoned_tests

_CATCH_UP = Attempt.Part.CATCH_UP.value
_UNTESTED = Qualification()
_Tests = dict[int, list[Tested]]  # by person


def _or_nobody(people: People) -> People:
    """The 0 keeps the number of queries the same when there is nobody."""
    return people if people != [] else [0]


class Qualifications:
    """The readiness of a group of people at every table, worked out afresh.

    The number of queries depends only on how many different passing scores the rooms have. The
    database leaves out the attempts that cannot matter.
    """

    def __init__(self, people: People, today: date | None = None) -> None:
        end_abandoned_tests()
        if not isinstance(people, QuerySet):
            people = [getattr(each, "pk", each) for each in people]
        self.room, self.tables = Standard.ours(), OwnTables()
        self._today = today or timezone.localdate()
        self._standards = {pk: self.room.in_room(room) for pk, room in self.tables.rooms.items()}
        self._rooms = self._read_rooms(people)
        self._dealt: dict[tuple[Any, ...], TableSnapshot] = {}
        self._tests: dict[int, _Tests] = {}  # by room, since its passing score decides each result
        by_score: dict[object, _Tests] = {}
        for room, standard in self._standards.items():
            if (score := (standard.marks, standard.is_set)) not in by_score:
                by_score[score] = self._read_tests(people, standard)
            self._tests[room] = by_score[score]
        self._auditions = self._read_auditions(people)
        self._suspensions: dict[int, list[Suspension]] = {}
        for each in Suspension.objects.filter(trainee__in=_or_nobody(people), lifted=None):
            self._suspensions.setdefault(each.trainee_id, []).append(each)
        self._deciders: dict[tuple[int, str], Decider] = {}
        self._tables_in: dict[tuple[int, ...], list[OwnTable]] = {}

    def _read_rooms(self, people: People) -> dict[int, list[int]]:
        rooms: dict[int, list[int]] = {}
        found = Person.objects.filter(pk__in=_or_nobody(people))
        for person, home, other in found.order_by("other_rooms").values_list(
            "pk", "room", "other_rooms"
        ):
            theirs = rooms.setdefault(person, [home])
            theirs += [other] * (other not in (None, home))
        return rooms

    def _read_tests(self, people: People, standard: Standard) -> _Tests:
        graded = graded_attempts(people, standard)
        # Each table is read once, however many attempts were made at it.
        one_each = {sat[:4]: sat.pk for sat in graded if sat[:4] not in self._dealt}
        attempts = Attempt.objects.filter(pk__in=[0, *one_each.values()])
        data = dict(attempts.values_list("pk", "sitting__variant_data"))
        for where, pk in one_each.items():
            self._dealt[where] = TableSnapshot.from_data(data[pk], where[2])
        catch_ups, tests = defaultdict(list), defaultdict(list)
        counted = (sat for sat in graded if sat.part == _CATCH_UP and sat.reached != UNSUPERVISED)
        for sat in sorted(counted, key=in_order, reverse=True):
            catch_ups[sat.builds_on].append(sat)
        for sat in graded:
            if sat.part != _CATCH_UP:
                tests[sat.person].append(Tested(sat, catch_ups.get(sat.pk, ())))
        return tests

    def _read_auditions(self, people: People) -> dict[tuple[int, str], bool] | None:
        """Whether the latest audition was passed, by person and game.

        None if the company does not require auditions.
        """
        if self.room.auditions != Use.REQUIRED:
            return None
        held = Audition.objects.filter(trainee__in=people)
        rows = held.values_list("trainee", "game_key", "passed")
        return {(person, game): passed for person, game, passed in rows}

    def rooms_of(self, person: int) -> list[int]:
        """The rooms that the person works in, with their home room first."""
        return self._rooms.get(person) or [next(iter(self.tables.rooms), 0)]

    def tables_of(self, person: int) -> list[OwnTable]:
        """The tables of the person's rooms, then a stand-in for each game that those lack."""
        rooms = tuple(self.rooms_of(person))
        if rooms not in self._tables_in:
            self._tables_in[rooms] = self.tables.in_rooms(rooms)
        return self._tables_in[rooms]

    def first_table(self, person: int, game: str) -> OwnTable:
        return next(table for table in self.tables_of(person) if table.game_key == game)

    def title_for(self, person: int, table: OwnTable) -> str:
        """The table's name, with its room's if the person works in several."""
        return table.full_name if len(self.rooms_of(person)) > 1 and table.pk else str(table)

    def standard_at(self, table: OwnTable) -> Standard:
        return self._standards.get(table.room_id, self.room)

    def at(self, person: int, table: OwnTable, after: GradedAttempt | None = None) -> Qualification:
        """The person's readiness at one table, in any room."""
        tested = self._tests.get(table.room_id, {}).get(person, [])
        if not (tested := [*tested, Tested(after)] if after else tested):
            return _UNTESTED
        held = self._decider(table).decide(tested, self._suspensions.get(person, ()))
        if held.state in TONIGHT and self.needs_audition(person, table.game_key):
            return held._replace(state=State.NEEDS_AUDITION)
        return held

    def of(self, person: int, game: str) -> Qualification:
        """The person's readiness at their first table of this game."""
        return self.at(person, self.first_table(person, game))

    def everywhere(self, person: int) -> list[tuple[OwnTable, Qualification]]:
        return [(table, self.at(person, table)) for table in self.tables_of(person)]

    def owed_catch_ups(self, person: int) -> list[OwnTable]:
        """The tables where a change has left the person with a catch-up to pass.

        A catch-up is not owed if it would only add a table to those where the pass counts now.
        """
        held = self.everywhere(person)
        in_use = {each.attempt for _, each in held if each.state is not State.ELSEWHERE}
        return [
            table
            for table, each in held
            if each.state is State.CHANGED
            or (each.to_show and each.game == table.game_key and each.attempt not in in_use)
        ]

    def next_change(self, person: int) -> date | None:
        """The next day when time alone may change the person's readiness somewhere."""
        return min((day for day in self._turning_days(person) if day > self._today), default=None)

    def _turning_days(self, person: int) -> Iterator[date]:
        for room in self.rooms_of(person):
            standard = self._standards.get(room, self.room)
            for each in self._tests.get(room, {}).get(person, ()):
                expires = months_after(timezone.localdate(each.sat.ended), standard.months)
                yield from (expires, expires - timedelta(days=standard.notice_days))

    def after(
        self, sat: GradedAttempt, dealt: TableSnapshot, table: OwnTable | None = None
    ) -> Qualification:
        """The readiness that the person would have after one more attempt, made at `dealt`."""
        self._dealt[sat[:4]] = dealt
        return self.at(sat.person, table or self.first_table(sat.person, sat.game), sat)

    def obstacles(
        self, dealt: TableSnapshot, rule: int, reached: int, table: OwnTable | None = None
    ) -> list[State]:
        """What would keep a signed pass at `dealt` from making anyone Ready at the table."""
        table = table or self.first_table(0, dealt.variant.game.key)
        return self._decider(table).obstacles(dealt, rule, reached)

    def needs_audition(self, person: int, game: str) -> bool:
        return self._auditions is not None and not self._auditions.get((person, game))

    def is_suspended(self, person: int, table: OwnTable) -> bool:
        return any(each.covers(table) for each in self._suspensions.get(person, ()))

    def _decider(self, table: OwnTable) -> Decider:
        if (key := (table.room_id, table.key)) not in self._deciders:
            standard = self.standard_at(table)
            self._deciders[key] = Decider(table, standard, self.tables, self._dealt, self._today)
        return self._deciders[key]
