"""Reads a roster file into people and bad rows. It uses neither Django nor the database."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from games.core.errors import MalformedError, RefusedError, quoted
from games.files.text_files import in_a_code_page, read_text
from trainer.rosters import delimited, formats, headings, workbook
from trainer.rosters.answers import Answers, Layout
from trainer.rosters.cells import LARGEST_FILE, NotAsShown, Row, Table, check_count
from trainer.rosters.columns import Survey, survey
from trainer.rosters.dates import DateColumn, DatesInDoubtError
from trainer.rosters.formats import web_page
from trainer.rosters.headings import LABELS, NAMES
from trainer.rosters.not_people import is_not_a_person
from trainer.rosters.values import details
from trainer.rosters.vocabulary import key

_NOT_ROSTERS = {b"%PDF": "it is a PDF", b"MIME-Version:": "it is a single-file web page"}
_MARKUP = re.compile(r"\s*<[!?a-z]", re.IGNORECASE)
_WHOLE_WITH_DECIMALS = re.compile(r"\d+[.,]0*")
_MOST_NAMED = 20


@dataclass(frozen=True, slots=True)
class Entry:
    """One person's details from a roster, and the row that they came from."""

    row: int
    values: dict[str, str]  # only for the columns that the file has


@dataclass(frozen=True, order=True)
class BadRow:
    """A row that cannot be imported, and why."""

    row: int
    cause: str


@dataclass
class Roster:
    """What was read from a roster file: its people, its bad rows, and notes for the manager."""

    entries: list[Entry] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was assumed, or left out
    survey: Survey | None = None
    is_in_a_code_page: bool = False  # and does not say which
    dates_have_an_order: bool = False  # such as 3/4/27, where the day could be first or second


def read_roster(
    content: bytes,
    *,
    encoding: str = "",
    sheet: str = "",
    header_row: int | None = None,
    columns: Mapping[str, str] | None = None,
    remembered: Sequence[Layout] = (),
    date_order: str = "",
    family_name_first: bool = False,
) -> Roster:
    """Read a roster from a file's bytes.

    A fault of the whole file is raised. Faults of single rows are all collected.
    """
    answers, notes = Answers(header_row, columns or {}, remembered), list[str]()
    _check_kind(content)
    if formats.is_workbook(content):
        table, guessed = workbook.read_table(content, sheet.strip(), answers), False
    else:
        content = content if encoding else web_page.as_declared(content)
        text, guessed = read_text(content, encoding, notes), in_a_code_page(content)
        read = workbook.read_web_page if _MARKUP.match(text) else delimited.read_table
        table = read(text, answers)
    made = survey(table, answers, notes)
    notes += _header_notes(table)
    notes += _column_notes(made, family_name_first)
    roster = Roster(notes=notes, survey=made, is_in_a_code_page=guessed)
    dates = DateColumn(date_order, table.epoch)
    left_out = _sort_rows(table, made, roster, dates, family_name_first)
    check_count(len(roster.entries) + len(roster.bad_rows))
    if dates.doubt:
        raise DatesInDoubtError(dates.doubt)
    roster.notes += dates.notes
    roster.dates_have_an_order = dates.has_an_order
    if not roster.entries and not roster.bad_rows:
        raise MalformedError(f"it has nobody below the header in row {table.header.number}")
    if left_out:
        rows = [f"row {row.number} ({_shown(row)})" for row in left_out]
        roster.notes.append(
            f"These rows were left out, because they are not people: {_listed(rows)}."
        )
    return roster


def _check_kind(content: bytes) -> None:
    if len(content) > LARGEST_FILE:
        raise MalformedError(f"it is larger than {LARGEST_FILE // 2**20} MB. Split it into parts")
    for start, cause in _NOT_ROSTERS.items():
        if content.startswith(start):
            raise MalformedError(f"{cause}. Save the roster as xlsx or CSV")


def _listed(items: list[str]) -> str:
    more = f" and {len(items) - _MOST_NAMED:,} more" if len(items) > _MOST_NAMED else ""
    return ", ".join(items[:_MOST_NAMED]) + more


def _header_notes(table: Table) -> list[str]:
    notes, header = [], table.header
    if table.other_sheets:
        others = _listed(list(map(quoted, table.other_sheets)))
        notes.append(f"The sheet {quoted(table.sheet)} was read, and not {others}.")
    if header.number and not headings.is_header(header):
        notes.append(f"Row {header.number} ({_shown(header)}) is used for the headings.")
    return notes


def _shown(row: Row) -> str:
    return quoted(", ".join(row.filled))


def _column_notes(made: Survey, family_name_first: bool) -> list[str]:
    notes, chosen, below = [], made.chosen, made.first_rows
    unused = [
        made.title(at)
        for at, heading in enumerate(made.header.cells)
        if at not in chosen.values() and (heading or any(row.at(at) for row in below))
    ]
    if unused:
        notes.append(f"These columns were left out: {_listed(unused)}.")
    if "full_name" not in chosen:
        lacking = [LABELS[name] for name in ("first_name", "last_name") if name not in chosen]
        notes += [f"No column was recognized as the {label}." for label in lacking]
    elif made.has_one_name_column:
        half = "last_name" if family_name_first else "first_name"
        notes.append(
            'Names are in one column. "Last, First" is split at the comma. In any other name, '
            f"the first word is taken as the {LABELS[half]}."
        )
    return notes


def _sort_rows(
    table: Table, made: Survey, roster: Roster, dates: DateColumn, family_name_first: bool
) -> list[Row]:
    """Sort the rows into the roster's entries and bad rows, and return the rest."""
    chosen = {name: made.chosen[name] for name in LABELS if name in made.chosen}
    # Brightspace keeps an ID's zeros by putting a # before it.
    guard = "#" if key(made.header.at(chosen["employee_id"])) == "orgdefinedid" else ""
    left_out = [
        row for row in table.top if row.number < made.header.number and row not in made.header_rows
    ]
    first_rows: dict[str, int] = {}
    not_as_shown: list[str] = []
    for row in _draining(table.rows):
        cells = {name: row.at(column) for name, column in chosen.items()}
        if guard and cells["employee_id"].startswith(guard):
            cells["employee_id"] = cells["employee_id"].removeprefix(guard)
        if _repeats_the_header(row, cells["employee_id"], made):
            continue
        name = " ".join(cell for each, cell in cells.items() if each in NAMES and cell)
        email = cells.get("email", "")
        if is_not_a_person(cells["employee_id"], name, email, row.at(0), len(first_rows)):
            left_out.append(row)
            continue
        try:
            _check_width(row, table)
            read_date = partial(dates.read, row=row.number)
            values = details(cells, read_date, family_name_first=family_name_first)
            first = first_rows.setdefault(values["employee_id"].casefold(), row.number)
            if first != row.number:
                raise MalformedError(
                    f"the employee ID {quoted(values['employee_id'])} is also in row {first}"
                )
            roster.entries.append(Entry(row.number, values))
            not_as_shown += [
                f"row {row.number} ({quoted(cell)})"
                for each, cell in cells.items()
                if isinstance(cell, NotAsShown) and each != "license_expires"
            ]
        except RefusedError as refusal:
            roster.bad_rows.append(BadRow(row.number, str(refusal)))
    roster.notes += _number_notes(not_as_shown, roster.entries)
    return left_out


def _number_notes(not_as_shown: list[str], entries: list[Entry]) -> list[str]:
    notes = []
    if not_as_shown:
        notes.append(
            "The number format of some cells could not be followed, so they were read like this: "
            f"{_listed(not_as_shown)}. If that is wrong, format them as text and type them again."
        )
    ids = (entry.values["employee_id"] for entry in entries)
    # Excel's Number button adds two decimal places, which people seldom mean as part of an ID.
    if example := next(filter(_WHOLE_WITH_DECIMALS.fullmatch, ids), ""):
        notes.append(
            f"Employee IDs are read as the spreadsheet shows them, such as {quoted(example)}. "
            "If the decimal places are not part of the ID, remove them from the column's format."
        )
    return notes


def _draining(rows: list[Row]) -> Iterator[Row]:
    """Yield the rows while emptying the list, so that a long roster is not held twice."""
    rows.reverse()
    while rows:
        yield rows.pop()


def _repeats_the_header(row: Row, employee_id: str, made: Survey) -> bool:
    """Whether the row repeats the header, as on each printed page.

    A header with other columns is refused, since everyone below it would be misread.
    """
    if any(map(str.isdecimal, employee_id)) and employee_id not in made.header.cells:
        return False
    if any(row.filled == each.filled for each in made.header_rows):
        return True
    if not headings.is_header(row):
        return bool(employee_id) and employee_id == made.header.at(made.chosen["employee_id"])
    here, there = headings.candidates(row), headings.candidates(made.header)
    if any(here[name][0][1] != there[name][0][1] for name in here.keys() & there.keys()):
        raise MalformedError(
            f"row {row.number} starts another list, with other columns. Import each by itself"
        )
    return True


def _check_width(row: Row, table: Table) -> None:
    if table.can_slip and "".join(row.cells[len(table.header.cells) :]).strip():
        raise MalformedError(
            "it has more cells than the header. Put quotation marks around any value "
            "that has the separator in it"
        )
