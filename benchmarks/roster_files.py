"""Simulated rosters in each format that an office might send, for benchmarks and tests."""

import csv
import io
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape

import xlwt
from openpyxl import Workbook


@dataclass(frozen=True)
class Cell:
    """A number with a format and what that shows, or text over several rows or columns."""

    shown: str
    number: int | None = None
    pattern: str = "General"
    across: int = 1
    down: int = 1


Rows = Sequence[Sequence[str | Cell | None]]  # None is under a merged cell


def _cell(cell: str | Cell) -> Cell:
    return Cell(cell) if isinstance(cell, str) else cell


def _placed(rows: Rows) -> list[tuple[int, int, Cell]]:
    return [
        (down, across, _cell(cell))
        for down, row in enumerate(rows)
        for across, cell in enumerate(row)
        if cell
    ]


def _zipped(parts: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def as_csv(rows: Rows) -> bytes:
    lines = ([_cell(cell or "").shown for cell in row] for row in rows)
    csv.writer(text := io.StringIO()).writerows(lines)
    return text.getvalue().encode()


def as_xlsx(rows: Rows) -> bytes:
    book = Workbook()
    sheet = book.worksheets[0]
    for down, across, cell in _placed(rows):
        value = cell.shown if cell.number is None else cell.number
        sheet.cell(down + 1, across + 1, value).number_format = cell.pattern
        if cell.across * cell.down > 1:
            sheet.merge_cells(None, down + 1, across + 1, down + cell.down, across + cell.across)
    book.save(file := io.BytesIO())
    return file.getvalue()


def as_strict(rows: Rows) -> bytes:
    with zipfile.ZipFile(io.BytesIO(as_xlsx(rows))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    for kind in (b"spreadsheetml", b"officeDocument"):
        old, new = b"schemas.openxmlformats.org/%s/2006" % kind, b"purl.oclc.org/ooxml/" + kind
        parts = {name: part.replace(old, new) for name, part in parts.items()}
    return _zipped(parts)


def as_xls(rows: Rows) -> bytes:
    book, cells = xlwt.Workbook(), _placed(rows)
    sheet = book.add_sheet("Sheet")
    styles = {each: xlwt.easyxf(num_format_str=each) for each in {c.pattern for *_, c in cells}}
    for down, across, cell in cells:
        value, style = cell.shown if cell.number is None else cell.number, styles[cell.pattern]
        sheet.write(down, across, value, style)
        if cell.across * cell.down > 1:
            sheet.merge(down, down + cell.down - 1, across, across + cell.across - 1)
    book.save(file := io.BytesIO())
    return file.getvalue()


def _ods_cell(cell: Cell | None) -> str:
    if not cell:
        return "<table:covered-table-cell/>"
    kind = '"string"' if cell.number is None else f'"float" office:value="{cell.number}"'
    if cell.across * cell.down > 1:
        kind += f' table:number-columns-spanned="{cell.across}"'
        kind += f' table:number-rows-spanned="{cell.down}"'
    text = f"<text:p>{escape(cell.shown)}</text:p>"
    return f"<table:table-cell office:value-type={kind}>{text}</table:table-cell>"


def as_ods(rows: Rows) -> bytes:
    # As LibreOffice does, it fills out the sheet with repeats of a blank cell and a blank row.
    rest = '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    body = "".join(
        f"<table:table-row>{''.join(_ods_cell(_cell(c) if c else None) for c in row)}{rest}"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"'
        for each in ("office", "style", "table", "text")
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Sheet">{body}'
        f'<table:table-row table:number-rows-repeated="1000000">{rest}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = b"application/vnd.oasis.opendocument.spreadsheet"
    return _zipped({"mimetype": kind, "content.xml": content.encode()})


def as_web_page(rows: Rows) -> bytes:
    def tag(cell: Cell) -> str:
        spans = f" colspan={cell.across} rowspan={cell.down}" if cell.across * cell.down > 1 else ""
        return f'<td class="x"{spans}>{escape(cell.shown)}</td>'

    body = "".join(
        f"<tr>{''.join(tag(_cell(c)) for c in row if c is not None)}</tr>\n" for row in rows
    )
    return f"<html><body><table>\n{body}</table></body></html>".encode()


FORMATS: dict[str, Callable[[Rows], bytes]] = {
    "xlsx": as_xlsx,
    "Strict Open XML": as_strict,
    "xls": as_xls,
    "ods": as_ods,
    "web page": as_web_page,
    "CSV": as_csv,
}
