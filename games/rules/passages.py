"""Text from a game's file that knows its parts, and which wagers each part is about.

A page that leaves out a withheld wager asks the passage, and never searches its words.
"""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple


class Part(NamedTuple):
    """One or more sentences that are shown or left out together."""

    text: str
    about: frozenset[str] = frozenset()  # the keys of wagers, or a kind of wager such as "toke"


class Passage(str):
    """A string that remembers the parts that it was joined from."""

    parts: tuple[Part, ...] = ()


def parts_of(text: str) -> tuple[Part, ...]:
    """The parts of a text. An ordinary string is one part, which is about no wager."""
    return text.parts if isinstance(text, Passage) else (Part(text),)


def about_wagers(text: str, *keys: str) -> str:
    """The text as one part, which is left out if any of these wagers is."""
    return _passage((Part(text, frozenset(keys)),))


def joined(*texts: str) -> str:
    """The texts one after another, each keeping its parts."""
    return _passage(tuple(part for text in texts if text for part in parts_of(text)))


def without(text: str, absent: Collection[str]) -> str:
    """The parts of the text that are about none of these wagers."""
    return " ".join(part.text for part in parts_of(text) if part.about.isdisjoint(absent))


def read_passage(entry: str | Mapping[str, str] | list[Any]) -> str:
    """Read a string, a table with `text` and `about`, or a list of either from a game's file."""
    if isinstance(entry, list):
        return joined(*map(read_passage, entry))
    return entry if isinstance(entry, str) else about_wagers(entry["text"], entry["about"])


def _passage(parts: tuple[Part, ...]) -> Passage:
    passage = Passage(" ".join(part.text for part in parts))
    passage.parts = parts
    return passage
