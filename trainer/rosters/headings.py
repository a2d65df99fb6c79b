"""Which row is the header, and which column is which."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import islice

from games.errors import MalformedError, quoted
from trainer.rosters.cells import HEADER_WITHIN, Row

LABELS = {
    "employee_id": "employee ID",
    "first_name": "first name",
    "last_name": "last name",
    "full_name": "name",
    "email": "email",
    "training_class": "class",
}
_NAMES = {"first_name", "last_name", "full_name"}
_MOST_COLUMNS = 500

_STAFF = ("employee", "emp", "empl", "ee", "staff", "teammember", "tm", "trainee", "dealer")
_WHO = (*_STAFF, "associate", "worker", "personnel", "payroll", "person", "student", "badge")
_NUMBER = ("id", "no", "nr", "num", "nbr", "number", "code", "idno", "idnumber")
_OWN = ("", "legal", *_WHO)
_MAIL = ("email", "emailaddress", "mail")


def _joined(starts: Iterable[str], *ends: str) -> list[str]:
    return [start + end for start in starts for end in ends]


# Each field's plain headings, then the vague ones that count only when it has no plain one.
_SPELLINGS = {
    "employee_id": (_joined(_WHO, *_NUMBER), ["id", "idno", "idnumber", "badge", "eid", "fileno"]),
    "first_name": (
        _joined(_OWN, "firstname", "firstnames", "givenname", "givennames", "forename"),
        ["first", "fname", "given", "forenames", "namefirst"],
    ),
    "last_name": (
        _joined(_OWN, "lastname", "surname", "familyname"),
        ["last", "lname", "family", "namelast"],
    ),
    "full_name": (
        _joined(_OWN, "name", "fullname", "namelastfirst", "lastnamefirstname"),
        ["employee", "trainee", "dealer", "teammember", "displayname", "lastfirst"],
    ),
    "email": (
        _joined(("work", "business", "company", *_OWN), *_MAIL),
        _joined(("personal", "home", "contact", "primary"), *_MAIL),
    ),
    "training_class": (
        _joined(("", "training"), "class", "classname", "cohort", "cohortname"),
        _joined(("", "training"), "group", "groupname", "course", "intake"),
    ),
}
_MEANINGS = {
    heading: (field, rank)
    for field, ranks in _SPELLINGS.items()
    for rank, headings in enumerate(ranks)
    for heading in headings
}


def _meaning(heading: str) -> tuple[str, int] | None:
    text = unicodedata.normalize("NFKD", heading[:80]).casefold().replace("#", "no")
    spellings = (text, re.sub(r"\(.*\)", "", text))  # such as "Email (optional)"
    keys = (re.sub(r"[\W_]", "", each) for each in spellings)
    return next((_MEANINGS[key] for key in keys if key in _MEANINGS), None)


def _candidates(row: Row) -> dict[str, list[tuple[int, int]]]:
    found: dict[str, list[tuple[int, int]]] = {}
    for column, cell in enumerate(row.cells[:_MOST_COLUMNS]):
        if cell and (meaning := _meaning(cell)):
            found.setdefault(meaning[0], []).append((meaning[1], column))
    return found


def likeness(row: Row | None) -> tuple[bool, int]:
    """Whether a row would do as the header, and how many fields it names."""
    fields = set(_candidates(row)) if row else set()
    return "employee_id" in fields and bool(fields & _NAMES), len(fields)


def is_header(row: Row | None) -> bool:
    return likeness(row)[0]


def likeliest(rows: Iterable[Row]) -> Row | None:
    """Reads no further than the header. Failing one, gives the nearest thing to it."""
    seen = []
    for row in islice(rows, HEADER_WITHIN):
        if is_header(row):
            return row
        seen.append(row)
    return max(seen, key=likeness, default=None)


def no_header(nearest: Row | None) -> MalformedError:
    if not nearest:
        return MalformedError("it is empty")
    fields = _candidates(nearest)
    if not fields:
        return MalformedError(
            "it has no header row; put Employee ID, First name and Last name above those "
            "columns, with commas, semicolons or tabs between them in a text file"
        )
    lacking = "First name and Last name, or Name" if "employee_id" in fields else "Employee ID"
    return MalformedError(f"the header in row {nearest.number} needs a column headed {lacking}")


def columns(header: Row) -> dict[str, int]:
    found = _candidates(header)
    if "full_name" in found and (halves := {"first_name", "last_name"} & set(found)):
        whole = found.pop("full_name")
        if halves == {"last_name"}:  # as in "Name, Surname"
            found["first_name"] = whole
        elif halves == {"first_name"}:
            found["last_name"] = whole
    chosen = {}
    for field, candidates in found.items():
        (rank, column), *others = sorted(candidates)
        if others and others[0][0] == rank:
            raise MalformedError(
                f"in row {header.number}, both {quoted(header.at(column))} and "
                f"{quoted(header.at(others[0][1]))} could be the {LABELS[field]}; "
                "remove or rename one of those columns"
            )
        chosen[field] = column
    return chosen
