"""Finds which row, or pair of rows, is the header."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest

from games.core.errors import MalformedError
from trainer.rosters.answers import Answers
from trainer.rosters.cells import HEADER_WITHIN, MOST_COLUMNS, Row, widest
from trainer.rosters.vocabulary import (
    ANY_EXPIRY,
    NICKNAME,
    is_another_paper,
    is_someone_elses,
    key,
    meaning,
)

LABELS = {
    "employee_id": "employee ID",
    "first_name": "first name",
    "last_name": "last name",
    "full_name": "name",
    "email": "email",
    "training_class": "class",
    "room": "room",
    "shift": "shift",
    "license_number": "license number",
    "license_expires": "license expiration",
}
NAMES = {"first_name", "last_name", "full_name"}
_A_VALUE = re.compile(r"\S*\d\d\S*|\D?[\d.,]+|\S+@\S+")


def candidates(row: Row) -> dict[str, list[tuple[int, int]]]:
    """For each field, the vagueness and place of each heading that could mean it, best first."""
    found: dict[str, list[tuple[int, int]]] = {}
    for column, cell in enumerate(row.cells[:MOST_COLUMNS]):
        if cell and (meant := meaning(cell[:120])):
            found.setdefault(meant.field, []).append((meant.vagueness, column))
    if expiries := found.pop("license_expires", None):
        numbers = [column for _, column in found.get("license_number", ())]
        if ours := [each for each in expiries if _is_the_licenses(row, numbers, *each)]:
            found["license_expires"] = ours
    has_whole_name = any(vagueness < NICKNAME for vagueness, _ in found.get("full_name", ()))
    return {
        field: sorted(each)
        for field, each in found.items()
        if not (has_whole_name and field in NAMES and min(each)[0] >= NICKNAME)
    }


def _is_the_licenses(row: Row, numbers: list[int], vagueness: int, column: int) -> bool:
    """Whether an expiry date is the gaming license's, and not that of a paper listed beside it."""
    if vagueness <= 1 or (numbers and vagueness < ANY_EXPIRY):
        return True
    for at in [*reversed(range(column)), *range(column + 1, len(row.cells[:MOST_COLUMNS]))]:
        if at in numbers or is_another_paper(row.cells[at][:120]):
            return at in numbers
    return True


def is_enough(fields: Iterable[str]) -> bool:
    return "employee_id" in (named := set(fields)) and bool(named & NAMES)


def likeness(row: Row | None) -> tuple[bool, int]:
    """Whether a row would do as the header, and how many fields it names."""
    fields = candidates(row) if row else {}
    return is_enough(fields), len(fields)


def is_header(row: Row | None) -> bool:
    return likeness(row)[0]


def has_a_plain_id(row: Row) -> bool:
    return any(vagueness <= 1 for vagueness, _ in candidates(row).get("employee_id", ()))


def likeliest(rows: Iterable[Row]) -> Row | None:
    """The first row that would do as the header, or else the one most like a header.

    It reads no further than the header.
    """
    seen = []
    for row in islice(rows, HEADER_WITHIN):
        if is_header(row):
            return row
        seen.append(row)
    return max(seen, key=likeness, default=None)


def find(top: list[Row], answers: Answers) -> Row:
    """The header among a sheet's first rows, or the best guess at it. Row 0 is none at all."""
    rows = list(_with_pairs_joined(top))
    width = widest(top)
    if answers.header_row is not None:
        named = (row for row in rows if row.number == answers.header_row)
        return next(named, Row(answers.header_row, [""] * width))
    fitting = next((row for row in rows if answers.fit(row.widened(width))), None)
    nearest = likeliest(rows)
    # The answer may fit only the upper half of a header that is known as it stands.
    if nearest and is_header(nearest) and (not fitting or nearest.number == fitting.number + 1):
        return nearest
    if fitting:
        return fitting
    worded = [row for row in rows if not any(map(_A_VALUE.fullmatch, row.filled))]
    above_people = [row for row in worded if len(row.filled) > 1 and row.number < top[-1].number]
    return max(
        above_people, key=lambda row: (likeness(row), len(row.filled)), default=Row(0, [""] * width)
    )


def certainty(header: Row, top: list[Row], answers: Answers) -> tuple[bool, int]:
    """How sure we are of a header, as a key for choosing between sheets or separators."""
    known, fields = likeness(header)
    return known or answers.fit(header.widened(widest(top))), fields


def no_header(nearest: Row | None) -> MalformedError:
    if not nearest:
        return MalformedError("it is empty")
    fields = candidates(nearest)
    if not fields:
        return MalformedError(
            "no header row was recognized, with headings such as Employee ID and Name"
        )
    lacking = "First name and Last name, or Name" if "employee_id" in fields else "Employee ID"
    return MalformedError(f"the header in row {nearest.number} has no column headed {lacking}")


def _with_pairs_joined(top: list[Row]) -> Iterator[Row]:
    """The rows, plus each pair joined into one where that makes a better header than either."""
    for upper, lower in zip_longest(top, top[1:]):
        if lower and lower.number == upper.number + 1:
            joined = _joined(upper, lower)
            # The upper row may say that some of the lower row's headings are someone else's.
            groups = any(is_someone_elses(each) and ":" not in each for each in upper.filled)
            is_needed = (groups or is_header(upper)) and is_header(joined)
            beats_lower = is_needed or _worth(joined) > _worth(lower)
            if beats_lower and _worth(joined) > _worth(upper):
                yield joined
        yield upper


def _worth(row: Row) -> tuple[bool, int, int]:
    found = candidates(row)
    ties = sum(len(each) > 1 and each[0][0] == each[1][0] for each in found.values())
    return is_enough(found), len(found), -ties


def _joined(upper: Row, lower: Row) -> Row:
    cells, over = [], ""
    for column in range(min(MOST_COLUMNS, max(len(upper.cells), len(lower.cells)))):
        above, below = upper.at(column), lower.at(column)
        # A heading over several columns is written in the first alone.
        over = (above or over) if key(below) else ""
        both = f"{over}: {below}" if over else above or below
        cells.append(below if meaning(over) and meaning(below) and not meaning(both) else both)
    return Row(lower.number, cells)
