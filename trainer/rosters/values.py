"""Turns one row into one person's details, or gives every reason that it cannot."""

import re
from collections.abc import Mapping

from games.core.errors import MalformedError, quoted
from games.files.text_files import unquoted
from trainer.common.fields import sentence
from trainer.rosters import names
from trainer.rosters.cells import A_DATE, NOT_CALCULATED, ROUNDED, Formatted
from trainer.rosters.headings import LABELS, NAMES

LONGEST = {
    "employee_id": 40,
    "first_name": 150,
    "last_name": 150,
    "full_name": 150,
    "email": 254,
    "training_class": 80,
}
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


def details(cells: Mapping[str, str]) -> dict[str, str]:
    values = {name: str(unquoted(cell)) for name, cell in cells.items()}
    values["employee_id"] = values["employee_id"].removeprefix("'").strip()
    if wrapped := _WRAPPED_EMAIL.fullmatch(values.get("email", "")):
        values["email"] = wrapped[1] or wrapped[2] or ""
    causes = [
        cause
        for name, value in values.items()
        if (cause := _fault(name, value, isinstance(cells[name], Formatted)))
    ]
    name = " ".join(filter(None, map(values.get, sorted(NAMES))))
    if not names.has_letters(name):
        causes.append(f"the name {quoted(name)} has no letters" if name else "the name is missing")
    if causes:
        raise MalformedError(" ".join(map(sentence, causes)).removesuffix("."))
    if "full_name" in values:
        known = values.get("first_name", ""), values.get("last_name", "")
        values["first_name"], values["last_name"] = names.halves(values.pop("full_name"), *known)
    return values


def _fault(name: str, value: str, is_formatted: bool) -> str:
    label = LABELS[name]
    if not value:
        return "the employee ID is missing" if name == "employee_id" else ""
    if value in _UNREADABLE:
        return _UNREADABLE[value].format(label=label)
    if len(value) > LONGEST[name]:
        return f"the {label} is longer than {LONGEST[name]} characters"
    if _EXCEL_ERROR.fullmatch(value):
        return f"the {label} is the spreadsheet error {value}"
    # Excel writes "?" for each letter that its code page lacks.
    if _GARBLED.search(value) or ("?" in value and name != "training_class"):
        shown = quoted(_NOT_SHOWN.sub("\ufffd", value))
        return (
            f"the {label} {shown} has lost or garbled letters. "
            "Save the original as CSV UTF-8 or xlsx"
        )
    # Text such as 417.0 is what a program made of an ID, but a cell's format is someone's choice.
    if name == "employee_id" and not is_formatted and _REWRITTEN_NUMBER.fullmatch(value):
        return f"the {label} {quoted(value)} was rewritten as a number. Format the column as text"
    if name == "email" and not _EMAIL.fullmatch(value):
        return f"the {label} {quoted(value)} is not an email address. Correct it or leave it blank"
    return ""
