"""The errors that are raised for refused input, and functions that word their messages.

A trainee's mistake is never one of these errors. It is recorded as a mark.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from difflib import get_close_matches


class RefusedError(ValueError):
    """The base class of every error for refused input.

    The message names the cause, in words fit to show to a person.
    """


class MalformedError(RefusedError):
    """Text that cannot be read."""


class NewerFormatError(MalformedError):
    """Data that a later release wrote. Reading it as today's could change a payout."""


class IllegalError(RefusedError):
    """Something readable that the rules, or the table as it stands, do not allow."""


class FigureError(IllegalError):
    """An amount that no hand could have meant, such as one that has lost its decimal point."""


def check_format(noun: str, found: object, known: int) -> None:
    if not isinstance(found, int | Decimal):
        raise MalformedError(f"{quoted(found)} is not a format version")
    if found > known:
        raise NewerFormatError(
            f"{noun} in format {found} needs a newer Dealer Trainer; this one reads up to {known}"
        )


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Start any refusal inside the block with the seat or field that it concerns."""
    try:
        yield
    except RefusedError as error:
        raise type(error)(f"{subject}: {error}") from None


def quoted(value: object) -> str:
    text = str(value)
    return f'"{text}"' if len(text) <= 40 else f'"{text[:40]}…"'


def either(choices: Iterable[object]) -> str:
    return _listed(choices, "or")


def all_of(things: Iterable[object]) -> str:
    return _listed(things, "and")


def _listed(things: Iterable[object], word: str) -> str:
    *most, last = map(str, things)
    return f"{', '.join(most)} {word} {last}" if most else last


def unknown(kind: str, name: object, known: Iterable[str]) -> MalformedError:
    names = list(known)
    advice = either(get_close_matches(str(name)[:40].lower(), names, n=1, cutoff=0.75) or names)
    return MalformedError(f"{quoted(name)} is not {kind}; use {advice}")


def with_article(name: str, article: str = "a") -> str:
    """The name after "a" or "an", going by its first letter. Pass "A" to start a sentence."""
    return f"{article}{'n' * name.lower().startswith(tuple('aeiou8'))} {name}"
