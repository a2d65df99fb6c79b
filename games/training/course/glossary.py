"""The glossary of casino terms, and finding those terms in a text."""

import re
import tomllib
from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple


class Term(NamedTuple):
    """One entry in the glossary."""

    name: str
    means: str
    forms: tuple[str, ...]  # as it appears in a sentence; none for a word too common to link

    @property
    def anchor(self) -> str:
        return re.sub(r"\W+", "-", self.name.lower())


def _read(name: str, entry: str | dict[str, str | list[str]]) -> Term:
    if isinstance(entry, str):
        return Term(name, entry, (name.lower(), f"{name.lower()}s"))
    return Term(name, str(entry["means"]), tuple(entry["forms"]))


_WRITTEN = tomllib.loads(
    files("games.training.course").joinpath("glossary.toml").read_text("utf-8")
)
TERMS = sorted((_read(*each) for each in _WRITTEN.items()), key=lambda term: term.name.lower())
_BY_FORM = {form: term for term in TERMS for form in term.forms}
_LONGEST_FIRST = "|".join(map(re.escape, sorted(_BY_FORM, key=len, reverse=True)))
# Words in quotes are a call or the name of a button, and stay in one piece.
_ANY = re.compile(rf"(?<![\w-])({_LONGEST_FIRST})(?![\w-]|[^“”]*”)", re.IGNORECASE | re.ASCII)


def with_terms(text: str, seen: set[Term]) -> Iterator[tuple[str, Term | None]]:
    """Split a text into pieces, each paired with its term if it is a first mention.

    Each term that is found is added to `seen`.
    """
    for at, piece in enumerate(_ANY.split(text)):
        term = _BY_FORM[piece.lower()] if at % 2 else None
        yield piece, None if term in seen else term
        seen.update(filter(None, [term]))
