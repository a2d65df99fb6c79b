"""Streams rows out as CSV or xlsx. Text stays text in both."""

import csv
import io
import re
import tempfile
from collections.abc import AsyncIterator, Iterable, Iterator, Sequence
from itertools import islice

from asgiref.sync import sync_to_async
from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

Row = Sequence[object]
TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")  # a spreadsheet would read _x0141_ as Ł
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r", "\n")


def csv_pieces(heads: Row, rows: Iterable[Row]) -> Iterator[bytes]:
    rows, batch = iter(rows), [heads]
    yield "\ufeff".encode()  # without it, Excel reads accents in the local code page
    while batch:
        text = io.StringIO()
        csv.writer(text).writerows([_as_text(value) for value in row] for row in batch)
        yield text.getvalue().encode()
        batch = list(islice(rows, 500))


def _as_text(value: object) -> object:
    risky = isinstance(value, str) and value.lstrip(" ").startswith(_STARTS_A_FORMULA)
    return f"'{value}" if risky else value


def xlsx_pieces(heads: Row, rows: Iterable[Row]) -> Iterator[bytes]:
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Dealer Trainer")
    sheet.freeze_panes = "A2"
    for at, head in enumerate(heads, 1):
        sheet.column_dimensions[get_column_letter(at)].width = max(len(str(head)) + 3, 19)

    def cell(value: object, bold: bool = False) -> object:
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, _AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("", value)))
        text.data_type, text.number_format = "s", "@"
        if bold:
            text.font = Font(bold=True)
        return text

    sheet.append([cell(head, bold=True) for head in heads])
    for row in rows:
        sheet.append([cell(value) for value in row])
    # A workbook is a zip, which cannot be sent until it is whole, so it waits on disk.
    with tempfile.TemporaryFile() as file:
        book.save(file)
        file.seek(0)
        while piece := file.read(65536):
            yield piece


def download(name: str, kind: str, heads: Row, rows: Iterable[Row]) -> StreamingHttpResponse:
    pieces = (csv_pieces if kind == "csv" else xlsx_pieces)(heads, rows)

    # Under ASGI, Django would gather an ordinary iterator in memory before sending any of it.
    async def stream() -> AsyncIterator[bytes]:
        while piece := await sync_to_async(lambda: next(pieces, b""))():
            yield piece

    disposition = content_disposition_header(True, f"{name}.{kind}")
    return StreamingHttpResponse(
        stream(), content_type=TYPES[kind], headers={"Content-Disposition": disposition}
    )
