"""Names depend on their accents, so a file that is not Unicode is never guessed at silently."""

import codecs
import re

from charset_normalizer import from_bytes

from games.errors import MalformedError, quoted, unknown
from games.text_files import decode

ENCODINGS = {
    "cp1252": "Western (Windows)",
    "mac-roman": "Western (Mac)",
    "cp850": "Western (MS-DOS)",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp949": "Korean",
}
# What other code pages look like when read as Western: signs and rare letters, a capital after
# a small letter, or a run of accents.
_NOT_WESTERN = re.compile(
    r"[^\x00-\x7f\xa0À-ÏÑ-ÖØ-Üß-ïñ-öø-ü’–—]|[a-z][À-Ü]|[À-ü]{3}|[a-z][–—][a-z]|[a-z]’(?!\w)"
)
_STRAY = re.compile("[\udc80-\udcff]")


def read_text(content: bytes, encoding: str, notes: list[str]) -> str:
    """The encoding is for files that are not Unicode: one that is says so itself."""
    if b"\0" in content or content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return decode(content)
    escaped = content.decode("utf-8", "surrogateescape")
    if not _STRAY.search(escaped):
        return decode(content)
    if encoding:
        return decode(_in_code_page(content, encoding).encode())
    first = None
    for number, line in enumerate(content.splitlines(), 1):
        if line.isascii():
            continue
        western, strays = _STRAY.subn(_as_western, line.decode("utf-8-sig", "surrogateescape"))
        if not strays:
            continue
        if odd := _NOT_WESTERN.search(western):
            raise MalformedError(
                f"it is not in UTF-8, and row {number} would read {_around(western, odd.end())}; "
                f"save it as CSV UTF-8 or xlsx, or choose its encoding{_suggestion(content)}"
            )
        first = first or (number, western)
    if first:
        number, western = first
        accent = next(at for at, letter in enumerate(western) if not letter.isascii())
        notes.append(
            f"The file is not in UTF-8, so it was read as {ENCODINGS['cp1252']}: row {number} has "
            f"{_around(western, accent)}. If the accents are wrong, choose another encoding."
        )
    return decode(content)


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _around(line: str, at: int) -> str:
    return quoted(line[max(0, at - 20) :].strip())


def _suggestion(content: bytes) -> str:
    best = from_bytes(content[:100_000], cp_isolation=list(ENCODINGS)).best()
    name = codecs.lookup(best.encoding).name if best else ""
    return f", which may be {ENCODINGS[name]}" if name in ENCODINGS and name != "cp1252" else ""


def _in_code_page(content: bytes, encoding: str) -> str:
    if encoding not in ENCODINGS:
        raise unknown("an encoding", encoding, ENCODINGS)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        number = len(content[: error.start + 1].splitlines())
        raise MalformedError(
            f"row {number} is not {ENCODINGS[encoding]} text; choose another encoding"
        ) from None
