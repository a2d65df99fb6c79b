"""Reads the tables of a web page, which is what many systems send when asked for Excel."""

import codecs
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from lxml import etree

from games.core.errors import MalformedError
from games.files.text_files import in_a_code_page
from trainer.rosters.cells import MOST_COLUMNS, MOST_ROWS, Area, CellBudget, Row, Sheet, is_blank
from trainer.rosters.formats import web_numbers

_CHARSET = re.compile(rb"<meta[^<>]+charset\s*=\s*[\"']?([\w-]+)", re.IGNORECASE)
_PAGE_END = re.compile(r"</(?:body|html)\s*>", re.IGNORECASE)
_A_CLASS = re.compile(r"\.([\w-]{1,40})\s*\{([^{}]{1,2000})")
_HIDDEN = re.compile(r"display\s*:\s*none")
_BREAKS = {"br", "p", "div", "li"}
_UNSEEN = {"script", "style", "comment"}
_CHUNK = 65_536


def as_declared(content: bytes) -> bytes:
    """The page converted to UTF-8, if it names a code page and is in it. Otherwise unchanged."""
    if (named := _CHARSET.search(content, 0, 4096)) and in_a_code_page(content):
        with suppress(LookupError, UnicodeError):
            name = codecs.lookup(named[1].decode()).name
            # As a browser does, since pages understate these.
            wider = {"iso8859-1": "cp1252", "ascii": "cp1252", "gb2312": "gb18030"}
            return content.decode(wider.get(name, name)).encode()
    return content


def sheets(text: str, budget: CellBudget) -> Iterator[Sheet]:
    """All of the page's tables as one sheet.

    A report's pages, and often its header, are tables of their own.
    """
    if "urn:schemas-microsoft-com:office:spreadsheet" in text[:4096] and "<Workbook" in text[:4096]:
        raise MalformedError("it is an XML spreadsheet. Open it and save it as xlsx or CSV")
    if not re.search("<t[dh]", text, re.IGNORECASE):
        raise MalformedError(
            "it is a web page or XML with no table in it. Save the roster as xlsx or CSV"
        )
    budget.foresee(2 * text.count("<"))  # a tag takes as long as two of a workbook's cells
    page = _Page(budget, dict(_A_CLASS.findall(text, 0, 4 * _CHUNK)))

    def count_filled() -> int:
        rows = re.finditer(r"<tr\b[^<>]*+>\s*+<td\b[^<>]*+>\s*+\w", text, re.IGNORECASE)
        return sum(1 for _ in rows)

    yield Sheet("", page.rows(text), page.merged, count_filled=count_filled)


@dataclass
class _Table:
    row: Row | None = None
    cell: list[str] | None = None
    pattern: str = ""
    column: int = 0
    covered: dict[int, int] = field(default_factory=dict)  # columns, and down to which row


class _Page:
    """An lxml parser target that collects a page's table rows.

    lxml calls start, end and data as it parses, having closed the tags that were left open.
    """

    def __init__(self, budget: CellBudget, styles: dict[str, str]) -> None:
        self.budget, self.styles, self.number = budget, styles, 0
        self.unseen = 0  # how deep inside something that a browser does not show
        self.tables = [_Table()]  # a page may be laid out with tables inside tables
        self.finished: list[Row] = []
        self.merged: list[Area] = []

    def rows(self, text: str) -> Iterator[Row]:
        target: Any = self
        parser = etree.HTMLParser(target=target)
        text = _PAGE_END.sub("", text)  # a report may be several pages joined end to end
        for at in range(0, len(text), _CHUNK):
            parser.feed(text[at : at + _CHUNK])
            yield from self.finished
            self.finished.clear()
        parser.close()
        yield from self.finished

    def start(self, tag: str, said: Mapping[str, str]) -> None:
        table = self.tables[-1]
        if tag in ("td", "th"):
            self._start_cell(table, said)
        elif tag == "tr":
            self._start_row(table)
        elif tag == "table":
            self.tables.append(_Table())
        elif tag in _BREAKS:
            self.data(" ")
        # A hidden row is read, as in a workbook, but not a sort key or a comment inside a cell.
        hidden = tag in ("span", "div") and table.cell is not None
        if self.unseen or tag in _UNSEEN or (hidden and _HIDDEN.search(said.get("style", ""))):
            self.unseen += 1

    def _start_row(self, table: _Table) -> Row:
        self._end_row(table)
        self.number += 1
        table.row, table.column = Row(self.number, []), 0
        return table.row

    def _start_cell(self, table: _Table, said: Mapping[str, str]) -> None:
        self._end_cell(table)
        row = table.row or self._start_row(table)
        first = table.column
        while table.covered.get(table.column, 0) >= row.number:
            table.column += 1
        across, down = _span(said, "colspan", MOST_COLUMNS), _span(said, "rowspan", MOST_ROWS)
        area = Area(row.number, table.column, row.number + down - 1, table.column + across - 1)
        self.budget.spend(area.right - first + 1)
        if across * down > 1:
            self.merged.append(area)
            table.covered |= dict.fromkeys(range(area.left, area.right + 1), area.bottom)
        style = f"{said.get('style', '')};{self.styles.get(said.get('class', ''), '')}"
        table.cell, table.pattern = [], web_numbers.pattern_in(style)

    def data(self, text: str) -> None:
        if (cell := self.tables[-1].cell) is not None and not self.unseen:
            cell.append(text)

    def end(self, tag: str) -> None:
        self.unseen = max(0, self.unseen - 1)
        if tag in ("td", "th"):
            self._end_cell(self.tables[-1])
        elif tag in ("tr", "table"):
            self._end_row(self.tables[-1])
            if tag == "table" and len(self.tables) > 1:
                self.tables.pop()

    def _end_cell(self, table: _Table) -> None:
        if table.row and table.cell is not None:
            text = "".join(table.cell).strip()
            if table.pattern:
                text = web_numbers.shown(text, table.pattern)
            table.row.put(table.column, text)
            table.cell, table.column = None, table.column + 1

    def _end_row(self, table: _Table) -> None:
        self._end_cell(table)
        if table.row and not is_blank(table.row.cells):
            self.finished.append(table.row)
        table.row = None

    def close(self) -> None:
        for table in reversed(self.tables):
            self._end_row(table)


def _span(said: Mapping[str, str], name: str, most: int) -> int:
    span = said.get(name, "").strip()
    return min(max(1, int(span[:9])), most) if span.isdecimal() else 1
