"""Numbered rows of tidy text, which both text files and workbooks are read into."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import NamedTuple

from openpyxl.utils.datetime import WINDOWS_EPOCH, from_excel

from games.core.errors import MalformedError

MOST_ROWS = 20_000
MOST_COLUMNS = 500
LARGEST_FILE = 10 * 1024 * 1024
HEADER_WITHIN = 50  # rows that are not blank
_SPARE_ROWS = 1_000  # for totals, and a header on each printed page
_MOST_CELLS = 3_000_000  # blank ones too: a tiny file can claim billions

# Stand-ins, written like Excel's own error values, for cells that cannot be read as text.
A_DATE, NOT_CALCULATED, ROUNDED = "#DATE!", "#FORMULA!", "#ROUNDED!"

_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


class Formatted(str):
    """The text of a cell that holds a number with a format."""

    __slots__ = ()


class NotAsShown(Formatted):
    """The text of a number whose format could not be followed."""

    __slots__ = ()


class Dated(str):
    """A cell that holds a date, in ISO form however it is shown, or else a time of day."""

    __slots__ = ()


class PartlyShown(Dated):
    """A date whose cell hides its day or its year."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class Row:
    """One row of a file: its number and the text of its cells."""

    number: int
    cells: list[str]

    def at(self, column: int) -> str:
        return tidy(self.cells[column]) if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return list(filter(None, map(tidy, self.cells[:MOST_COLUMNS])))

    def widened(self, width: int) -> "Row":
        return Row(self.number, [*map(self.at, range(width))])

    def put(self, column: int, text: str) -> None:
        self.cells.extend([""] * (column + 1 - len(self.cells)))
        self.cells[column] = text


class Area(NamedTuple):
    """A range of merged cells. Rows count from 1 and columns from 0, and both ends are inside."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    """One sheet of a workbook, with rows that are read as they are needed."""

    title: str
    rows: Iterator[Row]  # those that are not blank, parsed only as they are asked for
    merged: list[Area]  # complete once the rows have been read
    visible: bool = True
    # A glance at the markup, which refuses a long sheet seconds sooner than parsing would.
    count_filled: Callable[[], int] = int
    epoch: datetime = WINDOWS_EPOCH  # the day from which its dates are counted


@dataclass(frozen=True)
class Table:
    """The list found in a file: its header, and the rows below it."""

    header: Row  # numbered 0 if the file has none
    rows: list[Row]
    can_slip: bool  # in a text file, a stray separator pushes cells into the wrong columns
    top: list[Row] = field(default_factory=list)  # the first rows, whatever they hold
    sheet: str = ""
    other_sheets: tuple[str, ...] = ()  # that have lists of their own
    epoch: datetime = WINDOWS_EPOCH


class CellBudget:
    """A limit on how many cells are read from one file."""

    def __init__(self) -> None:
        self.left = _MOST_CELLS

    def spend(self, cells: int) -> None:
        self.foresee(cells)
        self.left -= max(0, cells)

    def foresee(self, cells: int) -> None:
        """Refuse the file if a rough count of its cells is over the limit.

        That is seconds sooner than `spend` would refuse it.
        """
        if cells > self.left:
            raise MalformedError("it has too many cells. Copy just the roster to a new workbook")


def tidy(cell: str) -> str:
    text = cell if cell.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", cell))
    text = " ".join(text.split())
    # How exports make Excel keep leading zeros.
    if text.startswith("=") and (formula := _TEXT_FORMULA.fullmatch(text)):
        text = formula[1].strip()
    if text == cell:
        return cell  # the same string, so that it is not held twice
    return type(cell)(text)  # a number's text stays marked as such


def day_of(serial: float, epoch: datetime) -> date | None:
    """The day that a spreadsheet's number stands for, if it stands for one."""
    try:
        moment = from_excel(serial, epoch)
    except (OverflowError, ValueError):
        return None
    return moment.date() if isinstance(moment, datetime) else None


def is_blank(cells: list[str]) -> bool:
    return not _INVISIBLE.sub("", "".join(cells)).strip()


def widest(rows: Iterable[Row]) -> int:
    return min(MOST_COLUMNS, max(len(row.cells) for row in rows))


def check_count(rows: int) -> None:
    if rows > MOST_ROWS:
        raise MalformedError(f"it has more than {MOST_ROWS:,} rows. Split it into parts")


def check_rows(rows: int) -> None:
    """Refuse a file with too many rows, leaving room for rows that are not people."""
    check_count(rows - _SPARE_ROWS)


def within_limit(rows: Iterable[Row]) -> list[Row]:
    kept: list[Row] = []
    for row in rows:
        check_rows(len(kept) + 1)
        kept.append(row)
    return kept
