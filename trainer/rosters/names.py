"""Splits a full name into a first and a last name."""

import re

_WORD = re.compile(r"[^\s,]+")
_A_LETTER = re.compile(r"[^\W\d_]")


def has_letters(text: str) -> bool:
    return bool(_A_LETTER.search(text))


def could_be_one(text: str) -> bool:
    return has_letters(text) and not re.search(r"[\d@#]", text)


def includes(name: str, half: str) -> bool:
    """Whether the name is this half and something more."""
    return any(_around(name, half, from_the_end=False) or ())


def halves(
    name: str, first: str = "", last: str = "", *, family_name_first: bool = False
) -> tuple[str, str]:
    """A full name's first and last names.

    A half that is known already tells where the name divides.
    """
    if bool(first) != bool(last):
        inverted = _split(name)[0] != name.partition(" ")[0]  # "Last, First"
        if around := _around(name, first or last, from_the_end=bool(first) == inverted):
            before, after = around
            other = (before or after) if bool(first) == inverted else (after or before)
            return first or other, last or other
    split = _split(name)
    if family_name_first and "," not in name and (split[1] or not first):
        split = split[1], split[0]
    if first and not split[1]:
        return first, last or name
    return first or split[0], last or split[1]


def _around(name: str, half: str, *, from_the_end: bool) -> tuple[str, str] | None:
    words, wanted = list(_WORD.finditer(name)), _WORD.findall(half.casefold())
    folded, size = [word[0].casefold() for word in words], len(wanted)
    found = [at for at in range(len(words)) if size and folded[at : at + size] == wanted]
    if not found:
        return None
    at = found[-1 if from_the_end else 0]
    return name[: words[at].start()].strip(" ,"), name[words[at + size - 1].end() :].strip(" ,")


def _split(name: str) -> tuple[str, str]:
    before, comma, after = (part.strip() for part in name.rpartition(","))
    if comma and after.rstrip(".").lower() not in ("jr", "sr", "ii", "iii", "iv"):
        return after, before
    if "," in before:  # "Last, First, Jr."
        last, _, first = name.partition(",")
        return first.strip(), last.strip()
    first, _, last = name.partition(" ")
    return first, last
