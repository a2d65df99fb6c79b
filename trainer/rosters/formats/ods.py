"""Reads OpenDocument spreadsheets, which store each cell's text as it is shown."""

import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from itertools import groupby
from xml.sax.saxutils import quoteattr

from openpyxl.utils.datetime import WINDOWS_EPOCH

from trainer.rosters.cells import (
    A_DATE,
    NOT_CALCULATED,
    ROUNDED,
    Area,
    CellBudget,
    Dated,
    Formatted,
    NotAsShown,
    PartlyShown,
    Row,
    Sheet,
    is_blank,
)
from trainer.rosters.formats import numbers
from trainer.rosters.formats.archive import Archive, Element, local
from trainer.rosters.formats.patterns import has_a_currency_sign

CONTENT, _MANIFEST = "content.xml", "META-INF/manifest.xml"
_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{each}:1.0}}"
    for each in ("office", "style", "table", "text")
)
_KIND, _FORMULA, _PARAGRAPH = f"{_OFFICE}value-type", f"{_TABLE}formula", f"{_TEXT}p"
_REPEATED_ACROSS, _REPEATED_DOWN, _SPAN_ACROSS, _SPAN_DOWN = (
    f"{_TABLE}number-{each}"
    for each in ("columns-repeated", "rows-repeated", "columns-spanned", "rows-spanned")
)
_PACKAGE = "encrypted-package"  # which holds the whole document, in LibreOffice's newer layout
_GROUPED = re.compile(r"(-?\d{1,3}([.,'’])\d{3}(?:\2\d{3})*)((?!\2)[.,]\d+)?")
_LEADING_ZEROS = re.compile(r"\b0+(?=\d)")
_NOT_AN_ID = re.compile(r"%|\dE[+-]|^#*$")
_TIME = re.compile(r"PT(\d{1,2})H(\d\d?)M.*")
_DATE_PARTS = re.compile(r"\d\d?(?:\d\d)?|[^\W\d]+")
_FRACTION = re.compile(r"[-\d ]*\d/\d+")


def has_a_password(archive: Archive) -> bool:
    if archive.has(_PACKAGE):
        return True
    return archive.has(_MANIFEST) and any(
        True for _ in archive.elements(_MANIFEST, "encryption-data")
    )


def sheets(archive: Archive, budget: CellBudget) -> Iterator[Sheet]:
    budget.foresee(archive.count(CONTENT, b"<table:table-"))
    hidden_styles, epoch = set(), WINDOWS_EPOCH
    elements = archive.elements(CONTENT, "table-properties", "null-date", "table-row")
    for table, found in groupby(elements, _table):
        if table is None:  # the styles and settings, which come first
            for each in found:
                if each.get(f"{_TABLE}display") == "false":
                    hidden_styles.add(each.getparent().get(f"{_STYLE}name"))
                if first_day := each.get(f"{_TABLE}date-value"):
                    epoch = datetime.fromisoformat(first_day[:10])
            continue
        title, merged = table.get(f"{_TABLE}name", ""), list[Area]()
        start = f"<table:table table:name={quoteattr(title)}".encode()
        count = partial(
            archive.rows_with, CONTENT, b"</table:table-row>", rb"<text:p>[^<\s]", start
        )
        visible = table.get(f"{_TABLE}style-name") not in hidden_styles
        yield Sheet(title, _rows(found, merged, budget), merged, visible, count, epoch)


def _table(element: Element) -> Element:
    return next(element.iterancestors(f"{_TABLE}table"), None)


def _rows(found: Iterator[Element], merged: list[Area], budget: CellBudget) -> Iterator[Row]:
    number = 1
    for cells in found:
        row, column = Row(number, []), 0
        budget.spend(len(cells) + 1)
        for cell in cells:
            said = dict(cell.items())
            times = int(said.get(_REPEATED_ACROSS, 1))
            if text := _shown(cell, said):
                budget.spend(column + times - len(row.cells) - 1)
                for at in range(column, column + times):
                    row.put(at, text)
            if _SPAN_ACROSS in said or _SPAN_DOWN in said:
                down, across = (int(said.get(span, 1)) - 1 for span in (_SPAN_DOWN, _SPAN_ACROSS))
                merged.append(Area(number, column, number + down, column + across))
            column += times
        times = int(cells.get(_REPEATED_DOWN, 1))
        if not is_blank(row.cells):
            yield row
            for copy in range(number + 1, number + times):
                budget.spend(len(row.cells))
                yield Row(copy, row.cells.copy())
        number += times


def _shown(cell: Element, said: dict[str, str]) -> str:
    text = " ".join([_text(each) for each in cell if each.tag == _PARAGRAPH])  # and no comment
    match said.get(_KIND):
        case "date":
            kind = PartlyShown if len(_DATE_PARTS.findall(text)) == 2 else Dated
            return kind(said.get(f"{_OFFICE}date-value", A_DATE).partition("T")[0])
        case "time":
            time = _TIME.fullmatch(said.get(f"{_OFFICE}time-value", ""))
            return numbers.time_of_day(int(time[1]), int(time[2])) if time else A_DATE
        case "boolean":
            return str(said.get(f"{_OFFICE}boolean-value") == "true")
        case "float" | "currency" | "percentage" if not text.startswith("#") or not text.strip("#"):
            return _number(float(said[f"{_OFFICE}value"]), text)
        case None if _FORMULA in said and not len(cell):
            return NOT_CALCULATED
    return text or said.get(f"{_OFFICE}string-value", "")


def _number(value: float, text: str) -> str:
    """A number cell's text as it is shown.

    The exceptions are the formats that are not followed in an Excel workbook either.
    """
    plain, text = numbers.shown(value, "General"), text.strip()
    if plain in (text, ROUNDED):
        return plain
    if _NOT_AN_ID.search(text) or (value % 1 and _FRACTION.fullmatch(text)):
        return NotAsShown(plain)
    if has_a_currency_sign(text):
        zeros = _LEADING_ZEROS.match(re.sub(r"^\D+", "", text)) if value > 0 else None
        return NotAsShown(zeros[0] + plain if zeros else plain)
    if grouped := _GROUPED.fullmatch(text):
        whole = grouped[1].replace(grouped[2], "")
        # 1.022 may be a decimal. 00.079 is no amount, but a format with a dot among its digits.
        if abs(int(whole) - value) < 1 <= abs(value) and not re.match(r"0\d*\.", text):
            return NotAsShown(whole + (grouped[3] or ""))
    return Formatted(text)


def _text(element: Element) -> str:
    if local(element.tag) in ("s", "tab", "line-break"):
        return " "
    return (element.text or "") + "".join(_text(each) + (each.tail or "") for each in element)
