"""A roster file becomes people and bad rows. Nothing here knows of Django or the database."""

import re
from dataclasses import dataclass, field

from games.errors import MalformedError, RefusedError, quoted
from trainer.rosters import delimited, headings, workbook
from trainer.rosters.cells import LARGEST_FILE, Row, Table
from trainer.rosters.code_pages import read_text
from trainer.rosters.headings import LABELS

LONGEST = {
    "employee_id": 40,
    "first_name": 150,
    "last_name": 150,
    "full_name": 150,
    "email": 254,
    "training_class": 80,
}
_NOT_ROSTERS = {
    b"\xd0\xcf\x11\xe0": "it is an old .xls workbook, or has a password",
    b"%PDF": "it is a PDF",
    b"<": "it is a web page or XML, whatever its name says",
}
_UNREADABLE = {
    workbook.A_DATE: "is a date; format the column as text and type it again",
    workbook.NOT_CALCULATED: "is a formula with no saved result; open the file and save it",
    workbook.ROUNDED: "is a number too long for Excel; format the column as text and type it again",
}
_EXCEL_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!|#+)")
_GARBLED = re.compile("[\ufffd\x00-\x1f\x7f-\x9f\ud800-\udfff]|[ÃÂ][\xa1-\xbf‰€œ‘“–]|á[º»]")
_REWRITTEN_NUMBER = re.compile(r"\d([.,]\d+)?E[+-]\d+|\d+[.,]0+|\d{1,3}(,\d{3})+", re.IGNORECASE)
_EMAIL = re.compile(r'[^\s@,;<>"]+@[^\s@,;<>".]+(\.[^\s@,;<>".]+)+')
_WRAPPED_EMAIL = re.compile(r"mailto:(.*)|[^<@]*<(.*)>", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    row: int
    values: dict[str, str]  # only for the columns that the file has


@dataclass(frozen=True, order=True)
class BadRow:
    row: int
    cause: str


@dataclass
class Roster:
    entries: list[Entry] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # what was assumed, or left out


def read_roster(content: bytes, *, encoding: str = "", sheet: str = "") -> Roster:
    """A fault of the whole file is raised. Faults of single rows are all collected."""
    roster = Roster()
    table = _table(content, encoding, sheet.strip(), roster.notes)
    columns = headings.columns(table.header)
    roster.notes += _column_notes(table, columns)
    id_column, first_rows = columns["employee_id"], dict[str, int]()
    for row in table.rows:
        if row.at(id_column) == table.header.at(id_column):  # repeated on each printed page
            continue
        try:
            values = _values(row, table, columns)
            first = first_rows.setdefault(values["employee_id"].casefold(), row.number)
            if first != row.number:
                raise MalformedError(
                    f"the employee ID {quoted(values['employee_id'])} is also in row {first}"
                )
            roster.entries.append(Entry(row.number, values))
        except RefusedError as refusal:
            roster.bad_rows.append(BadRow(row.number, str(refusal)))
    if not roster.entries and not roster.bad_rows:
        raise MalformedError(f"it has nobody below the header in row {table.header.number}")
    return roster


def _table(content: bytes, encoding: str, sheet: str, notes: list[str]) -> Table:
    if len(content) > LARGEST_FILE:
        raise MalformedError(f"it is larger than {LARGEST_FILE // 2**20} MB; split it into parts")
    if content.startswith(b"PK\x03\x04"):
        return workbook.read_table(content, sheet)
    for start, cause in _NOT_ROSTERS.items():
        if content.startswith(start):
            raise MalformedError(f"{cause}; save the roster as xlsx or CSV, with no password")
    return delimited.read_table(read_text(content, encoding, notes))


def _column_notes(table: Table, columns: dict[str, int]) -> list[str]:
    notes, header = [], table.header
    unused = [header.at(at) for at in range(len(header.cells[:500])) if at not in columns.values()]
    if named := [quoted(heading) for heading in unused if heading]:
        more = f" and {len(named) - 20} more" if len(named) > 20 else ""
        notes.append(f"Columns left out: {', '.join(named[:20])}{more}.")
    if "full_name" in columns:
        notes.append(
            'Names are in one column. "Last, First" is split at the comma; in any other name, '
            "the first word is taken as the first name."
        )
    else:
        lacking = [LABELS[name] for name in ("first_name", "last_name") if name not in columns]
        notes += [f"No column was recognised as the {label}." for label in lacking]
    return notes


def _values(row: Row, table: Table, columns: dict[str, int]) -> dict[str, str]:
    if table.can_slip and "".join(row.cells[len(table.header.cells) :]).strip():
        raise MalformedError(
            "it has more cells than the header; put quotation marks round any value "
            "that has the separator in it"
        )
    values = {name: row.at(columns[name]) for name in LABELS if name in columns}
    values["employee_id"] = values["employee_id"].removeprefix("'").strip()
    if wrapped := _WRAPPED_EMAIL.fullmatch(values.get("email", "")):
        values["email"] = wrapped[1] or wrapped[2] or ""
    causes = [
        f"the {LABELS[name]} {cause}"
        for name, value in values.items()
        if (cause := _fault(name, value))
    ]
    if "full_name" in values:
        values["first_name"], values["last_name"] = _split(values.pop("full_name"))
    if not values.get("first_name") and not values.get("last_name"):
        causes.append("the name is missing")
    if causes:
        raise MalformedError("; ".join(causes))
    return values


def _fault(name: str, value: str) -> str:
    if not value:
        return "is missing" if name == "employee_id" else ""
    if value in _UNREADABLE:
        return _UNREADABLE[value]
    if len(value) > LONGEST[name]:
        return f"is longer than {LONGEST[name]} characters"
    if _EXCEL_ERROR.fullmatch(value):
        return f"is the spreadsheet error {value}"
    # Excel writes "?" for each letter that its code page lacks.
    if _GARBLED.search(value) or ("?" in value and name != "training_class"):
        shown = quoted("".join(each if each.isprintable() else "\ufffd" for each in value))
        return f"{shown} has lost or garbled letters; save the original as CSV UTF-8 or xlsx"
    if name == "employee_id" and _REWRITTEN_NUMBER.fullmatch(value):
        return f"{quoted(value)} was rewritten as a number; format the column as text"
    if name == "email" and not _EMAIL.fullmatch(value):
        return f"{quoted(value)} is not an email address; correct it or leave it blank"
    return ""


def _split(name: str) -> tuple[str, str]:
    before, comma, after = (part.strip() for part in name.rpartition(","))
    if comma and after.rstrip(".").lower() not in ("jr", "sr", "ii", "iii", "iv"):
        return after, before
    if "," in before:  # "Last, First, Jr."
        last, _, first = name.partition(",")
        return first.strip(), last.strip()
    first, _, last = name.partition(" ")
    return first, last
