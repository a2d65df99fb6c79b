"""Shift names. A shift is plain text, so the known shifts are those that people have."""

import re
from collections.abc import Iterable

from django.db.models import QuerySet

from trainer.accounts.models import Person
from trainer.accounts.names import name_key

_THROUGH_THE_DAY = (
    "morning", "first", "day", "second", "afternoon", "swing", "evening", "third", "night", "grave",
)  # fmt: skip


def shifts_among(people: QuerySet[Person]) -> list[str]:
    """These people's shifts: the usual ones in the order of the day, and then the rest by name."""
    names = people.exclude(shift="").order_by().values_list("shift", flat=True).distinct()
    return sorted(names, key=shift_order)


def shift_order(name: str) -> tuple[int, str, str]:
    """The key that sorts shift names."""
    key = name_key(name)
    usual = (at for at, word in enumerate(_THROUGH_THE_DAY) if key.startswith(word))
    padded = re.sub(r"\d+", lambda number: number[0].zfill(4), key)  # 2 comes before 10
    return next(usual, len(_THROUGH_THE_DAY)), padded, name


def known_spelling(typed: str, known: Iterable[str]) -> str:
    """The known name that differs from this one only in case or spacing, or else this one."""
    tidy, names = " ".join(typed.split()), list(known)
    if tidy in names:
        return tidy
    key = _unspaced(tidy)
    return next((name for name in names if _unspaced(name) == key), tidy)


def _unspaced(name: str) -> str:
    return name_key(name).replace(" ", "")
