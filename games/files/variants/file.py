"""Reading a variant file. The format is in docs/instructors.md, side-bets.md and jackpots.md."""

from dataclasses import dataclass, field
from decimal import Decimal

from games.core.errors import IllegalError, MalformedError, RefusedError, either, quoted, unknown
from games.core.names import read_name
from games.engine.scripts.read import check_on_the_felt
from games.files.variants.bets import (
    MOST_BETS,
    MOST_LINES,
    TOO_MANY_BETS,
    TOO_MANY_LINES,
    as_typed,
    has_no_limits,
)
from games.files.variants.cells import (
    NO,
    TOGETHER,
    YES,
    Sheet,
    cells_of,
    named_results,
    read_sheet,
    takes_own_bets,
    typed_options,
)
from games.files.variants.faults import kept
from games.files.variants.house_way import HOUSE_WAY, read_row
from games.files.variants.jackpot_pays import JackpotPay
from games.files.variants.keys import as_key
from games.files.variants.meters import METER_PARTS, name_of
from games.files.variants.settings import Row, Section, Setting, plain, read_sections
from games.files.variants.writing import FORMAT
from games.rules.catalog import GAMES, find_game
from games.rules.custom_game import BLACKJACK, with_every_bet
from games.rules.game import MAIN, Game
from games.rules.variant import Variant

LONGEST_NAME = 60
_OFFERED = {"yes": True, "true": True, "no": False, "false": False}
_HEADINGS = ("variant", "rules", "wagers", "limits")


@dataclass
class VariantFile:
    """The result of reading a variant file: its name, and its variant or its faults."""

    name: str = ""
    variant: Variant | None = None  # None where there are faults
    faults: list[str] = field(default_factory=list)
    cells: dict[str, str] = field(default_factory=dict)  # for a draft, bets off the felt included


def read_file(text: str, cap: Decimal) -> VariantFile:
    sections, faults = read_sections(text)
    head = {x.key: x for each in sections if each.heading == "variant" for x in each.settings}
    if "game" not in head:
        missing = 'This is not a variant file: it has no "game = …" line under [variant]'
        return VariantFile(faults=[missing, *_in_order(faults)[:3]])
    try:
        game = find_game(head["game"].value)
    except RefusedError as refusal:
        return VariantFile(faults=_in_order({head["game"].line: str(refusal)}))
    if results := named_results(game):  # They decide where a comment starts.
        sections, faults = read_sections(text, results)
    placed = _Placed(game, sections, faults)
    cells, lines = placed.cells, placed.lines
    sheet = read_sheet(game, cells, cap)
    for cell, fault in sheet.faults.items():
        if cell != TOGETHER:
            faults.setdefault(placed.line_of(cell), fault)
    for key in sheet.variant.game.ruled_out:
        if cells.get(cell := f"offer.{key}", NO) != NO:
            with kept(faults, lines[cell]):
                check_on_the_felt(sheet.variant, key)
    found = _in_order(faults)
    if together := sheet.faults.get(TOGETHER):
        at = [str(lines[cell]) for cell in _to_blame(game, cells, cap, together)]
        where = f"Line{'s' * (len(at) > 1)} {' and '.join(at)}" if at else "[rules]"
        found.append(f"{where}: {together}")
    name = " ".join(cells.get("name", game.name).split())
    if found:
        return VariantFile(name, None, found)
    return VariantFile(name, sheet.variant, [], _for_a_draft(sheet, cells))


def _for_a_draft(sheet: Sheet, cells: dict[str, str]) -> dict[str, str]:
    """The file's cells as the editor would spell them, for a draft.

    Where the file gives a bet no spot, that cell is left out, so that the spot follows the name.
    """
    tidy = {k: text for k, text in cells_of(sheet.variant).items() if not k.startswith("bet.")}
    for number, bet in sheet.bets.items():
        typed = as_typed(number, bet)
        if f"{typed.cell}.spot" not in cells:
            del typed.parts["spot"]
        for part in ("offer", "limit"):
            if text := cells.get(f"{typed.cell}.{part}"):
                typed.parts[part] = " ".join(text.split())
        tidy |= typed.cells
    return tidy


def _to_blame(game: Game, cells: dict[str, str], cap: Decimal, fault: str) -> list[str]:
    """The rule cells that cause a fault of several rules together."""
    return [
        cell
        for cell in cells
        if cell.startswith("rule.")
        and read_sheet(game, cells | {cell: ""}, cap).faults.get(TOGETHER) != fault
    ]


def _in_order(faults: dict[int, str]) -> list[str]:
    return [f"Line {line}: {fault}" for line, fault in sorted(faults.items())]


def _one_of(kind: str, name: str, known: dict[str, str]) -> str:
    for spelling, key in known.items():
        if name in (plain(spelling), plain(key)):
            return key
    raise unknown(kind, name, known)


class _Placed:
    """Each setting of a file in its cell, with the line that it came from."""

    def __init__(self, game: Game, sections: list[Section], faults: dict[int, str]) -> None:
        self.cells: dict[str, str] = {}
        self.lines: dict[str, int] = {}
        self._game, self._faults = with_every_bet(game), faults
        self._own: dict[str, str | None] = {}  # each bet's cell, or None if it was refused
        self._rows: dict[str, list[Row]] = {}  # by the bet's cell
        self._meters: dict[str, dict[str, str]] = {}  # each one's name, by the bet's cell and key
        # A section may name a bet or a meter that is defined below it.
        for section in sections:
            if section.bet is not None:
                with kept(faults, section.line):
                    self._bet(section, as_key(section.bet))
        for section in sections:
            if section.meter is not None:
                with kept(faults, section.line):
                    self._meter(section, as_key(section.meter))
        for cell, rows in self._rows.items():
            self._lines(cell, rows)
        for section in sections:
            for setting in section.settings if section.bet is section.meter is None else ():
                with kept(faults, setting.line):
                    self._put(setting, *self._cell(section.heading, setting))

    def line_of(self, cell: str) -> int:
        """The line of the file that a cell came from.

        A part that is missing from a bet or a meter gets the line of its heading.
        """
        heading = self.lines.get(f"{cell.rpartition('.')[0]}.key")
        return self.lines.get(cell) or heading or self.lines[f"bet.{cell.split('.')[1]}.key"]

    def _put(self, setting: Setting, cell: str | None, value: str) -> None:
        if cell in self.lines:
            raise MalformedError(
                f"{quoted(setting.key)} was already given on line {self.lines[cell]}"
            )
        if cell:
            self.cells[cell], self.lines[cell] = value, setting.line

    def _bet(self, section: Section, key: str) -> None:
        if earlier := self._own.get(key):
            line = self.line_of(earlier)
            raise MalformedError(f"the bet {quoted(key)} was already defined on line {line}")
        self._own[key] = None
        if not takes_own_bets(self._game):
            is_jackpot = any(each.key == "stake" for each in section.settings)
            games = (
                [k for k, x in GAMES.items() if x.jackpot_cards] if is_jackpot else [BLACKJACK.key]
            )
            raise IllegalError(f"a bet of your own needs game = {either(games)}")
        if not key:
            raise MalformedError("a bet's heading needs its key, like [bet royal]")
        number = 1 + sum(map(bool, self._own.values()))
        if number > MOST_BETS:
            raise IllegalError(TOO_MANY_BETS)
        self._own[key] = cell = f"bet.{number}"
        for setting in (Setting(section.line, "key", key), *section.settings):
            with kept(self._faults, setting.line):
                self._put(setting, f"{cell}.{setting.key}", setting.value)
        self._rows[cell], self._meters[cell] = section.rows, {}

    def _meter(self, section: Section, key: str) -> None:
        if not key:
            raise MalformedError("a meter's heading needs its key, like [meter top]")
        if not (bet := self._bet_of(section)):
            return
        names = self._meters[bet]
        if key in names:
            line = self.lines[f"{bet}.meter.{list(names).index(key) + 1}.key"]
            raise MalformedError(f"the meter {quoted(key)} was already defined on line {line}")
        cell = f"{bet}.meter.{len(names) + 1}"
        self._put(Setting(section.line, "key", key), f"{cell}.key", key)
        parts = {part: part for part in ("bet", *METER_PARTS) if part != "key"}
        for setting in section.settings:
            with kept(self._faults, setting.line):
                part = _one_of("a line of a meter", setting.key, parts)
                self._put(setting, f"{cell}.{part}", setting.value)
        names[key] = name_of({"key": key, "name": self.cells.get(f"{cell}.name", "")})

    def _bet_of(self, meter: Section) -> str | None:
        """The cell of the bet that a meter belongs to, or None if that bet was refused."""
        named = next((each for each in meter.settings if each.key == "bet"), None)
        if not self._own:
            raise MalformedError("a meter belongs to a bet of your own, and this file has no [bet]")
        if named and as_key(named.value) in self._own:
            return self._own[as_key(named.value)]
        staked = [cell for cell in self._own.values() if f"{cell}.stake" in self.cells]
        likely = staked or list(self._own.values())
        if named:
            self._faults[named.line] = str(unknown("a bet in this file", named.value, self._own))
        elif len(likely) > 1:
            self._faults[meter.line] = (
                f'say which bet this meter belongs to, like "bet = {next(iter(self._own))}"'
            )
        return likely[0]

    def _lines(self, cell: str, rows: list[Row]) -> None:
        for at, row in enumerate(rows[:MOST_LINES], 1):
            parts = {"name": row.name, "pay": row.pay, "when": row.when}
            with kept(self._faults, row.line):
                parts["pay"] = _with_meter_named(row.pay, self._meters[cell])
            for part, text in parts.items():
                self._put(Setting(row.line, part, text), f"{cell}.{at}.{part}", text)
        if extra := rows[MOST_LINES:]:
            self._faults[extra[0].line] = f"{TOO_MANY_LINES}, not {len(rows)}"

    def _cell(self, heading: str, setting: Setting) -> tuple[str | None, str]:
        game, key, value = self._game, setting.key, setting.value
        if heading == "variant":
            return _head(key, value), value
        if heading == "rules":
            options = {option: option for option in typed_options(game)}
            return f"rule.{_one_of(f'a house rule of {game.name}', key, options)}", value
        if heading == HOUSE_WAY:
            option, choice = read_row(game, key, value)
            return f"rule.{option}", choice
        if heading == "wagers":
            return self._offer(key, value)
        if heading == "limits":
            return self._limit(key), value
        if (bet := as_key(heading.removeprefix("pays "))) in self._own:
            raise IllegalError(f"the pays of a bet of your own go under [bet {bet}]")
        usual = (*_HEADINGS, *[HOUSE_WAY] * bool(game.house_way_options))
        headings = {each: each for each in usual} | {f"pays {k}": k for k in game.paytables}
        paytable = _one_of("a heading", heading, headings)
        names = {name: line for line, name in game.paytables[paytable].line_names.items()}
        return f"pay.{paytable}.{_one_of('a line of that paytable', key, names)}", value

    def _offer(self, name: str, value: str) -> tuple[str | None, str]:
        key = self._wager(name)
        if value.lower() not in _OFFERED:
            raise MalformedError(f"{quoted(value)} is not yes or no")
        offered, wager = _OFFERED[value.lower()], self._game.wagers.get(key)
        if wager and (wager.toke_on or not self._game.takes_side_bets):
            return self._cell_of(key, "offer"), "" if offered else NO
        return self._cell_of(key, "offer"), YES if offered else ""

    def _limit(self, name: str) -> str | None:
        if name == MAIN or name in self._game.main_bets:
            raise IllegalError("the main bet's limits are table_min and table_max, under [rules]")
        key = self._wager(name)
        if (wager := self._game.wagers.get(key)) and wager.stake:
            raise IllegalError(has_no_limits(wager.name, wager.stake))
        if wager and wager.toke_on:
            raise IllegalError(f"a toke has the limits of its bet; give them for {wager.toke_on}")
        return self._cell_of(key, "limit")

    def _cell_of(self, key: str, part: str) -> str | None:
        if key in self._game.wagers:
            return f"{part}.{key}"
        return (bet := self._own[key]) and f"{bet}.{part}"

    def _wager(self, name: str) -> str:
        game, key = self._game, as_key(name)
        if key in game.wagers or key in self._own:
            return key
        refusal = unknown(f"a wager in {game.name}", name, [*game.wagers, *self._own])
        if not game.takes_side_bets:
            raise refusal
        for other in GAMES.values():
            if key in other.wagers:
                known = "offered" if other.standard_rules else "approved"
                raise IllegalError(
                    f"{other.wagers[key].name} is {known} only as part of {other.name}, which "
                    f"is not plain blackjack; use game = {other.key}"
                )
        raise MalformedError(f"{refusal}, or define it under [bet {key[:40]}]")


def _with_meter_named(text: str, names: dict[str, str]) -> str:
    """A line's pay as a cell has it. A file calls a meter by its key, and a cell by its name."""
    pay = JackpotPay.cut(text)
    if not (pay.meter and names):
        return text
    spellings = {as_key(name): name for name in names.values()} | names
    for key in (as_key(pay.meter), as_key(pay.meter).removeprefix("the_")):
        if key in spellings:
            return str(pay._replace(meter=spellings[key]))
    raise unknown("a meter of this bet", pay.meter, names)


def _head(key: str, value: str) -> str:
    key = _one_of("a line of [variant]", key, {k: k for k in ("format", "name", "game")})
    if key == "format" and value != str(FORMAT):
        raise MalformedError(f"this Dealer Trainer reads format {FORMAT}, not {quoted(value)}")
    if key == "name":
        read_name(value, LONGEST_NAME)
    return key
