"""The one sheet of a workbook that holds the roster."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice

from games.errors import MalformedError, RefusedError, either, quoted
from trainer.moved import moved
from trainer.rosters import formats, headings
from trainer.rosters.answers import Answers
from trainer.rosters.cells import (
    HEADER_WITHIN,
    MOST_COLUMNS,
    CellBudget,
    Row,
    Sheet,
    Table,
    check_rows,
    within_limit,
)
from trainer.rosters.formats import web_page

moved(__name__, "trainer.rosters.cells", "A_DATE", "NOT_CALCULATED", "ROUNDED")

_MOST_SHEETS = 200


class SheetInDoubtError(MalformedError):
    titles: list[str]


def read_table(content: bytes, sheet: str, answers: Answers | None = None) -> Table:
    budget = CellBudget()
    with _as_damage():
        return _roster(formats.sheets(content, budget), sheet, answers or Answers(), budget)


def read_web_page(text: str, answers: Answers) -> Table:
    budget = CellBudget()
    with _as_damage():
        return _roster(web_page.sheets(text, budget), "", answers, budget)


@contextmanager
def _as_damage() -> Iterator[None]:
    try:
        yield
    except RefusedError:
        raise
    except Exception as error:  # whatever the zip, XML and xls readers raise
        raise MalformedError(
            "it is damaged, or is not a workbook; open it and save it again as xlsx or CSV"
        ) from error


def _roster(sheets: Iterator[Sheet], wanted: str, answers: Answers, budget: CellBudget) -> Table:
    titles, known, unknown = list[str](), list[Table](), list[Table]()
    for sheet in islice(sheets, _MOST_SHEETS):
        titles.append(sheet.title)
        looked_at = sheet.title.strip().casefold() == wanted.casefold() if wanted else sheet.visible
        if not looked_at or not (top := list(islice(sheet.rows, HEADER_WITHIN))):
            continue
        header = headings.find(top, answers)
        is_known = headings.certainty(header, answers)[0]
        if is_known and (top[-1].number > header.number or len(top) == HEADER_WITHIN):
            known.append(_table(sheet, top, header, budget))
        elif is_known or not answers.columns or unknown:
            # The first rows are enough to ask about.
            unknown.append(Table(header, [], can_slip=False, top=top, sheet=sheet.title))
        else:
            unknown.append(_table(sheet, top, header, budget))
    if wanted and wanted.casefold() not in (each.strip().casefold() for each in titles):
        raise _which_sheet(f"it has no sheet named {quoted(wanted)}; use", titles)
    lists = [each for each in unknown if len(each.top) > 1 and len(each.top[-1].cells) > 1]
    found = known or [each for each in unknown if headings.is_header(each.header)][:1] or lists
    if len(found) > 1:
        cause = "has a roster" if known else "could be the roster"
        raise _which_sheet(
            f"more than one sheet {cause}; name the sheet:", [t.sheet for t in found]
        )
    if not found and not unknown:
        raise headings.no_header(None)
    return (found or unknown)[0]


def _which_sheet(cause: str, titles: list[str]) -> SheetInDoubtError:
    doubt = SheetInDoubtError(f"{cause} {either(map(quoted, titles[:10]))}")
    doubt.titles = titles
    return doubt


def _table(sheet: Sheet, top: list[Row], header: Row, budget: CellBudget) -> Table:
    check_rows(sheet.count_filled() - HEADER_WITHIN)
    body = within_limit(row for row in chain(top, sheet.rows) if row.number > header.number)
    header = Row(header.number, header.cells.copy())
    rows = {row.number: row for row in body} if sheet.merged else {}
    for area in sheet.merged:
        if area.left >= MOST_COLUMNS:
            continue
        if area.top <= header.number <= area.bottom:  # a heading over several columns
            budget.spend(right := min(area.right, MOST_COLUMNS))
            for column in range(area.left + 1, right + 1):
                header.put(column, header.at(column) or header.at(area.left))
        elif area.top in rows:  # a class merged down beside its members belongs to each of them
            budget.spend((area.bottom - area.top) * (area.left + 1))
            for row in filter(None, map(rows.get, range(area.top + 1, area.bottom + 1))):
                row.put(area.left, rows[area.top].at(area.left))
    return Table(header, body, can_slip=False, top=top, sheet=sheet.title)
