"""The states of readiness, and one person's readiness at one table."""

import calendar
from datetime import date
from functools import lru_cache
from typing import NamedTuple

from games.core.labeled import LabeledEnum
from games.training.exams import AssessedSkill
from trainer.assessments.own_tables import TableSnapshot


class Brief(LabeledEnum):
    """A state in one word or two, as the grid shows it."""

    READY = "ready", "Ready"
    ALMOST = "almost", "Almost"
    NOT_YET = "not_yet", "Not yet"


class State(LabeledEnum):
    """A person's readiness to deal one table."""

    READY = "ready", "Ready"
    EXPIRING = "expiring", "Ready, expires soon"
    UNSIGNED = "unsigned", "Passed, needs signature"
    NEEDS_AUDITION = "needs_audition", "Passed, needs audition"
    SUSPENDED = "suspended", "Suspended for retraining"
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

    @property
    def brief(self) -> Brief:
        return Brief.READY if self in TONIGHT else Brief.ALMOST if self in ALMOST else Brief.NOT_YET


TONIGHT = (State.READY, State.EXPIRING)
# These have a good pass, and do not need to take the whole test again.
ALMOST = (
    State.UNSIGNED,
    State.NEEDS_AUDITION,
    State.SUSPENDED,
    State.CHANGED,
    State.ELSEWHERE,
    State.NO_LETTER,
)


class Qualification(NamedTuple):
    """A person's readiness at one table, with the attempt that it is based on."""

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
    game: str = ""  # that the attempt was made at, which may not be the table's


@lru_cache(maxsize=4096)
def months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
