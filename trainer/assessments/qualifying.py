"""Whether each person is ready to deal each game tonight, and what that rests on."""

import calendar
from collections import defaultdict
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple, Self

from django.utils import timezone

from games.assessing import Proof
from games.mistakes import Named
from games.variant import CHANGED_PAY
from trainer.assessments.graded import FAILED, LOW, People, Sat, graded_attempts, in_order
from trainer.assessments.models import EARLIER_RULE, Attempt, Room
from trainer.assessments.own_tables import OwnTables, Spread


class State(Named):
    READY = "ready", "Ready"
    EXPIRING = "expiring", "Ready, expires soon"
    UNSIGNED = "unsigned", "Passed, to sign"
    CHANGED = "changed", "Variant changed"
    ELSEWHERE = "elsewhere", "Passed at another table"
    LOW_MARKS = "low_marks", "Passed at lower marks"
    UNAPPROVED = "unapproved", "Passed, not approved"
    NO_LETTER = "no_letter", "Passed, table not named"
    EXPIRED = "expired", "Expired"
    REVOKED = "revoked", "Revoked"
    FAILED = "failed", "Not passed"
    UNTESTED = "untested", "Not assessed"


TONIGHT = (State.READY, State.EXPIRING)
_TO_CATCH_UP = (State.CHANGED, State.ELSEWHERE)
_CATCH_UP = Attempt.Part.CATCH_UP.value


class Qualification(NamedTuple):
    state: State = State.UNTESTED
    attempt: int | None = None
    passed: date | None = None
    expires: date | None = None
    earlier_rule: bool = False
    table_name: str = ""
    signer: int | None = None
    to_sign: int | None = None  # the attempt, or a newer pass that will renew it
    to_show: tuple[Proof, ...] = ()
    own_table: Spread | None = None


@lru_cache(maxsize=4096)
def months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


class _Place(NamedTuple):
    """The table of an attempt, held against the room's own."""

    own: Spread
    to_show: tuple[Proof, ...]
    is_own: bool
    fault: State | None  # what keeps a pass there from Ready

    @classmethod
    def of(cls, dealt: Spread, own: Spread, named: bool = False) -> Self:
        """By naming its table, a room vouches for bets that no letter of ours covers."""
        to_show, fault = dealt.leaves(own), None
        if to_show and dealt.of == own.of:
            fault = State.CHANGED
        elif dealt.flag == CHANGED_PAY:
            fault = State.UNAPPROVED
        elif dealt.flag and not named:
            fault = State.NO_LETTER
        elif to_show:
            fault = State.ELSEWHERE
        return cls(own, to_show, dealt.of == own.of or not to_show, fault)


_UNTESTED = Qualification()


class Qualifications:
    """In a fixed number of queries. The database leaves out the attempts that cannot matter."""

    def __init__(self, people: People, today: date | None = None) -> None:
        self.room, self.tables = Room.ours(), OwnTables()
        self._zone = timezone.get_current_timezone()
        self._today = today or timezone.localdate()
        graded = graded_attempts(people, self.room)
        self._places = self._read_tables(graded)
        self._found: dict[tuple[int, str], list[Sat]] = defaultdict(list)
        catch_ups = sorted((sat for sat in graded if sat.part == _CATCH_UP), key=in_order)
        moved_on = {sat.builds_on: sat for sat in catch_ups}
        for sat in graded:
            if last := moved_on.get(sat.pk):
                sat = sat._replace(table=last.table, of=last.of, table_name=last.table_name)
            if sat.part != _CATCH_UP:
                self._found[sat.person, sat.game].append(sat)

    def _read_tables(self, graded: list[Sat]) -> dict[tuple[Any, ...], _Place]:
        """Each table is read and compared once, however many attempts were made at it."""
        one_each = {sat[:4]: sat.pk for sat in graded}
        # The 0 keeps the number of queries the same when there are none.
        attempts = Attempt.objects.filter(pk__in=[0, *one_each.values()])
        data = dict(attempts.values_list("pk", "sitting__variant_data"))
        places = {}
        for (game, table, of, rule), pk in one_each.items():
            dealt = Spread.from_data(data[pk], of)
            own = self.tables.for_pass_at(game, dealt, rule == EARLIER_RULE)
            places[game, table, of, rule] = _Place.of(dealt, own, game in self.tables.named)
        return places

    def of(self, person: int, game: str) -> Qualification:
        every = self._found.get((person, game), ())
        if len(every) < 2:
            return self._judge(every[0]) if every else _UNTESTED
        every = sorted(every, key=in_order, reverse=True)
        here = [sat for sat in every if self._places[sat[:4]].is_own] or every[:1]
        # A pass at lower marks neither earns Ready nor ends it.
        counted = [sat for sat in here if sat.reached != LOW or sat.revoker]
        latest = self._judge(counted[0] if counted and counted[0].reached != FAILED else here[0])
        if latest.to_sign:
            # Passing again must not take someone off the floor until a manager has signed.
            before = (each for each in map(self._judge, counted[1:]) if not each.to_sign)
            if (held := next(before, latest)).state in TONIGHT:
                return held._replace(to_sign=latest.attempt)
        return latest

    def _judge(self, sat: Sat) -> Qualification:
        if sat.reached == FAILED:
            return Qualification(State.FAILED, sat.pk)
        place, passed = self._places[sat[:4]], sat.ended.astimezone(self._zone).date()
        expires = months_after(passed, self.room.months)
        state = self._state(sat, place, (expires - self._today).days)
        return Qualification(
            state,
            sat.pk,
            passed,
            expires,
            sat.rule == EARLIER_RULE,
            sat.table_name,
            sat.signer,
            sat.pk if state is State.UNSIGNED else None,
            place.to_show if state in _TO_CATCH_UP else (),
            place.own,
        )

    def _state(self, sat: Sat, place: _Place, days_left: int) -> State:
        if sat.revoker:
            return State.REVOKED
        if days_left <= 0:
            return State.EXPIRED
        if sat.reached == LOW:
            return State.LOW_MARKS
        if place.fault:
            return place.fault
        if not sat.signer:
            return State.UNSIGNED
        return State.EXPIRING if days_left <= self.room.notice_days else State.READY
