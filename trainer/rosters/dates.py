"""Reads a column of dates as offices write them. A missing day, month or year is never guessed."""

import re
from contextlib import suppress
from datetime import date, datetime
from functools import lru_cache

from openpyxl.utils.datetime import WINDOWS_EPOCH

from games.core.errors import MalformedError, quoted
from trainer.rosters.cells import Dated, PartlyShown, day_of

MONTH_FIRST, DAY_FIRST = "mdy", "dmy"
ORDERS = (MONTH_FIRST, DAY_FIRST)

_EARLIEST_YEAR = 1980  # a spreadsheet takes a year typed alone, such as 2027, for a day in 1905
_A_SERIAL = re.compile(r"[3-7]\d{4}(?:[.,]\d+)?", re.ASCII)
_NO_PART_OF_THE_DAY = re.compile(
    r"[t\s]\d{1,2}:\d\d.*|^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(?:st|nd|rd|th)\b"
    r"|\b(?:of|at)\b|(?<=sep)t\b"
)
_PARTS = re.compile(r"\d+|[^\W\d_]+")
# The strptime formats for each shape of date: "9" is a short number, "Y" a year and "a" a word.
_FORMATS = {
    "Y99": ["%Y %m %d"],
    "Ya9": ["%Y %b %d", "%Y %B %d"],
    "a9Y": ["%b %d %Y", "%B %d %Y"],
    "a99": ["%b %d %y", "%B %d %y"],
    "9aY": ["%d %b %Y", "%d %B %Y"],
    "9a9": ["%d %b %y", "%d %B %y"],
}
_EITHER_ORDER = {"99Y": ("%m %d %Y", "%d %m %Y"), "999": ("%m %d %y", "%d %m %y")}


class DatesInDoubtError(MalformedError):
    """A column of dates cannot be read in US order, and nobody has said which order it is in."""


def in_words(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


class DateColumn:
    """Reads the license expiration dates of one file, and keeps track of what it had to assume."""

    def __init__(self, order: str = "", epoch: datetime = WINDOWS_EPOCH) -> None:
        self.order, self.epoch = order, epoch
        self.doubt = ""  # about the first date that can be read only with its day first
        self.has_an_order = False  # some date is all numbers, with its year last
        self._is_order_proved = False
        self._examples: dict[str, str] = {}  # the first cell of each kind that needs a note

    def read(self, cell: str, row: int) -> str:
        """The cell's date in ISO form."""
        if _A_SERIAL.fullmatch(cell):
            day, kind = day_of(float(cell.replace(",", ".")), self.epoch), "serial"
        elif isinstance(cell, Dated):
            day = _readings(cell)[0]
            could_swap = day and day.month != day.day <= 12
            kind = "part" if isinstance(cell, PartlyShown) else "cell" if could_swap else ""
        else:
            day, kind = self._written(cell, row)
        if not day or day.year < _EARLIEST_YEAR:
            raise MalformedError(
                f"the license expiration {quoted(cell)} is not a date that we can read. "
                "Write its month, day and year, as in March 31, 2027, or leave it blank"
            )
        if kind and kind not in self._examples:
            self._examples[kind] = _NOTES[kind].format(
                row=row, cell=quoted(cell), day=in_words(day)
            )
        return day.isoformat()

    def _written(self, cell: str, row: int) -> tuple[date | None, str]:
        month_first, day_first = _readings(cell)
        if month_first == day_first:
            return month_first, ""
        self.has_an_order = True
        day = day_first if self.order == DAY_FIRST else month_first
        if month_first and day_first:
            return day, "order"
        if day:
            self._is_order_proved = True
            return day, ""
        cause = _OUT_OF_ORDER[self.order or MONTH_FIRST].format(cell=quoted(cell))
        if not self.order and not self.doubt:
            self.doubt = f"in row {row}, {cause}"
        raise MalformedError(cause)

    @property
    def notes(self) -> list[str]:
        needless = {
            "order": self._is_order_proved,
            # A spreadsheet in US order converts the day-first dates that it can, and swaps them.
            "cell": not (self.order == DAY_FIRST and self.has_an_order),
        }
        return [note for kind, note in self._examples.items() if not needless.get(kind)]


_OUT_OF_ORDER = {
    MONTH_FIRST: "the license expiration {cell} cannot be read with the month first",
    DAY_FIRST: "the license expiration {cell} cannot be read with the day first",
}
_NOTES = {
    "order": "The dates could be read in either order. In row {row}, {cell} is read as {day}.",
    "serial": "Some dates are a spreadsheet's day numbers. In row {row}, {cell} is read as {day}.",
    "part": (
        "Some cells show only part of their date, so the spreadsheet may have filled in the rest. "
        "Check row {row}, which is read as {day}."
    ),
    "cell": (
        "Some dates are text and some are not, so the spreadsheet may have swapped a day and a "
        "month. Check row {row}, which is read as {day}."
    ),
}


@lru_cache(maxsize=4096)
def _readings(text: str) -> tuple[date | None, date | None]:
    """The date if the month comes before the day, and the date if it comes after."""
    parts = _PARTS.findall(_NO_PART_OF_THE_DAY.sub("", text.lower()))
    if len(parts) == 1 and len(digits := parts[0]) == len("20270331"):
        parts = [digits[:4], digits[4:6], digits[6:]]
    shape = "".join("a" if part.isalpha() else "Y" if len(part) > 2 else "9" for part in parts)
    if shape in _EITHER_ORDER:
        month_first, day_first = _EITHER_ORDER[shape]
        return _parsed(parts, [month_first]), _parsed(parts, [day_first])
    day = _parsed(parts, _FORMATS.get(shape, []))
    return day, day


def _parsed(parts: list[str], formats: list[str]) -> date | None:
    for each in formats:
        with suppress(ValueError):
            return datetime.strptime(" ".join(parts), each).date()
    return None
