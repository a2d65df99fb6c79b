"""Turns one row into one person's details, or gives every reason that it cannot."""

import re
from collections.abc import Callable, Mapping

from games.core.errors import MalformedError, quoted
from games.files.text_files import unquoted
from trainer.common.fields import sentence
from trainer.rosters import names
from trainer.rosters.cells import A_DATE, NOT_CALCULATED, ROUNDED, Dated, Formatted
from trainer.rosters.dates import DateColumn
from trainer.rosters.headings import LABELS, NAMES
from trainer.rosters.vocabulary import AT_WORK

LONGEST = {
    "employee_id": 40,
    "first_name": 150,
    "last_name": 150,
    "full_name": 150,
    "email": 254,
    "training_class": 80,
    "room": 80,
    "shift": 40,
    "license_number": 40,
    "license_expires": 80,
}
_IDS = ("employee_id", "license_number")
# What people and databases write in place of a blank.
_NOTHING = re.compile(
    r"#?n[./]?a\.?|none|null|tbd|pending|unknown|not applicable|[-–—/ ]*"
    r"|(?:0000-00-00|0001-01-01|1899-12-30|1900-01-01)(?:[ T]00:00.*)?",
    re.IGNORECASE,
)
_UNREADABLE = {
    A_DATE: "the {label} is a date. Format the column as text and type it again",
    NOT_CALCULATED: "the {label} is a formula with no saved result. Open the file and save it",
    ROUNDED: "the {label} is a number too long for Excel. Format the column as text and retype it",
}
_EXCEL_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!|#+)")
_NOT_SHOWN = re.compile("[\ufffd\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_GARBLED = re.compile(f"{_NOT_SHOWN.pattern}|[ÃÂ][\xa1-\xbf‰€œ‘“–]|á[º»]")
_REWRITTEN_NUMBER = re.compile(r"\d([.,]\d+)?E[+-]\d+|\d+[.,]0+|\d{1,3}(,\d{3})+", re.IGNORECASE)
_EMAIL = re.compile(r'[^\s@,;<>"]+@[^\s@,;<>".]+(\.[^\s@,;<>".]+)+')
_WRAPPED_EMAIL = re.compile(r"mailto:(.*)|[^<@]*<(.*)>", re.IGNORECASE)


def details(
    cells: Mapping[str, str],
    read_date: Callable[[str], str] = lambda cell: DateColumn().read(cell, 0),
    *,
    family_name_first: bool = False,
) -> dict[str, str]:
    values = {name: str(unquoted(cell)) for name, cell in cells.items()}
    for name in values.keys() & {*_IDS, "license_expires"}:
        values[name] = values[name].removeprefix("'").strip()
    for name in values.keys() & AT_WORK:
        if _NOTHING.fullmatch(values[name]):
            values[name] = ""
    if wrapped := _WRAPPED_EMAIL.fullmatch(values.get("email", "")):
        values["email"] = wrapped[1] or wrapped[2] or ""
    faults = {name: _fault(name, value, cells[name]) for name, value in values.items()}
    if (expiry := values.get("license_expires")) and not faults["license_expires"]:
        cell = cells["license_expires"]
        try:
            values["license_expires"] = read_date(cell if isinstance(cell, Dated) else expiry)
        except MalformedError as fault:
            faults["license_expires"] = str(fault)
    causes = list(filter(None, faults.values()))
    name = " ".join(filter(None, map(values.get, sorted(NAMES))))
    if not names.has_letters(name):
        causes.append(f"the name {quoted(name)} has no letters" if name else "the name is missing")
    if causes:
        raise MalformedError(" ".join(map(sentence, causes)).removesuffix("."))
    if "full_name" in values:
        known = values.get("first_name", ""), values.get("last_name", "")
        values["first_name"], values["last_name"] = names.halves(
            values.pop("full_name"), *known, family_name_first=family_name_first
        )
    return values


def _fault(name: str, value: str, cell: str) -> str:
    label = LABELS[name]
    if not value:
        return "the employee ID is missing" if name == "employee_id" else ""
    if name == "license_expires" and value == A_DATE:
        return f"the {label} is not on the calendar. Type it again"
    # A shift may be named for the time at which it starts.
    is_in_place = name == "license_expires" or (name == "shift" and ":" in value)
    if isinstance(cell, Dated) and not is_in_place:
        value = A_DATE
    if value in _UNREADABLE:
        return _UNREADABLE[value].format(label=label)
    if len(value) > LONGEST[name]:
        return f"the {label} is longer than {LONGEST[name]} characters"
    if _EXCEL_ERROR.fullmatch(value):
        return f"the {label} is the spreadsheet error {value}"
    # Excel writes "?" for each letter that its code page lacks.
    if _GARBLED.search(value) or (
        "?" in value and name not in ("training_class", "license_expires")
    ):
        shown = quoted(_NOT_SHOWN.sub("\ufffd", value))
        return (
            f"the {label} {shown} has lost or garbled letters. "
            "Save the original as CSV UTF-8 or xlsx"
        )
    # Text such as 417.0 is what a program made of an ID, but a cell's format is someone's choice.
    if name in _IDS and not isinstance(cell, Formatted) and _REWRITTEN_NUMBER.fullmatch(value):
        return f"the {label} {quoted(value)} was rewritten as a number. Format the column as text"
    if name == "email" and not _EMAIL.fullmatch(value):
        return f"the {label} {quoted(value)} is not an email address. Correct it or leave it blank"
    return ""
