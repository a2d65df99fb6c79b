"""Reads CSV, TSV and similar files. The separator is the one that makes a header appear."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from games.core.errors import MalformedError
from trainer.rosters import headings
from trainer.rosters.answers import Answers
from trainer.rosters.cells import HEADER_WITHIN, CellBudget, Row, Table, is_blank, within_limit

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=([^"\n])"?[,;\t]*\n', re.IGNORECASE)
_LINE = re.compile(r".*\n|.+")
_HEADER_SEARCH = 200_000  # characters


def read_table(text: str, answers: Answers | None = None) -> Table:
    answers = answers or Answers()
    text = text.rstrip("\x1a")  # MS-DOS's end-of-file mark
    CellBudget().foresee(text.count("\n"))
    declared = _DECLARED.match(text)
    if declared:  # blanked, so that the rows keep their numbers
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    tried = [
        (headings.find(top, answers), top, separator)
        for separator in (declared[1] if declared else "") + _SEPARATORS
        if (top := _top(text, separator))
    ]
    if not tried:
        raise headings.no_header(None)
    header, top, separator = max(
        tried, key=lambda each: (headings.certainty(each[0], each[1], answers), _evenness(each[1]))
    )
    first = min(max(1, header.number), text.count("\n") + 1)
    *_, body = text.split("\n", first - 1)
    # Strict, since an unclosed quote would swallow people; but padding after a quote is harmless.
    body = re.sub(f'" +(?=[\n{re.escape(separator)}]|$)', '"', body)
    rows = _rows(body, separator, strict=True, first=first)
    below = within_limit(row for row in rows if row.number > header.number)
    return Table(header, below, can_slip=True, top=top)


def _top(text: str, separator: str) -> list[Row]:
    return list(islice(_rows(text[:_HEADER_SEARCH], separator, strict=False), HEADER_WITHIN))


def _evenness(top: list[Row]) -> tuple[int, int]:
    """How many rows a separator cuts into the same number of cells, and that number."""
    widths = Counter(len(row.cells) for row in top if len(row.cells) > 1)
    return max(((rows, width) for width, rows in widths.items()), default=(0, 0))


def _rows(text: str, separator: str, *, strict: bool, first: int = 1) -> Iterator[Row]:
    lines = (line[0] for line in _LINE.finditer(text))  # StringIO would take four bytes a letter
    reader = csv.reader(
        lines, delimiter=separator, skipinitialspace=separator != " ", strict=strict
    )
    number = first
    try:
        for cells in reader:
            if cells and not is_blank(cells):
                yield Row(number, cells)
            number = first + reader.line_num
    except csv.Error:
        if strict:
            raise MalformedError(
                f"row {number} has a quotation mark that is out of place or never closed, "
                "or a cell that is far too long"
            ) from None
