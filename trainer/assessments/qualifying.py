"""Whether each person is ready to deal each game tonight, and what that rests on."""

import calendar
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from django.db.models import BooleanField, ExpressionWrapper, Max, Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils import timezone

from games.assessing import Proof
from games.mistakes import Named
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
    EXPIRED = "expired", "Expired"
    REVOKED = "revoked", "Revoked"
    FAILED = "failed", "Not passed"
    UNTESTED = "untested", "Not assessed"


TONIGHT = (State.READY, State.EXPIRING)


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


def months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def _is(condition: Q) -> Any:
    return ExpressionWrapper(condition, BooleanField())


class _Sat(NamedTuple):
    """One graded attempt, held against the room's own table."""

    row: Any
    dealt: Spread  # or the table of its latest catch-up
    name: str
    own: Spread
    to_show: tuple[Proof, ...]

    @property
    def at_own_table(self) -> bool:
        return self.dealt.of == self.own.of or not self.to_show


class Qualifications:
    """In a fixed number of queries. The database leaves out the attempts that cannot matter."""

    def __init__(self, people: Sequence[int] | QuerySet[Any], today: date | None = None) -> None:
        self.room, self.tables = Room.ours(), OwnTables()
        self._zone = timezone.get_current_timezone()
        self._today = today or timezone.localdate()
        self._found: dict[tuple[int, str], list[_Sat]] = defaultdict(list)
        graded = Attempt.objects.filter(sitting__trainee__in=people, passed__isnull=False)
        for sat in self._read(graded.filter(Q(part=Attempt.Part.FULL) | Q(passed=True)).order_by()):
            self._found[sat.row.sitting__trainee, sat.row.sitting__game_key].append(sat)

    def _read(self, graded: QuerySet[Attempt]) -> Iterator[_Sat]:
        """Latest first. A retake takes the place of the attempt that it completes."""
        payout, procedure, pace = self.room.marks
        high = _is(Q(met_payout__gte=payout, met_procedure__gte=procedure, met_pace__lte=pace))
        table = ("sitting__game_key", "table", "sitting__version__of")
        # Of attempts alike in all this, only the latest can count.
        alike = ("sitting__trainee", *table, "passed", "high", "unsigned", "builds_on")
        flagged = graded.annotate(high=high, unsigned=_is(Q(signed=None)))
        latest = flagged.values(*alike).annotate(last=Max("pk")).values("last")
        rows = list(
            Attempt.objects.filter(pk__in=latest)
            .annotate(high=high, full_ended=Coalesce("builds_on__sitting__ended", "sitting__ended"))
            .annotate(ended=Coalesce("sitting__ended", "sitting__started"))
            .order_by("-full_ended", "-pk")
            .values_list(
                *("pk", "part", "builds_on", "passed", "high", "signed_by", "revoked_by", *table),
                *("sitting__trainee", "sitting__variant_name"),
                *("ended", "assignment__rule"),
                named=True,
            )
        )
        one_each = graded.values(*table).annotate(last=Max("pk")).values("last")
        data = Attempt.objects.filter(pk__in=one_each).values_list(*table, "sitting__variant_data")
        spreads = {(game, key, of): Spread.from_data(each, of) for game, key, of, each in data}
        caught_up = {r.builds_on: r for r in reversed(rows) if r.part == Attempt.Part.CATCH_UP}
        for row in rows:
            if row.part != Attempt.Part.CATCH_UP:
                last = caught_up.get(row.pk, row)
                dealt = spreads[last.sitting__game_key, last.table, last.sitting__version__of]
                own = self.tables.for_pass_at(row.sitting__game_key, dealt)
                yield _Sat(row, dealt, last.sitting__variant_name, own, dealt.leaves(own))

    def of(self, person: int, game: str) -> Qualification:
        every = self._found.get((person, game))
        if not every:
            return Qualification()
        here = [sat for sat in every if sat.at_own_table] or every[:1]
        # A pass at lower marks neither earns Ready nor ends it.
        counted = [sat for sat in here if sat.row.high or sat.row.revoked_by or not sat.row.passed]
        latest = self._judge(counted[0] if counted and counted[0].row.passed else here[0])
        if latest.state is State.UNSIGNED:
            # Passing again must not take someone off the floor until a manager has signed.
            before = (
                each for each in map(self._judge, counted) if each.state is not State.UNSIGNED
            )
            if (held := next(before, latest)).state in TONIGHT:
                return held._replace(to_sign=latest.attempt)
        return latest

    def _judge(self, sat: _Sat) -> Qualification:
        row = sat.row
        if not row.passed:
            return Qualification(State.FAILED, row.pk)
        passed = row.ended.astimezone(self._zone).date()
        expires = months_after(passed, self.room.months)
        state = self._state(sat, expires - self._today)
        return Qualification(
            state,
            row.pk,
            passed,
            expires,
            row.assignment__rule == EARLIER_RULE,
            sat.name,
            row.signed_by,
            row.pk if state is State.UNSIGNED else None,
            sat.to_show if state in (State.CHANGED, State.ELSEWHERE) else (),
            sat.own,
        )

    def _state(self, sat: _Sat, left: timedelta) -> State:
        row = sat.row
        tests = (
            (row.revoked_by, State.REVOKED),
            (left.days <= 0, State.EXPIRED),
            (not row.high, State.LOW_MARKS),
            (sat.to_show and sat.at_own_table, State.CHANGED),
            (not sat.dealt.is_approved, State.UNAPPROVED),
            (sat.to_show, State.ELSEWHERE),
            (not row.signed_by, State.UNSIGNED),
            (left.days <= self.room.notice_days, State.EXPIRING),
        )
        return next((state for applies, state in tests if applies), State.READY)
