"""Cleaning and checking the name of a variant, a room, a bet, its spot or one of its lines."""

import re
import unicodedata

from games.core.errors import MalformedError

# These are controls, halves of characters, and the codes that reorder the text after a name.
# str.isprintable would also refuse joiners, and any emoji that is newer than Python's tables.
_UNFIT = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def read_name(value: object, longest: int, noun: str = "name") -> str:
    """Read a name, and refuse one that is too long, is invisible or has control characters.

    Spaces of any kind and number become one ordinary space.
    """
    name = " ".join(str(value).split())
    if len(name) > longest:
        raise MalformedError(f"a {noun} can have up to {longest} characters")
    if unfit := _UNFIT.search(name):
        raise MalformedError(
            f"a {noun} cannot contain the hidden character U+{ord(unfit[0]):04X}; type it again"
        )
    if name and not visible(name):
        raise MalformedError(f"a {noun} needs a character that can be seen")
    return name


def visible(name: str) -> str:
    """The name without joiners and other invisible characters.

    A reader cannot use those characters to tell two names apart.
    """
    if name.isascii():
        return name
    return " ".join("".join(each for each in name if unicodedata.category(each) != "Cf").split())


def without_controls(text: str) -> str:
    """The text without the control characters that no name may hold."""
    return _UNFIT.sub("", text)


def only_words(text: str) -> list[str]:
    """The words and numbers of a phrase, so that its case and punctuation do not matter."""
    return re.findall(r"[^\W_]+", text.lower())
