"""Whether each person is ready to deal each game tonight, and what that is based on."""

import calendar
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple, Self

from django.utils import timezone

from games.core.labeled import LabeledEnum
from games.rules.variant import CHANGED_PAY
from games.training.exams import AssessedSkill
from trainer.assessments.graded import (
    FAILED,
    HIGH,
    LOW,
    UNSUPERVISED,
    GradedAttempt,
    People,
    graded_attempts,
    in_order,
)
from trainer.assessments.models import EARLIER_RULE, Attempt, Audition, Room, Use
from trainer.assessments.own_tables import OwnTables, TableSnapshot
from trainer.tables.abandoned import end_abandoned_tests


class State(LabeledEnum):
    """A person's readiness to deal one game."""

    READY = "ready", "Ready"
    EXPIRING = "expiring", "Ready, expires soon"
    UNSIGNED = "unsigned", "Passed, needs signature"
    NEEDS_AUDITION = "needs_audition", "Passed, needs audition"
    CHANGED = "changed", "Variant changed"
    ELSEWHERE = "elsewhere", "Passed at another table"
    LOW_MARKS = "low_marks", "Passed at a lower score"
    UNSUPERVISED = "unsupervised", "Passed, not supervised"
    UNAPPROVED = "unapproved", "Passed, not approved"
    NO_LETTER = "no_letter", "Passed, table not chosen"
    EXPIRED = "expired", "Expired"
    REVOKED = "revoked", "Revoked"
    FAILED = "failed", "Not passed"
    UNTESTED = "untested", "Not tested"


TONIGHT = (State.READY, State.EXPIRING)
_TO_CATCH_UP = (State.CHANGED, State.ELSEWHERE)
_CATCH_UP = Attempt.Part.CATCH_UP.value
_SHORT_OF_THE_ROOM = {LOW: State.LOW_MARKS, UNSUPERVISED: State.UNSUPERVISED}


class Qualification(NamedTuple):
    """A person's readiness at one game, with the attempt that it is based on."""

    state: State = State.UNTESTED
    attempt: int | None = None
    passed: date | None = None
    expires: date | None = None
    earlier_rule: bool = False
    table_name: str = ""
    signer: int | None = None
    to_sign: int | None = None  # the attempt, or a newer pass that will renew it
    to_show: tuple[AssessedSkill, ...] = ()
    own_table: TableSnapshot | None = None


@lru_cache(maxsize=4096)
def months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


class _Place(NamedTuple):
    """The table of an attempt, compared with the room's own."""

    own: TableSnapshot
    to_show: tuple[AssessedSkill, ...]
    is_own: bool
    fault: State | None  # what keeps a pass there from Ready
    can_count: bool  # False at another table, whose passes no catch-up could make good

    @classmethod
    def of(cls, dealt: TableSnapshot, own: TableSnapshot, named: bool = False) -> Self:
        """Compare the table that was dealt with the room's own.

        By naming its table, a room vouches for bets that none of our approval letters covers.
        """
        to_show, fault = dealt.leaves(own), None
        if to_show and dealt.of == own.of:
            fault = State.CHANGED
        elif dealt.flag == CHANGED_PAY:
            fault = State.UNAPPROVED
        elif dealt.flag and not named:
            fault = State.NO_LETTER
        elif to_show:
            fault = State.ELSEWHERE
        same = dealt.of == own.of
        return cls(own, to_show, same or not to_show, fault, same or not fault)


_UNTESTED = Qualification()


class Qualifications:
    """The readiness of a group of people at every game, read in a fixed number of queries.

    The database leaves out the attempts that cannot matter.
    """

    def __init__(self, people: People, today: date | None = None) -> None:
        end_abandoned_tests()
        self.room, self.tables = Room.ours(), OwnTables()
        self._zone = timezone.get_current_timezone()
        self._today = today or timezone.localdate()
        graded = graded_attempts(people, self.room)
        self._places = self._read_tables(graded)
        self._found: dict[tuple[int, str], list[GradedAttempt]] = defaultdict(list)
        catch_ups = (sat for sat in graded if sat.part == _CATCH_UP and sat.reached != UNSUPERVISED)
        moved_on = {sat.builds_on: sat for sat in sorted(catch_ups, key=in_order)}
        for sat in graded:
            if last := moved_on.get(sat.pk):
                sat = sat._replace(table=last.table, of=last.of, table_name=last.table_name)
            if sat.part != _CATCH_UP:
                self._found[sat.person, sat.game].append(sat)
        self._auditions = self._read_auditions(people)

    def _read_auditions(self, people: People) -> dict[tuple[int, str], bool] | None:
        """Whether the latest audition was passed, by person and game.

        None if the room does not require auditions.
        """
        if self.room.auditions != Use.REQUIRED:
            return None
        held = Audition.objects.filter(trainee__in=people)
        rows = held.values_list("trainee", "game_key", "passed")
        return {(person, game): passed for person, game, passed in rows}

    def _read_tables(self, graded: list[GradedAttempt]) -> dict[tuple[Any, ...], _Place]:
        """Compare each table that these attempts were made at with the room's own.

        Each table is read and compared once, however many attempts were made at it.
        """
        one_each = {sat[:4]: sat.pk for sat in graded}
        # The 0 keeps the number of queries the same when there are none.
        attempts = Attempt.objects.filter(pk__in=[0, *one_each.values()])
        data = dict(attempts.values_list("pk", "sitting__variant_data"))
        return {
            key: self._place(TableSnapshot.from_data(data[pk], key[2]), key[3])
            for key, pk in one_each.items()
        }

    def _place(self, dealt: TableSnapshot, rule: int) -> _Place:
        game = dealt.variant.game.key
        own = self.tables.for_pass_at(game, dealt, rule == EARLIER_RULE)
        return _Place.of(dealt, own, game in self.tables.named)

    def of(self, person: int, game: str) -> Qualification:
        return self._with_audition(self._decide(self._found.get((person, game), ())), person, game)

    def after(self, sat: GradedAttempt, dealt: TableSnapshot) -> Qualification:
        """The readiness that the person would have after one more attempt, made at that table."""
        self._places[sat[:4]] = self._place(dealt, sat.rule)
        every = [*self._found.get((sat.person, sat.game), ()), sat]
        return self._with_audition(self._decide(every), sat.person, sat.game)

    def obstacles(self, dealt: TableSnapshot, rule: int, reached: int) -> list[State]:
        """What would keep a signed pass at that table from making anyone Ready."""
        found = _SHORT_OF_THE_ROOM.get(reached), self._place(dealt, rule).fault
        return [each for each in found if each]

    def needs_audition(self, person: int, game: str) -> bool:
        return self._auditions is not None and not self._auditions.get((person, game))

    def _with_audition(self, held: Qualification, person: int, game: str) -> Qualification:
        if self.needs_audition(person, game) and held.state in TONIGHT:
            return held._replace(state=State.NEEDS_AUDITION)
        return held

    def _decide(self, every: Sequence[GradedAttempt]) -> Qualification:
        if len(every) < 2:
            return self._judge(every[0]) if every else _UNTESTED
        every = sorted(every, key=in_order, reverse=True)
        here = [sat for sat in every if self._places[sat[:4]].is_own] or every[:1]
        counted = list(filter(self._counts, here))
        latest = self._judge(counted[0] if counted and counted[0].reached != FAILED else here[0])
        if latest.to_sign:
            # Passing again must not take someone off the floor until a manager has signed.
            before = (each for each in map(self._judge, counted[1:]) if not each.to_sign)
            if (held := next(before, latest)).state in TONIGHT:
                return held._replace(to_sign=latest.attempt)
        return latest

    def _counts(self, sat: GradedAttempt) -> bool:
        """Whether the attempt can decide readiness.

        A pass that cannot earn Ready does not end it either.
        """
        could_earn = sat.reached == HIGH and self._places[sat[:4]].can_count
        return could_earn or sat.reached == FAILED or bool(sat.revoker)

    def _judge(self, sat: GradedAttempt) -> Qualification:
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

    def _state(self, sat: GradedAttempt, place: _Place, days_left: int) -> State:
        if sat.revoker:
            return State.REVOKED
        if days_left <= 0:
            return State.EXPIRED
        if fault := _SHORT_OF_THE_ROOM.get(sat.reached, place.fault):
            return fault
        if not sat.signer:
            return State.UNSIGNED
        return State.EXPIRING if days_left <= self.room.notice_days else State.READY
