"""A number as its cell shows it, so that an ID keeps its leading zeros and its letters."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from openpyxl.styles.numbers import is_date_format

from trainer.rosters.cells import A_DATE, ROUNDED

_PART = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].|general|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
_PLACES = ("0", "#", "?", "@", "general")
_LONGEST_PATTERN = 255


class _Section(NamedTuple):
    parts: list[str]
    condition: re.Match[str] | None
    is_date: bool

    def takes(self, value: float) -> bool:
        if not self.condition:
            return True
        return bool(_COMPARISONS[self.condition[1]](value, float(self.condition[2])))


def shown(value: float, pattern: str) -> str:
    sections = _sections(pattern)
    section = next((each for each in sections if each.takes(value)), sections[0])
    if section.is_date:
        return A_DATE
    if abs(value) >= 10**15:  # Excel keeps fifteen digits
        return ROUNDED
    if value % 1:
        return str(value)
    return str(int(value)) if value < 0 else _laid_out(str(int(value)), section.parts)


def shown_text(text: str, pattern: str) -> str:
    """A format such as "00"@ adds to digits that are stored as text. A heading stays as it is."""
    if "@" not in pattern or not text.isdecimal():
        return text
    parts = _sections(pattern)[-1].parts
    return (
        "".join(text if part == "@" else _literal(part) for part in parts) if "@" in parts else text
    )


@lru_cache(maxsize=256)
def _sections(pattern: str) -> list[_Section]:
    split: list[list[str]] = [[]]
    for part in _PART.findall(pattern[:_LONGEST_PATTERN]):
        if part == ";":
            split.append([])
        else:
            split[-1].append("general" if part.lower() == "general" else part)
    return [
        _Section(
            parts,
            next(filter(None, map(_CONDITION.fullmatch, parts)), None),
            is_date_format("".join(part for part in parts if len(part) == 1)),
        )
        for parts in split
    ]


def _laid_out(digits: str, parts: list[str]) -> str:
    if {".", ",", "%", "$", "+"} & set(parts):
        # A format for amounts, put on an ID by accident: only its leading zeros are meant.
        whole = "".join(part for part in parts if len(part) == 1).partition(".")[0]
        return digits.zfill(whole.partition("E")[0].count("0"))
    places = [at for at, part in enumerate(parts) if part in _PLACES]
    if not places:
        return digits
    pieces = list(map(_literal, parts))
    for at in reversed(places[1:]):
        pieces[at], digits = digits[-1:] or "0" * (parts[at] == "0"), digits[:-1]
    pieces[places[0]] = digits or "0" * (parts[places[0]] == "0")
    return "".join(pieces)


def _literal(part: str) -> str:
    if part.startswith("[$"):  # letters, then perhaps a locale
        return part[2:].rstrip("]").partition("-")[0]
    if part[0] in "[_*":  # a color, a condition or padding
        return ""
    return part.strip('"') if part[0] == '"' else part.removeprefix("\\")
