"""Decoding the files that people supply. This is the one place where they become text.

A code page is never guessed silently.
"""

import codecs
import re
from contextlib import suppress
from itertools import islice

from games.core.errors import MalformedError, either, quoted, unknown
from games.files.code_pages import ENCODINGS, WESTERN, Reading, not_western, readings

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")
_ASCII = bytes(range(128)).decode()
# A file has one code page, so this much of it is enough to judge by.
_LINES_JUDGED, _LETTERS_JUDGED = 1000, 2000
_CONTEXT = 20
_QUOTES = ('""', "''", "“”", "‘’", "«»", "„“")


class EncodingInDoubtError(MalformedError):
    """A file's encoding is uncertain or wrong. `readings` lists the likely ones."""

    readings: list[Reading]


def decode(content: bytes) -> str:
    """Decode UTF-8, UTF-16, UTF-32 or plainly Western text, with any line ending."""
    if in_a_code_page(content):
        _check_western(content, "line", "save it as UTF-8")
    return _tidy_text(content)


def read_text(content: bytes, encoding: str, notes: list[str]) -> str:
    """Decode a file whose encoding the user can choose, such as a list of people.

    `encoding` is ignored for a Unicode file, which identifies itself. If the file is assumed to be
    Western, a notice is added to `notes`.
    """
    if not in_a_code_page(content):
        return _tidy_text(content)
    if encoding:
        return _tidy_text(_in_code_page(content, encoding).encode())
    first = _check_western(content, "row", "save it as CSV UTF-8 or xlsx, or choose its encoding")
    notes.append(
        f"The file is not in UTF-8, so it was read as {ENCODINGS[WESTERN]}: {first}. "
        "If the accents are wrong, choose another encoding."
    )
    return _tidy_text(content)


def in_a_code_page(content: bytes) -> bool:
    if b"\0" in content or content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return False
    try:
        content.decode()
    except UnicodeDecodeError:
        return True
    return False


def unquoted(name: str) -> str:
    """The name without the quotation marks that people put around it."""
    ends, inside = name[:1] + name[-1:], name[1:-1]
    # An apostrophe inside a word closes nothing.
    if ends in _QUOTES and inside and ends[1] not in re.sub(r"\b['’]\b", "", inside):
        return inside.strip()
    return name


def in_quotes_if_needed(name: str) -> str:
    """The name, quoted if necessary so that `unquoted` gives it back.

    This works even for a name that has quotation marks of its own.
    """
    return next((each for each in quoted_forms(name) if unquoted(each) == name), name)


def quoted_forms(name: str) -> list[str]:
    """The name by itself, and then in each kind of quotation marks."""
    return [name, *(pair[0] + name + pair[1] for pair in _QUOTES)]


def _check_western(content: bytes, noun: str, remedy: str) -> str:
    """Refuse text that does not read as Western, or say where its first accent is.

    The result quotes that accent in context, for use in a notice.
    """
    first, lines = "", enumerate(content.splitlines(), 1)
    accented = ((number, line) for number, line in lines if in_a_code_page(line))
    for number, line in islice(accented, _LINES_JUDGED):
        western = _western(line, "replace")
        accent = len(western) - len(western.lstrip(_ASCII))
        western = western[max(0, accent - _CONTEXT) : accent + _LETTERS_JUDGED]
        if (odd := not_western(western)) is not None:
            raise _doubt(content, f"{noun} {number} would read {_around(western, odd)}; {remedy}")
        first = first or f"{noun} {number} has {_around(western, min(accent, _CONTEXT))}"
    return first


def _doubt(content: bytes, cause: str) -> EncodingInDoubtError:
    likely = readings(content)
    shown = [
        f"{quoted(', '.join(each.samples))} in {each.label} ({each.encoding})" for each in likely
    ]
    maybe = f". It may be {either(shown)}" if shown else ""
    doubt = EncodingInDoubtError(f"it is not in UTF-8, and {cause}{maybe}")
    doubt.readings = likely
    return doubt


def _around(line: str, at: int) -> str:
    return quoted(line[max(0, at - _CONTEXT) :].strip())


def _in_code_page(content: bytes, encoding: str) -> str:
    if encoding not in ENCODINGS:
        raise unknown("an encoding", encoding, ENCODINGS)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        number = len(content[: error.start + 1].splitlines())
        doubt = EncodingInDoubtError(
            f"row {number} is not {ENCODINGS[encoding]} text; choose another encoding"
        )
        doubt.readings = readings(content)
        raise doubt from None


def _tidy_text(content: bytes) -> str:
    with suppress(UnicodeError):
        text = _text(content)
        if "\0" not in text:
            # Text pasted from a web page or an email has no-break spaces in it.
            return text.replace("\r\n", "\n").replace("\r", "\n").replace("\xa0", " ")
    raise MalformedError("it is not a text file; save it as plain text in UTF-8")


def _text(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    if b"\0" in content[:2]:
        return content.decode("utf-16-be" if content[0] == 0 else "utf-16-le")
    return _western(content, "strict") if in_a_code_page(content) else content.decode("utf-8-sig")


def _western(content: bytes, errors: str) -> str:
    if content.decode("utf-8", "ignore").isascii():
        return content.decode(WESTERN, errors)
    # Only the bytes that are not UTF-8 fall back, so one pasted "é" garbles no suit sign.
    return _NOT_UTF8.sub(
        lambda stray: stray[0].encode("utf-8", "surrogateescape").decode(WESTERN, errors),
        content.decode("utf-8-sig", "surrogateescape"),
    )
