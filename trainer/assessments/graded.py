"""The graded attempts that readiness can be based on, read in one query."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple, TypeAlias

from django.db.models import Case, Max, Q, QuerySet, When
from django.db.models.functions import Coalesce

from games.training.exams.verdict import PassMarks
from trainer.assessments.models import EARLIER_RULE, Attempt, Standard, Use

People: TypeAlias = "Sequence[Any] | QuerySet[Any]"  # people, or their keys


class GradedAttempt(NamedTuple):
    """The latest of a person's graded attempts that are alike in all but their dates."""

    # These four say where it was sat.
    game: str
    table: str
    of: int | None
    rule: int
    person: int
    table_name: str
    part: str
    builds_on: int | None
    reached: int
    signer: int | None
    revoker: int | None
    pk: int
    ended: datetime
    full_ended: datetime | None  # of the attempt that it builds on


# LOW is a pass at less than the room's marks. UNSUPERVISED is one that the room needed watched.
FAILED, LOW, HIGH, UNSUPERVISED = range(4)


def graded_attempts(people: People, room: Standard) -> list[GradedAttempt]:
    payout, procedure, pace = room.marks
    high = Q(met_payout__gte=payout, met_procedure__gte=procedure, met_pace__lte=pace)
    if not room.is_set:
        # An upgrade alone raises the bar for nobody.
        high |= Q(assignment__rule=EARLIER_RULE)
    passes = Q(passed=True) & ~Q(part=Attempt.Part.TABLE_WORK)
    counted = passes | Q(passed=False, part=Attempt.Part.FULL)
    cases = [When(passed=False, then=FAILED), When(high, then=HIGH)]
    if room.supervision == Use.REQUIRED:
        cases.insert(
            1, When(Q(supervised=False) | Q(builds_on__supervised=False), then=UNSUPERVISED)
        )
    reached = Case(*cases, default=LOW)
    alike = (
        *("sitting__game_key", "table", "sitting__version__of", "assignment__rule"),
        *("sitting__trainee", "sitting__variant_name", "part", "builds_on", "reached"),
        *("signed_by", "revoked_by"),
    )
    rows = (
        Attempt.objects.filter(counted, superseded=False, sitting__trainee__in=people)
        .order_by()
        .annotate(reached=reached)
        .values_list(*alike)
        .annotate(last=Max("pk"), ended=Max(Coalesce("sitting__ended", "sitting__started")))
        .annotate(full_ended=Max("builds_on__sitting__ended"))
    )
    return list(map(GradedAttempt._make, rows))


def reached_by(met: PassMarks, rule: int, supervised: bool, room: Standard) -> int:
    """The `reached` value that `graded_attempts` will give a pass that is not stored yet."""
    if room.supervision == Use.REQUIRED and not supervised:
        return UNSUPERVISED
    exempt = rule == EARLIER_RULE and not room.is_set
    return LOW if met.short_of(room.marks) and not exempt else HIGH


def in_order(sat: GradedAttempt) -> tuple[datetime, int]:
    """The sort key that puts attempts in time order.

    A retake takes the place of the attempt that it completes.
    """
    return sat.full_ended or sat.ended, sat.pk
