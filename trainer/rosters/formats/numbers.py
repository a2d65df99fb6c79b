"""Formats a number as its cell shows it, so that an ID keeps its zeros and its letters."""

from datetime import datetime
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import takewhile

from openpyxl.utils.datetime import WINDOWS_EPOCH

from trainer.rosters.cells import A_DATE, ROUNDED, Dated, Formatted, NotAsShown, PartlyShown, day_of
from trainer.rosters.formats.patterns import DIGITS, GENERAL, literal, section_for, sections

_KEPT_DIGITS = 15  # by Excel
_ROUNDING = Context(prec=300, rounding=ROUND_HALF_UP)  # room for the longest format


def shown(value: float, pattern: str, epoch: datetime = WINDOWS_EPOCH) -> str:
    section, sign = section_for(value, pattern) or (None, "")
    if (section or sections(pattern)[0]).is_date:
        return dated(value, pattern, epoch)
    if abs(value) >= 10**_KEPT_DIGITS:
        return ROUNDED
    if not section:
        return NotAsShown(plain(value))
    parts = section.parts
    if not pattern or (parts == [GENERAL] and value >= 0):
        return plain(value)
    if not section.can_be_followed:
        return NotAsShown(_with_leading_zeros(value, parts))
    if GENERAL in parts or "@" in parts:
        return Formatted(sign + _around(plain(abs(value)), parts))
    text, whole_digits = _laid_out(abs(value), [part for part in parts if part != ","])
    if not text.strip():  # a format that hides the number
        return NotAsShown(plain(value))
    # A thousands separator is no part of an ID, and differs from one country to the next.
    return (NotAsShown if "," in parts and whole_digits > 3 else Formatted)(sign + text)


def dated(serial: float, pattern: str, epoch: datetime) -> str:
    """The date or the time of day in a cell that is formatted as one."""
    if 0 <= serial < 1:
        return time_of_day(*divmod(round(serial * 24 * 60), 60))
    if not (day := day_of(serial, epoch)):
        return A_DATE
    letters = {part.lower() for part in sections(pattern)[0].parts}
    return (PartlyShown if len(letters & {"d", "y"}) == 1 else Dated)(day.isoformat())


def time_of_day(hour: int, minute: int) -> Dated:
    return Dated(f"{hour % 12 or 12}:{minute:02} {'AM' if hour % 24 < 12 else 'PM'}")


def shown_text(text: str, pattern: str) -> str:
    """A text cell as its format shows it.

    A format such as "00"@ adds to digits that are stored as text. A heading stays as it is.
    """
    if "@" not in pattern or not text.isdecimal():
        return text
    parts = sections(pattern)[-1].parts
    return _around(text, parts) if "@" in parts else text


def plain(value: float) -> str:
    """The number with no format, and without the noise in the last digits of a float."""
    return f"{Decimal(f'{value:.{_KEPT_DIGITS}g}'):f}" if value % 1 else str(int(value))


def _with_leading_zeros(value: float, parts: list[str]) -> str:
    before = takewhile(lambda part: part.lower() not in (".", "/", "e+", "e-"), parts)
    whole, point, decimals = plain(abs(value)).partition(".")
    return "-" * (value < 0) + whole.zfill(list(before).count("0")) + point + decimals


def _around(text: str, parts: list[str]) -> str:
    return "".join(text if part in (GENERAL, "@") else literal(part) for part in parts)


def _laid_out(value: float, parts: list[str]) -> tuple[str, int]:
    """The number laid out in a format's parts, and how many digits come before the point."""
    point = parts.index(".") if "." in parts else len(parts)
    places = [at for at, part in enumerate(parts) if part in DIGITS]
    before, after = [at for at in places if at < point], [at for at in places if at > point]
    rounded = _ROUNDING.quantize(Decimal(plain(value)), Decimal(1).scaleb(-len(after)))
    whole, _, decimals = f"{rounded:f}".partition(".")
    whole, decimals = whole.lstrip("0"), decimals.rstrip("0")
    whole_digits = max(len(whole), parts[:point].count("0"))
    pieces = list(map(literal, parts))
    for at in after:
        pieces[at], decimals = decimals[:1] or "0" * (parts[at] == "0"), decimals[1:]
    # Under 0.##, Excel ends a whole number with a point, which LibreOffice and people leave out.
    if after and not any(pieces[at] for at in after):
        pieces[point] = ""
    for at in reversed(before):
        pieces[at], whole = whole[-1:] or "0" * (parts[at] == "0"), whole[:-1]
    # The digits that have no place of their own go before the first place, or before the point.
    if (first := min([*before, point])) < len(parts):
        pieces[first] = whole + pieces[first]
    return "".join(pieces), whole_digits
