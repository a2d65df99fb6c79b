"""Finds and reads the one sheet of a workbook that holds the roster."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain, islice

from games.core.errors import MalformedError, RefusedError, either, quoted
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
    widest,
    within_limit,
)
from trainer.rosters.formats import web_page
from trainer.rosters.headings import NAMES

_MOST_SHEETS = 200


class SheetInDoubtError(MalformedError):
    """The roster's sheet cannot be chosen without asking. `titles` lists the choices."""

    cause: str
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
            "it is damaged, or is not a workbook. Open it and save it again as xlsx or CSV"
        ) from error


def _roster(sheets: Iterator[Sheet], wanted: str, answers: Answers, budget: CellBudget) -> Table:
    titles, known, unknown, bare = list[str](), list[Table](), list[Table](), list[Table]()
    for sheet in islice(sheets, _MOST_SHEETS):
        titles.append(sheet.title)
        looked_at = sheet.title.strip().casefold() == wanted.casefold() if wanted else sheet.visible
        if not looked_at or not (top := list(islice(sheet.rows, HEADER_WITHIN))):
            continue
        header = headings.find(top, answers)
        glance = Table(header, [], can_slip=False, top=top, sheet=sheet.title)
        if widest(top) < 2 or (top[-1].number <= header.number and len(top) < HEADER_WITHIN):
            bare.append(glance)
        elif headings.certainty(header, top, answers)[0]:
            known.append(_table(sheet, top, header, budget))
        else:  # its first rows are enough to ask about
            unknown.append(_table(sheet, top, header, budget) if answers.columns else glance)
    if wanted and wanted.casefold() not in (each.strip().casefold() for each in titles):
        raise _which_sheet(f"it has no sheet named {quoted(wanted)}", titles)
    if known or unknown:
        return _one_of(known, unknown)
    if not bare:
        raise headings.no_header(None)
    return max(bare, key=lambda each: headings.likeness(each.header))


def _one_of(known: list[Table], unknown: list[Table]) -> Table:
    found = known or unknown
    # A list of courses also has "ID" and "Name", so those alone do not settle it.
    if known and not any(headings.has_a_plain_id(each.header) for each in known):
        found = known + [
            each for each in unknown if NAMES & headings.candidates(each.header).keys()
        ]
    if len(found) > 1:
        titles = [each.sheet for each in found]
        raise _which_sheet("more than one sheet could be the roster", titles)
    others = tuple(each.sheet for each in unknown if each is not found[0])
    return replace(found[0], other_sheets=others)


def _which_sheet(cause: str, titles: list[str]) -> SheetInDoubtError:
    doubt = SheetInDoubtError(f"{cause}. Use {either(map(quoted, titles[:10]))}")
    doubt.cause, doubt.titles = cause, titles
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
    return Table(header, body, can_slip=False, top=top, sheet=sheet.title, epoch=sheet.epoch)
