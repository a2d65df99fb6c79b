"""The one place where a person's file becomes text."""

import codecs
import re
from contextlib import suppress

from games.errors import MalformedError

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_UTF8 = re.compile("[\udc80-\udcff]+")


def decode(content: bytes) -> str:
    """UTF-8, UTF-16, UTF-32 or Windows' Western code page, with any line ending."""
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
    # Only the bytes that are not UTF-8 fall back, so one pasted "é" garbles no suit sign.
    return _NOT_UTF8.sub(
        lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252"),
        content.decode("utf-8-sig", "surrogateescape"),
    )
