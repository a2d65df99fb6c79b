"""Reading a file of round scripts in JSON: one to a line, indented, or in an array.

One bad script does not spoil the others.
"""

import json
import re
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from typing import Any, NamedTuple

from games.core.errors import MalformedError, quoted
from games.files.text_files import decode

_GAP = re.compile(r"[\s,\ufeff\x1a]*")
_ARRAY = re.compile(r"\[\s*\{")
_EXTRA = re.compile(r"[ \t,]*(?=[^\s,{\ufeff\x1a])")
_LAST_COMMA = re.compile(r",\s*[]}]\Z")
_ID = re.compile(r'"id"\s*:\s*"([^"\\]*)"')


class Entry(NamedTuple):
    """One script from a file: its line number, and its data or the reason it cannot be read."""

    line: int
    data: object
    error: str = ""  # set where the text is not JSON

    @property
    def id(self) -> object:
        return self.data.get("id") if isinstance(self.data, dict) else None


def _no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entry: dict[str, Any] = {}
    for key, value in pairs:
        if key in entry:
            raise MalformedError(f"{quoted(key)} is given twice")
        entry[key] = value
    return entry


_JSON = json.JSONDecoder(parse_float=Decimal, parse_constant=str, object_pairs_hook=_no_repeats)


def read_entries(content: bytes) -> Iterator[Entry]:
    text = decode(content)
    at, line, counted = 0, 1, 0
    in_array = faulty = False
    while (at := _after_gap(text, at)) < len(text):
        line, counted = line + text.count("\n", counted, at), at
        # An array is read a script at a time, so that a slip in one costs only that one.
        if _ARRAY.match(text, at):
            at, in_array, faulty = at + 1, True, False
        elif in_array and text[at] == "]":
            at, in_array = at + 1, False
        else:
            entry, at = _entry(text, at, line, in_array)
            faulty = faulty or bool(entry.error)
            yield entry
    if in_array and not faulty:
        yield Entry(line, None, "The file stops before the array's last bracket")


def _entry(text: str, at: int, line: int, in_array: bool) -> tuple[Entry, int]:
    """The entry that starts here, and where it ends."""
    try:
        data, end = _JSON.raw_decode(text, at)
        if not in_array and (extra := _EXTRA.match(text, end)):
            raise json.JSONDecodeError("there is more after its end", text, extra.end())
    except (ValueError, RecursionError, InvalidOperation) as error:
        end = _end_of_broken_script(text, at)
        named = _ID.search(text, at, end)
        return Entry(line, {"id": named and named[1]}, _cause(error, text[at:end], line)), end
    return Entry(line, data), end


def _after_gap(text: str, at: int) -> int:
    gap = _GAP.match(text, at)
    return gap.end() if gap else at


def _end_of_broken_script(text: str, at: int) -> int:
    """The position where a script that is not valid JSON ends.

    The script takes the rest of its line, and the lines after it that are indented further or that
    close it.
    """
    indent = at - (text.rfind("\n", 0, at) + 1)
    no_deeper = rf'[ \t]{{0,{min(indent, 80)}}}[^\s\]}}"]'
    names_a_game = r'[ \t]*\{.*"game"'
    next_script = re.compile(rf"\n(?={no_deeper}|{names_a_game})")
    found = next_script.search(text, at)
    return found.start() if found else len(text)


def _cause(error: Exception, text: str, line: int) -> str:
    if isinstance(error, MalformedError):
        return f"Line {line}: {error}"
    if not isinstance(error, json.JSONDecodeError):
        return f"Line {line}: it is nested too deeply, or holds a number too long to read"
    if error.doc[error.pos : error.pos + 1] in tuple("“”‘’'"):
        cause = 'JSON needs straight double quotes (")'
    elif _LAST_COMMA.search(error.doc, max(error.pos - 80, 0), error.pos + 1) or (
        "trailing comma" in error.msg  # Python 3.13 points at the comma, not the bracket
    ):
        cause = "remove the comma before the closing bracket"
    else:
        cause = error.msg.removesuffix(" at").removesuffix(" starting").lower()
    # A script cut short is only found out at the start of the next one.
    if error.lineno > line + text.rstrip().count("\n"):
        return f"Line {line} is not JSON: it stops before its last bracket"
    return f"Line {error.lineno}, column {error.colno}, is not JSON: {cause}"
