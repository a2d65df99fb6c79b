"""A spreadsheet's number format, such as 000.00;-000.00, cut into its sections and their parts."""

import operator
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format

GENERAL = "general"
DIGITS = ("0", "#", "?")
# Stands for a format that a file names only by a number, whose meaning differs by country.
UNKNOWN = "[unknown]General"

_PART = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_COLOR = r"\[(?:black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)\]"
# A locale's code asks for other numerals from its seventh digit on.
_LOCALE = r"\[\$[^-]*(?:-(?:0*[0-9a-f]{1,6}|[a-z]{2,3}(?:-\w+)*))?\]"
_KNOWN_BRACKET = re.compile(f"{_CONDITION.pattern}|{_COLOR}|{_LOCALE}", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_LONGEST_PATTERN = 255


class Section(NamedTuple):
    """One section of a number format, such as the one for negative numbers."""

    parts: list[str]
    condition: tuple[str, float] | None
    is_date: bool
    can_be_followed: bool

    def takes(self, value: float) -> bool:
        return not self.condition or _COMPARISONS[self.condition[0]](value, self.condition[1])


@lru_cache(maxsize=256)
def sections(pattern: str) -> list[Section]:
    split: list[list[str]] = [[]]
    for part in _PART.findall(pattern[:_LONGEST_PATTERN]):
        if part == ";":
            split.append([])
        else:
            split[-1].append(GENERAL if part.lower() == GENERAL else part)
    return list(map(_section, split))


def section_for(value: float, pattern: str) -> tuple[Section, str] | None:
    """The section that shows this value, and the sign that goes before it."""
    found = sections(pattern)[:3]
    if len(found) > 1 and "@" in found[-1].parts:  # that one is for text
        found = found[:-1]
    if any(each.condition for each in found):
        if len(found) == 3 and not found[1].condition:  # that one is for negative numbers
            found = found[::2]
        taken = next((each for each in found if each.takes(value)), None)
        # Spreadsheets disagree about the sign of a negative number that meets a condition.
        return (taken, "") if taken and value >= 0 else None
    if value < 0:
        return (found[1], "") if len(found) > 1 else (found[0], "-")
    return found[2 if value == 0 and len(found) == 3 else 0], ""


def literal(part: str) -> str:
    """What a part shows, if it is not the place of a digit."""
    if part.startswith("[$"):  # letters, then perhaps a locale
        return part[2:].rstrip("]").partition("-")[0]
    if part[0] in "[_*":  # a color, a condition or padding
        return ""
    return part.strip('"') if part[0] == '"' else part.removeprefix("\\")


def has_a_currency_sign(text: str) -> bool:
    return "Sc" in map(unicodedata.category, text)


def _section(parts: list[str]) -> Section:
    condition = next(filter(None, map(_CONDITION.fullmatch, parts)), None)
    bare = "".join(part for part in parts if len(part) == 1)
    is_an_amount = (
        has_a_currency_sign("".join(map(literal, parts)))
        or any(part.lower() in ("%", "/", "e+", "e-") for part in parts)
        or re.search(",(?![0#?])", bare)  # such a comma divides by a thousand
    )
    is_unknown = any(part[0] == "[" and not _KNOWN_BRACKET.fullmatch(part) for part in parts)
    return Section(
        parts,
        (condition[1], float(condition[2])) if condition else None,
        is_date_format(bare),
        not (is_an_amount or is_unknown),
    )
