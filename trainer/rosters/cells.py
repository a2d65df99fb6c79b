"""What a text file and a workbook both come down to: numbered rows of tidy text."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from games.errors import MalformedError

MOST_ROWS = 20_000
LARGEST_FILE = 10 * 1024 * 1024
HEADER_WITHIN = 50  # rows that are not blank

_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


@dataclass(frozen=True)
class Row:
    number: int
    cells: list[str]

    def at(self, column: int) -> str:
        return tidy(self.cells[column]) if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    header: Row
    rows: list[Row]
    can_slip: bool  # in a text file, a stray separator pushes cells into the wrong columns


def tidy(cell: str) -> str:
    text = " ".join(_INVISIBLE.sub("", cell).split())
    if formula := _TEXT_FORMULA.fullmatch(text):  # how exports make Excel keep leading zeros
        text = formula[1].strip()
    return unicodedata.normalize("NFC", text)


def is_blank(cells: list[str]) -> bool:
    return not _INVISIBLE.sub("", "".join(cells)).strip()


def check_count(rows: int) -> None:
    if rows > MOST_ROWS:
        raise MalformedError(f"it has more than {MOST_ROWS:,} rows; split it into parts")


def within_limit(rows: Iterable[Row]) -> list[Row]:
    kept: list[Row] = []
    for row in rows:
        check_count(len(kept) + 1)
        kept.append(row)
    return kept
