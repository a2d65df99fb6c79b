"""Reads xlsx workbooks, from Excel 2007 on, including Strict Open XML."""

import posixpath
import re
from collections.abc import Iterator
from functools import partial

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.utils.escape import unescape

from trainer.rosters.cells import NOT_CALCULATED, Area, CellBudget, Dated, Row, Sheet, is_blank
from trainer.rosters.formats import numbers
from trainer.rosters.formats.archive import Archive, Element, local
from trainer.rosters.formats.patterns import UNKNOWN

_HAS_VALUE = rb"[<:][vt]>[^<\s]"


def sheets(archive: Archive, budget: CellBudget) -> Iterator[Sheet]:
    [book] = [path for kind, path in _links(archive, "").values() if kind == "officeDocument"]
    links = _links(archive, book)
    workbook = _Workbook(archive, dict(links.values()), budget)
    for sheet in archive.elements(book, "workbookPr", "sheet"):
        if sheet.get("date1904") in ("1", "true"):  # the workbook's properties come first
            workbook.epoch = MAC_EPOCH
        said = {local(name): value for name, value in sheet.items()}
        kind, path = links.get(said.get("id", ""), ("", ""))
        if kind == "worksheet":
            merged: list[Area] = []
            count = partial(archive.rows_with, path, b"row>", _HAS_VALUE)
            visible = said.get("state", "visible") == "visible"
            rows = workbook.rows(path, merged)
            yield Sheet(_decoded(said["name"]), rows, merged, visible, count, workbook.epoch)


def _links(archive: Archive, part: str) -> dict[str, tuple[str, str]]:
    """The kind and path of each part that this one points to."""
    folder, name = posixpath.split(part)
    return {
        link.get("Id"): (
            posixpath.basename(link.get("Type")),
            posixpath.normpath(posixpath.join("/", folder, link.get("Target"))).lstrip("/"),
        )
        for link in archive.elements(
            posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"
        )
    }


class _Workbook:
    def __init__(self, archive: Archive, paths: dict[str, str], budget: CellBudget) -> None:
        self.archive, self.budget = archive, budget
        self.patterns = self._patterns(paths.get("styles", ""))
        self.epoch = WINDOWS_EPOCH
        self.strings: list[str] = []
        self.more_strings = map(_text, archive.elements(paths.get("sharedStrings", ""), "si"))

    def _patterns(self, styles: str) -> dict[str, str]:
        """Each style's number format, by the number that a cell calls it."""
        codes, patterns = dict(BUILTIN_FORMATS), dict[str, str]()
        found = self.archive.elements(styles, "numFmt", "xf", "cellStyle", "dxf")
        for each in found if self.archive.has(styles) else ():
            self.budget.spend(1)
            within = local(each.getparent().tag)
            if within == "numFmts":
                codes[int(each.get("numFmtId"))] = _decoded(each.get("formatCode", ""))
            elif within == "cellXfs":
                patterns[str(len(patterns))] = codes.get(int(each.get("numFmtId", 0)), UNKNOWN)
        return patterns

    def rows(self, path: str, merged: list[Area]) -> Iterator[Row]:
        self.budget.foresee(self.archive.count(path, b"<row", b"<c ", b"<c>", b"<c/"))
        number = 0
        # Each email address may have a hyperlink, named here so that they do not pile up.
        for each in self.archive.elements(path, "row", "mergeCell", "hyperlink"):
            self.budget.spend(1)
            if (tag := local(each.tag)) == "mergeCell":
                left, top, right, bottom = (at or 1 for at in range_boundaries(each.get("ref")))
                merged.append(Area(top, left - 1, bottom, right - 1))
            elif tag == "row":
                last, number = number, int(float(each.get("r", number + 1)))
                self.budget.spend(number - last - 1)
                if len(each) and not is_blank((row := self._row(number, each)).cells):
                    yield row

    def _row(self, number: int, cells: Element) -> Row:
        row, column = Row(number, []), 0
        for cell in cells:
            place = cell.get("r")
            column = column_index_from_string(place.rstrip("0123456789")) if place else column + 1
            if len(cell):
                row.put(column - 1, self._shown(cell))
        self.budget.spend(max(len(cells), len(row.cells)))
        return row

    def _shown(self, cell: Element) -> str:
        kind, pattern = cell.get("t"), self.patterns.get(cell.get("s", "0"), "General")
        inside = {local(each.tag): each for each in cell}
        value = inside["v"].text if "v" in inside else None
        if "is" in inside:
            return numbers.shown_text(_text(inside["is"]), pattern)
        if not value:
            # Programs other than Excel save a formula without its result, which is not a blank.
            has_result = "f" not in inside or (kind == "str" and "v" in inside)
            return "" if has_result else _constant(_decoded(inside["f"].text or ""))
        match kind:
            case "s":
                return numbers.shown_text(self._shared(int(value)), pattern)
            case "b":  # what Excel makes of the surname True
                return str(value in ("1", "true"))
            case "d":
                return Dated(value.partition("T")[0] or value)
            case "n" | None:
                return numbers.shown(float(value), pattern, self.epoch)
        return numbers.shown_text(_decoded(value), pattern)

    def _shared(self, index: int) -> str:
        while index >= len(self.strings):
            self.budget.spend(1)
            self.strings.append(next(self.more_strings))
        return self.strings[index]


def _text(string: Element) -> str:
    """A string element's text, without the phonetic guide that Japanese Excel adds."""
    runs = (each if local(each.tag) == "r" else (each,) for each in string)
    return _decoded(*(each.text or "" for run in runs for each in run if local(each.tag) == "t"))


def _decoded(*runs: str) -> str:
    """The runs joined, with their _xHHHH_ escapes decoded.

    Any character may be written that way. The escapes are UTF-16 units, so some come in pairs.
    """
    if "_x" not in (text := "".join(runs)):
        return text
    units = "".join(map(unescape, runs)).encode("utf-16-le", "surrogatepass")
    return units.decode("utf-16-le", "replace")


def _constant(formula: str) -> str:
    return f"={formula}" if re.fullmatch(r'"[^"]*"', formula) else NOT_CALCULATED
