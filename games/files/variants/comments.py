"""Where a comment starts on a line of a variant file, and how a name is kept apart from one."""

import re
from collections.abc import Collection
from contextlib import suppress
from difflib import get_close_matches

from games.core.errors import RefusedError
from games.files.text_files import quoted_forms, unquoted
from games.rules.card_scopes import AT_BLACKJACK, PARTS
from games.rules.conditions import DEALER_BLACKJACK, TESTS
from games.rules.read_conditions import read_when

STRAY = "\ufeff\x1a\u200b"  # what editors leave at either end of a line
# A mark is set apart by a space on each side, or by a tab or two spaces before it.
_FAR_APART = re.compile(r"(?:\s\s|\t)[#;]")
_NOT_A_NUMBER = r"(?!\s\d+\w?(?:\s+[#;]|$))"  # as in "Pit # 2"
_APART = re.compile(rf"{_FAR_APART.pattern}|\s(?:;|#{_NOT_A_NUMBER})\s|^[#;]\s(?![#;]\s|\s)")
_MARK = re.compile(r"#|(?<!\S);")
_DOUBLED_QUOTES = re.compile(r'"((?:[^"]|"")+)"')
_LONGEST_QUOTED = 200
_LONGEST_SLIP = 2  # words
# What no release up to 0.2.0 could read: a jackpot's pay, a narrowing word or "blackjack" alone.
_NEWER_TERMS = re.compile(rf"[$%]|\b(?:{'|'.join(PARTS)}|blackjack)\b")


def before_comment(line: str) -> str:
    """The text before any comment, on a line that may hold a name.

    In such text, a # or a ; starts a comment only if it is set apart by spaces.
    """
    return _APART.split(line, maxsplit=1)[0].strip()


def bare_value(text: str) -> str:
    """A value without its comment.

    The value must not be a name, so that a # or a ; can only start a comment.
    """
    return _MARK.split(text, maxsplit=1)[0].strip()


def bare_terms(text: str, results: Collection[str] = ()) -> str:
    """A pay and its conditions, without any comment.

    A semicolon may join two conditions, so it does not always start a comment. `results` are
    the conditions that the file's game has of its own.
    """
    terms, *rest = re.split(r"(?<=\s);", text.partition("#")[0])
    for piece in rest:
        first = re.split("[,;]", piece)[0]
        if not (_is_a_condition(first) or _looks_like_one_of(first, results)):
            break
        if _has_newer_terms(first) and not (results or _has_newer_terms(terms)):
            break  # An older file's comment, such as "; dealer bust", must stay a comment.
        terms += f";{piece}"
    return terms.strip()


def name_in(value: str) -> str:
    """The name in a value, without its comment or the quotation marks around it.

    No comment starts inside quotation marks.
    """
    marks = [each.start() for each in re.finditer("[#;]", value[:_LONGEST_QUOTED])]
    for text in (value[:end].rstrip() for end in (*marks, len(value))):
        if (inside := unquoted(text)) != text:
            return inside
        if found := _DOUBLED_QUOTES.fullmatch(text):
            return found[1].replace('""', '"')
    return before_comment(value)


def name_in_an_old_export(value: str) -> str:
    """The name in a value from a file that an older release exported.

    Those exports left a name such as "Days # nights" unquoted, so a mark with a single space before
    it is part of the name.
    """
    return unquoted(_FAR_APART.split(value, maxsplit=1)[0].strip())


def written_name(name: str) -> str:
    """The name, quoted if necessary so that it reads back unchanged, even before a comment."""
    for form in quoted_forms(name):
        if name_in(form.rstrip(STRAY)) == name == name_in(f"{form} # a comment"):
            return form
    return in_doubled_quotes(name)


def in_doubled_quotes(name: str) -> str:
    return '"{}"'.format(name.replace('"', '""'))


def _has_newer_terms(text: str) -> bool:
    words = " ".join(text.lower().replace("_", " ").split())
    return bool(_NEWER_TERMS.search(words.replace(DEALER_BLACKJACK, "")))


def _is_a_condition(text: str) -> bool:
    for looks in AT_BLACKJACK:
        with suppress(RefusedError):
            return bool(read_when(text, looks))
    # Taking a misspelled condition for a comment would change the pay without a word.
    words = text.lower().split()
    words = words[1:] if words and words[0] in PARTS else words
    # A comment such as "blackjacks only" is likelier than a slip.
    known = TESTS.keys() - {"blackjack"}
    return 0 < len(words) <= _LONGEST_SLIP and bool(get_close_matches(words[0], known, cutoff=0.75))


def _looks_like_one_of(text: str, results: Collection[str]) -> bool:
    first = re.split(r"\band\b", " ".join(text.lower().split()))[0]
    return bool(get_close_matches(first, results, cutoff=0.75))
