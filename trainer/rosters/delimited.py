"""CSV, TSV and their kin. The separator is the one that makes a header appear."""

import csv
import io
import re
from collections.abc import Iterator

from games.errors import MalformedError
from trainer.rosters import headings
from trainer.rosters.cells import Row, Table, is_blank, within_limit

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=([^"\n])"?[,;\t]*\n', re.IGNORECASE)
_HEADER_SEARCH = 200_000  # characters


def read_table(text: str) -> Table:
    text = text.rstrip("\x1a")  # MS-DOS's end-of-file mark
    declared = _DECLARED.match(text)
    tried = [
        (headings.likeliest(_rows(text[:_HEADER_SEARCH], separator, strict=False)), separator)
        for separator in (declared[1] if declared else "") + _SEPARATORS
    ]
    header, separator = max(tried, key=lambda each: headings.likeness(each[0]))
    if not header or not headings.is_header(header):
        raise headings.no_header(header)
    *_, body = text.split("\n", header.number - 1)
    # Strict, since an unclosed quote would swallow people; but padding after a quote is harmless.
    body = re.sub(f'" +(?=[\n{re.escape(separator)}]|$)', '"', body)
    rows = _rows(body, separator, strict=True, first=header.number)
    return Table(next(rows, header), within_limit(rows), can_slip=True)


def _rows(text: str, separator: str, *, strict: bool, first: int = 1) -> Iterator[Row]:
    reader = csv.reader(
        io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ", strict=strict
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
