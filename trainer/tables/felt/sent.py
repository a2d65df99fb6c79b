"""Checks a page's guesses against the HTML that it has been sent.

A page sends actions typed ahead without waiting, so it has to guess how the ones before them
leave the felt. Only what is already on the page can be asked about, so a guess learns nothing.
"""

import re
from collections.abc import Iterable
from html import unescape

# An element's id, the name of one of its data attributes, and its value, or whether it has one.
Guess = tuple[str, str, str | bool]

_BLANK = re.compile(r"\{([\w-]+) ([\w-]+)\}", re.ASCII)


class Sent:
    def __init__(self) -> None:
        self._fragments: dict[str, str] = {}

    def note(self, fragments: dict[str, str]) -> None:
        self._fragments |= fragments

    def read(self, element: str, name: str) -> str:
        """Nothing, where there is no such element or attribute."""
        for html in self._fragments.values():
            if (at := html.find(f' id="{element}"')) >= 0:
                tag = html[html.rfind("<", 0, at) : html.find(">", at)]
                return unescape(tag.partition(f' data-{name}="')[2].partition('"')[0])
        return ""

    def filled_in(self, text: str) -> str:
        """A page writes "3-main-{seat-3 hand}" for whichever hand is in play at seat 3."""
        return _BLANK.sub(lambda blank: self.read(blank[1], blank[2]), text)

    def bears_out(self, guesses: Iterable[Guess]) -> bool:
        found = ((self.read(self.filled_in(each), name), guess) for each, name, guess in guesses)
        return all(guess in (value, bool(value)) for value, guess in found)
