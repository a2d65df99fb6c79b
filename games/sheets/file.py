"""A variant as a text file that a person can read and edit. docs/instructors.md has the format."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from games.approved import find_game
from games.errors import MalformedError, RefusedError, quoted, unknown
from games.game import Game
from games.sheets.cells import TOGETHER, read_sheet, typed_options
from games.text_files import in_quotes_if_needed, unquoted
from games.variant import Variant

FORMAT = 1
LONGEST_NAME = 60
_OFFERED = {"yes": "", "true": "", "no": "no", "false": "no"}
_QUOTES = "\"'“”‘’"


def write_file(name: str, variant: Variant) -> str:
    game = find_game(variant.game.key)
    standing = "As approved." if variant.is_approved else "Not an approved paytable:"
    lines = [
        "# A Dealer Trainer variant. Odds may be written 30, 30 to 1, 31 for 1, 3:2 or push.",
        f"# {standing}",
        *(f"#   {changed}" for changed in variant.changed_pays),
        *("", "[variant]", f"format = {FORMAT}", f"name = {in_quotes_if_needed(name)}"),
        f"game = {game.key}",
        *("", "[rules]"),
        *(
            f"{key} = {variant.rules.written(key)}"
            for key in typed_options(game)
            if key in variant.written_rules
        ),
        *("", "[wagers]"),
        *(f"{key} = {'yes' if key in variant.game.wagers else 'no'}" for key in game.wagers),
    ]
    for key, paytable in variant.printed.items():
        lines += ["", f"[pays {key}]"]
        # Plain letters survive an editor that saves in an old code page.
        lines += [
            f"{line.name} = {line.pay_words}".replace("× ", "x").replace("–", "-")
            for line in paytable.lines.values()
        ]
    return "\n".join([*lines, ""])


@dataclass
class VariantFile:
    name: str = ""
    variant: Variant | None = None  # None where there are faults
    faults: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Setting:
    line: int
    section: str
    key: str
    value: str


def read_file(text: str, cap: Decimal) -> VariantFile:
    settings, faults = _settings(text)
    head = {each.key: each for each in settings if each.section == "variant"}
    if "game" not in head:
        missing = 'This is not a variant file: it has no "game = …" line under [variant]'
        return VariantFile(faults=[missing, *_in_order(faults)[:3]])
    try:
        game = find_game(head["game"].value)
    except RefusedError as refusal:
        return VariantFile(faults=_in_order({head["game"].line: str(refusal)}))
    cells: dict[str, str] = {}
    lines: dict[str, int] = {}
    for each in settings:
        try:
            cell, value = _cell(game, each)
            if cell in lines:
                raise MalformedError(f"{quoted(each.key)} was already given on line {lines[cell]}")
            cells[cell], lines[cell] = value, each.line
        except RefusedError as refusal:
            faults[each.line] = str(refusal)
    sheet = read_sheet(game, cells, cap)
    faults |= {lines[cell]: fault for cell, fault in sheet.faults.items() if cell != TOGETHER}
    found = _in_order(faults)
    if together := sheet.faults.get(TOGETHER):
        at = [str(lines[cell]) for cell in _to_blame(game, cells, cap, together)]
        where = f"Line{'s' * (len(at) > 1)} {' and '.join(at)}" if at else "[rules]"
        found.append(f"{where}: {together}")
    name = " ".join(cells.get("name", game.name).split())
    return VariantFile(name, None if found else sheet.variant, found)


def _to_blame(game: Game, cells: dict[str, str], cap: Decimal, fault: str) -> list[str]:
    """The rules that a fault of several together depends on."""
    return [
        cell
        for cell in cells
        if cell.startswith("rule.")
        and read_sheet(game, cells | {cell: ""}, cap).faults.get(TOGETHER) != fault
    ]


def _in_order(faults: dict[int, str]) -> list[str]:
    return [f"Line {line}: {fault}" for line, fault in sorted(faults.items())]


def _plain(text: str) -> str:
    return " ".join(text.lower().replace("_", " ").replace("–", "-").split())


def _settings(text: str) -> tuple[list[_Setting], dict[int, str]]:
    settings, faults, section = [], {}, ""
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip(" \t\r\ufeff\x1a\u200b")
        if not line or line[0] in "#;":
            continue
        if heading := re.fullmatch(r"\[([^\]]*)\]\s*(?:[#;].*)?", line):
            section = _plain(heading[1])
            continue
        key, equals, value = line.partition("=")
        key = _plain(key)
        # A name may hold any character; elsewhere # starts a comment.
        value = value.strip()
        value = unquoted(value) if key == "name" else value.partition("#")[0].strip().strip(_QUOTES)
        if not equals:
            faults[number] = f"{quoted(line)} is neither a [heading] nor a name = value"
        elif not value:
            faults[number] = f"{quoted(key)} has no value"
        else:
            settings.append(_Setting(number, section, key, value))
    return settings, faults


def _one_of(kind: str, name: str, known: dict[str, str]) -> str:
    for spelling, key in known.items():
        if name in (_plain(spelling), _plain(key)):
            return key
    raise unknown(kind, name, known)


def _cell(game: Game, setting: _Setting) -> tuple[str, str]:
    section, key, value = setting.section, setting.key, setting.value
    if section == "variant":
        key = _one_of("a line of [variant]", key, {k: k for k in ("format", "name", "game")})
        if key == "format" and value != str(FORMAT):
            raise MalformedError(f"this Dealer Trainer reads format {FORMAT}, not {quoted(value)}")
        if key == "name" and (
            len(value) > LONGEST_NAME or not value.replace("\t", " ").isprintable()
        ):
            raise MalformedError(f"a name is up to {LONGEST_NAME} printable characters")
        return key, value
    if section == "rules":
        options = {option: option for option in typed_options(game)}
        return f"rule.{_one_of(f'a house rule of {game.name}', key, options)}", value
    if section == "wagers":
        wager = _one_of(f"a wager in {game.name}", key, {w: w for w in game.wagers})
        if value.lower() not in _OFFERED:
            raise MalformedError(f"{quoted(value)} is not yes or no")
        return f"offer.{wager}", _OFFERED[value.lower()]
    headings = {f"pays {name}": name for name in game.paytables}
    paytable = _one_of(
        "a heading", section, {each: each for each in ("variant", "rules", "wagers")} | headings
    )
    names = {name: line for line, name in game.paytables[paytable].line_names.items()}
    return f"pay.{paytable}.{_one_of('a line of that paytable', key, names)}", value
