"""A variant file's text, cut into headings and `name = value` lines."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from games.core.errors import MalformedError, quoted, unknown
from games.files.text_files import unquoted
from games.files.variants import comments
from games.files.variants.faults import kept

BET_SETTINGS = ("name", "cards", "spot", "stake")
_QUOTES = "\"'“”‘’"
_QUOTED_NAME = re.compile(r"""(?:"((?:[^"]|"")+)"|'([^']+)'|“([^”]+)”|‘([^’]+)’)\s*=(.*)""")
_WHEN = re.compile(r"(?<![a-z])when(?![a-z])", re.IGNORECASE)
_BEFORE_A_PAY = re.compile(
    r"=\s*(?:\d[\d\s.,:/–-]*(?:(?:to|for)[\d\s.,]+)?|(?:push|even|even money)\s+"
    r"|(?:\$|\d[\d\s.,]*(?:%|with))[^=#;]*?\s)when\b",
    re.IGNORECASE,
)
_OLD_EXPORT = "# A Dealer Trainer variant. Odds may be written"
_LIKE = "write a line like Suited = 5:2 when suited"


class Setting(NamedTuple):
    """One `name = value` line of a variant file, with its line number."""

    line: int
    key: str
    value: str


class Row(NamedTuple):
    """A line of a bet's paytable."""

    line: int
    name: str
    pay: str
    when: str


@dataclass
class Section:
    """One heading of a variant file, with the settings and paytable rows under it."""

    line: int
    heading: str
    settings: list[Setting] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)

    @property
    def bet(self) -> str | None:
        """The KEY of a [bet KEY] heading, or None for any other heading."""
        return self._key_after("bet")

    @property
    def meter(self) -> str | None:
        """The KEY of a [meter KEY] heading, or None for any other heading."""
        return self._key_after("meter")

    def _key_after(self, word: str) -> str | None:
        first, _, key = self.heading.partition(" ")
        return key if first == word else None


def plain(text: str) -> str:
    return " ".join(text.lower().replace("_", " ").replace("–", "-").split())


def read_sections(text: str, results: Collection[str] = ()) -> tuple[list[Section], dict[int, str]]:
    sections = [Section(0, "")]
    faults: dict[int, str] = {}
    lines = list(map(_stripped, text.split("\n")))
    is_old = any(line.startswith(_OLD_EXPORT) for line in lines)
    name_in = comments.name_in_an_old_export if is_old else comments.name_in
    for number, line in enumerate(lines, 1):
        section = sections[-1]
        if not line or line[0] in "#;":
            continue
        if heading := re.fullmatch(r"\[([^\]]*)\]\s*(?:[#;].*)?", line):
            sections.append(Section(number, plain(heading[1])))
            continue
        with kept(faults, number):
            if "=" not in line:
                raise MalformedError(f"{quoted(line)} is neither a [heading] nor a name = value")
            if section.bet is None or _is_a_setting(line, section):
                section.settings.append(_setting(number, line, name_in))
            else:
                section.rows.append(_row(number, line, results))
    return sections, faults


def _stripped(line: str) -> str:
    return line.strip().strip(f" \t{comments.STRAY}").strip()


def _setting(number: int, line: str, name_in: Callable[[str], str]) -> Setting:
    key, _, value = line.partition("=")
    key, value = plain(key), value.strip()
    if key in ("name", "spot", "room name"):
        value = name_in(value)
    else:
        value = comments.bare_value(value).strip(_QUOTES)
    if not value:
        raise MalformedError(f"{quoted(key)} has no value")
    return Setting(number, key, value)


def _is_a_setting(line: str, section: Section) -> bool:
    """Whether a line under a bet's heading is a setting, and not a paytable row.

    A row may also be called Name or Cards, and is recognized by its pay.
    """
    key = line.partition("=")[0]
    if key.strip() == "name" and all(each.key != "name" for each in section.settings):
        return True
    return plain(key) in BET_SETTINGS and not _BEFORE_A_PAY.match(line, len(key))


def _row(number: int, line: str, results: Collection[str]) -> Row:
    if found := _QUOTED_NAME.fullmatch(line):
        name = found[1].replace('""', '"') if found[1] else found[2] or found[3] or found[4]
        terms = found[5]
    else:
        # A name may hold an equals sign, so the one that counts is the one before the pay.
        # It is looked for past a mark only if the mark must be part of the name.
        before = comments.before_comment(line)
        found = _BEFORE_A_PAY.search(before if _WHEN.search(before.partition("=")[2]) else line)
        at = found.start() if found else line.index("=")
        name, terms = unquoted(line[:at].strip()), line[at + 1 :]
    if not name.strip():
        raise MalformedError(f"this line has no name; {_LIKE}")
    pay, *when = _WHEN.split(comments.bare_terms(terms, results).strip(_QUOTES), maxsplit=1)
    if not when and get_close_matches(plain(name), ["stake"], cutoff=0.75):
        raise unknown("a line of a bet", name, BET_SETTINGS)
    if not when:
        raise MalformedError(
            f'{quoted(name)} is not name, cards or spot, and has no "when" and condition; {_LIKE}'
        )
    return Row(number, name, pay.strip(), when[0].strip())


def row_name(name: str) -> str:
    """A paytable row's name, quoted if necessary so that it reads back unchanged."""
    starts_badly = name[0] in f"[«„{_QUOTES}{comments.STRAY}"
    awkward = starts_badly or set("=#;") & set(name) or plain(name) in BET_SETTINGS
    return comments.in_doubled_quotes(name) if awkward else name
