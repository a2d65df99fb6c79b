"""The number formats that a web page carries for Excel, in its mso-number-format styles."""

import re
from functools import lru_cache

from trainer.rosters.cells import A_DATE, Dated, Formatted, NotAsShown
from trainer.rosters.formats import numbers
from trainer.rosters.formats.patterns import DIGITS, literal, sections

_STYLE = re.compile(r"""mso-number-format\s*:\s*(?:"([^"]*)"|'([^']*)'|((?:\\.|[^;}\\])*))""")
# Excel's escapes have four digits and no space after them, whereas those of CSS may have six.
_ESCAPE = re.compile(r"\\(?:([0-9A-Fa-f]{4})|(.))")
_NAMED = {
    "fixed": "0.00",
    "standard": "#,##0.00",
    "percent": "0.00%",
    "scientific": "0.00E+00",
    "currency": "$#,##0.00",
}
_NUMBER = re.compile(r"(0(?=\d))?\d+(?:\.\d+)?", re.ASCII)
_MAY_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")  # as much of Europe writes them


@lru_cache(maxsize=256)
def pattern_in(style: str) -> str:
    """The number format in a CSS style. It is empty unless the format has places for digits."""
    if not (found := _STYLE.search(style)):
        return ""
    written = "".join(found.groups("")).strip()
    pattern = _ESCAPE.sub(lambda code: code[2] or chr(int(code[1], 16)), written)
    pattern = _NAMED.get(pattern.lower(), pattern)
    return pattern if set(DIGITS) & set(sections(pattern)[0].parts) else ""


def shown(text: str, pattern: str) -> str:
    """A web page's cell as Excel would show it under this number format.

    Excel writes a number as it is shown. Other programs write it bare, for Excel to format.
    """
    if not (found := _NUMBER.fullmatch(text)):
        return text
    if found[1] or _has_the_literals(text, pattern):
        return Formatted(text)
    if "," in pattern and _MAY_BE_THOUSANDS.fullmatch(text):
        return NotAsShown(text)
    formatted = numbers.shown(float(text), pattern)
    return text if formatted == A_DATE or isinstance(formatted, Dated) else formatted


def _has_the_literals(text: str, pattern: str) -> bool:
    """Whether the text already has the format's literal characters.

    Under "26."000, the text 26.091 is already as shown, and the text 91 is not.
    """
    parts = sections(pattern)[0].parts
    literals = [literal(part) for part in parts if part not in (*DIGITS, ".", ",")]
    is_long_enough = len(text) >= parts.count("0") + len("".join(literals))
    return any(literals) and is_long_enough and all(each in text for each in literals)
