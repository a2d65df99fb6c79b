"""Excel workbooks, with each cell as Excel shows it."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from games.errors import MalformedError, RefusedError, either, quoted
from trainer.rosters import headings
from trainer.rosters.cells import Row, Table, check_count, is_blank, within_limit

# Stand-ins, written like Excel's own error values, for cells that cannot be read as text.
A_DATE, NOT_CALCULATED, ROUNDED = "#DATE!", "#FORMULA!", "#ROUNDED!"

_LARGEST_UNPACKED = 60_000_000
_MOST_CELLS = 3_000_000  # blank ones too: a tiny file can claim billions
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})"')
_UNCALCULATED = re.compile(rb"</(?:\w+:)?f>(?!\s*<(?:\w+:)?v>[^<])")
_VALUE = re.compile(rb"<[vt]>[^<\s]")
_PADDED = re.compile(r'(?:"[^"]*"|\\.|[0-])+')
_FORMAT_PART = re.compile(r'"([^"]*)"|\\(.)|(.)')


def read_table(content: bytes, sheet: str) -> Table:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and features we never read
            _check_archive(content)
            return _Workbook(content).table(sheet)
    except RefusedError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise MalformedError(
            "it is damaged, or is not an Excel workbook; open it and save it again as xlsx or CSV"
        ) from error


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile stops at a part's declared size, so understating it gains nothing.
        if sum(part.file_size for part in archive.infolist()) > _LARGEST_UNPACKED:
            raise MalformedError(
                f"it unpacks to more than {_LARGEST_UNPACKED // 1_000_000} MB; "
                "copy just the roster to a new workbook, or save it as CSV"
            )


class _Workbook:
    def __init__(self, content: bytes) -> None:
        self.content, self.cells_left = content, _MOST_CELLS

    def table(self, wanted: str) -> Table:
        found = []
        for sheet in self._chosen(wanted):
            rows = self._rows(sheet)
            found.append((headings.likeliest(rows), sheet, rows))
        filled = [
            (header, sheet, body)
            for header, sheet, rows in found
            if header and headings.is_header(header) and (body := _body(sheet, header, rows))
        ]
        if len(filled) > 1:
            names = either(quoted(sheet.title) for _, sheet, _ in filled[:10])
            raise MalformedError(f"more than one sheet has a roster; name the sheet: {names}")
        if not filled:
            nearest = max((each[0] for each in found), key=headings.likeness, default=None)
            if nearest and headings.is_header(nearest):
                return Table(nearest, [], can_slip=False)
            raise headings.no_header(nearest or next((each[0] for each in found if each[0]), None))
        header, sheet, body = filled[0]
        self._fill_merged(_markup(sheet), body)
        return Table(header, body, can_slip=False)

    def _open(self, *, values: bool) -> Any:
        file = io.BytesIO(self.content)
        return load_workbook(file, read_only=True, data_only=values, keep_links=False)

    def _chosen(self, wanted: str) -> list[Any]:
        sheets = self._open(values=True).worksheets
        if not wanted:
            return [sheet for sheet in sheets if sheet.sheet_state == "visible"]
        named = [sheet for sheet in sheets if sheet.title.strip().casefold() == wanted.casefold()]
        if not named:
            names = either(quoted(sheet.title) for sheet in sheets[:10])
            raise MalformedError(f"it has no sheet named {quoted(wanted)}; use {names}")
        return named

    def _spend(self, cells: int) -> None:
        self.cells_left -= cells
        if self.cells_left < 0:
            raise MalformedError("it has too many cells; copy just the roster to a new workbook")

    def _cells(self, sheet: Any) -> Iterator[tuple[int, Any]]:
        sheet.reset_dimensions()  # some programs understate them, which would drop people
        for number, cells in enumerate(sheet.iter_rows(), 1):
            self._spend(len(cells) + 1)
            if cells:
                yield number, cells

    def _rows(self, sheet: Any) -> Iterator[Row]:
        formulas = self._formulas(sheet)
        for number, cells in self._cells(sheet):
            shown = [
                # A formula that came out as empty text has the type "str".
                formulas.get((number, column), "")
                if cell.value is None and cell.data_type != "str"
                else _shown(cell)
                for column, cell in enumerate(cells)
            ]
            if not is_blank(shown):
                yield Row(number, shown)

    def _formulas(self, sheet: Any) -> dict[tuple[int, int], str]:
        """Programs other than Excel save a formula without its result, which is not a blank."""
        if not _UNCALCULATED.search(_markup(sheet)):
            return {}
        return {
            (number, column): _constant(str(cell.value))
            for number, cells in self._cells(self._open(values=False)[sheet.title])
            for column, cell in enumerate(cells)
            if cell.data_type == "f"
        }

    def _fill_merged(self, markup: bytes, body: list[Row]) -> None:
        """A class merged down beside its members belongs to each of them."""
        rows = {row.number: row for row in body}
        for area in _MERGED.findall(markup):
            left, top, _, bottom = (edge or 0 for edge in range_boundaries(area.decode()))
            if top not in rows or left > len(rows[top].cells):
                continue
            self._spend(max(0, bottom - top) * left)
            for row in filter(None, map(rows.get, range(top + 1, bottom + 1))):
                row.cells.extend([""] * (left - len(row.cells)))
                row.cells[left - 1] = rows[top].cells[left - 1]


def _markup(sheet: Any) -> bytes:
    """For what openpyxl leaves out when it streams a sheet."""
    with sheet._get_source() as source:
        return bytes(source.read())


def _body(sheet: Any, header: Row, rows: Iterator[Row]) -> list[Row]:
    # Counted in the markup first, which refuses a long sheet seconds sooner than parsing would.
    filled = sum(bool(_VALUE.search(row)) for row in _markup(sheet).split(b"</row>", 2**20))
    check_count(filled - header.number)
    return within_limit(rows)


def _constant(formula: str) -> str:
    return formula if re.fullmatch(r'="[^"]*"', formula) else NOT_CALCULATED


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return value.replace("_x000D_", "")  # how Excel writes a carriage return
    if isinstance(value, bool):  # what Excel makes of the surname True
        return str(value)
    if not isinstance(value, int | float):
        return A_DATE
    if abs(value) >= 10**15:  # Excel keeps fifteen digits
        return ROUNDED
    if value < 0 or value % 1:
        return str(value)
    return _padded(str(int(value)), cell.number_format.partition(";")[0])


def _padded(digits: str, pattern: str) -> str:
    """Follows the formats that offices give to IDs: 00000, 00-000 and "E"0000."""
    if not _PADDED.fullmatch(pattern):
        return digits
    parts = _FORMAT_PART.findall(pattern)
    places = sum(sign == "0" for _, _, sign in parts)
    if not places:
        return digits
    digits = digits.zfill(places)
    extra = len(digits) - places + 1
    pieces = iter([digits[:extra], *digits[extra:]])
    return "".join(next(pieces) if part[2] == "0" else "".join(part) for part in parts)
