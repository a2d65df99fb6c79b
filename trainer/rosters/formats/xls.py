"""Reads xls workbooks, from Excel before 2007."""

import io
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from typing import Any

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from xlrd.biffh import XLRDError

from games.core.errors import MalformedError
from trainer.rosters.cells import Area, CellBudget, Row, Sheet, is_blank
from trainer.rosters.formats import numbers
from trainer.rosters.formats.patterns import UNKNOWN


def sheets(content: bytes, budget: CellBudget) -> Iterator[Sheet]:
    book = _opened(content)
    patterns = [
        getattr(book.format_map.get(style.format_key), "format_str", None) or UNKNOWN
        for style in book.xf_list
    ]
    epoch = MAC_EPOCH if book.datemode else WINDOWS_EPOCH
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        budget.spend(sum(map(sheet.row_len, range(sheet.nrows))))
        merged = [
            Area(top + 1, left, bottom, right - 1)
            for top, bottom, left, right in sheet.merged_cells
        ]
        count = partial(_filled, sheet)
        rows = _rows(sheet, patterns, epoch)
        yield Sheet(sheet.name, rows, merged, not sheet.visibility, count, epoch)
        book.unload_sheet(index)
    book.release_resources()


def _opened(content: bytes) -> Any:
    try:
        return xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            # Some export tools list the workbook's sectors under the root entry as well.
            ignore_workbook_corruption=True,
            logfile=io.StringIO(),
        )
    except XLRDError as error:
        # An xlsx with a password is wrapped in the old kind of file.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in content:
            raise MalformedError("it has a password. Save a copy without one") from None
        raise


def _filled(sheet: Any) -> int:
    return sum(any(sheet.row_values(at)) for at in range(sheet.nrows))


def _rows(sheet: Any, patterns: list[str], epoch: datetime) -> Iterator[Row]:
    for at in range(sheet.nrows):
        cells = [_shown(cell, patterns, epoch) for cell in sheet.row(at)]
        if not is_blank(cells):
            yield Row(at + 1, cells)


def _shown(cell: Any, patterns: list[str], epoch: datetime) -> str:
    pattern = patterns[cell.xf_index] if 0 <= cell.xf_index < len(patterns) else "General"
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            return numbers.shown(cell.value, pattern, epoch)
        case xlrd.XL_CELL_DATE:
            return numbers.dated(cell.value, pattern, epoch)
        case xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        case xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(cell.value, "#N/A")
    return numbers.shown_text(cell.value, pattern)
