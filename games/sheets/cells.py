"""Cells to a variant and back. Each fault is kept with its cell, so nothing typed is lost.

A cell is named rule.OPTION, offer.WAGER or pay.PAYTABLE.LINE. An empty or missing one is as
approved.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from games.errors import IllegalError, RefusedError
from games.game import Game
from games.house_rules import OPTIONS, ROOM_OPTIONS, SET_BY_THE_BANK
from games.paytable import Line
from games.sheets.pays import read_pay
from games.variant import Variant, approved_paytables, check_rules, read_rules

Cells = Mapping[str, str]
TOGETHER = ""  # where a fault of several cells together is kept


@dataclass(frozen=True)
class Sheet:
    variant: Variant  # from the cells that could be read; fit to deal only with no faults
    faults: dict[str, str]


def sheet_options(game: Game) -> list[str]:
    return [key for key in game.options if key not in SET_BY_THE_BANK]


def typed_options(game: Game) -> list[str]:
    return [*sheet_options(game), *ROOM_OPTIONS]


def read_sheet(game: Game, cells: Cells, cap: Decimal) -> Sheet:
    faults: dict[str, str] = {}
    chosen = {}
    for key in typed_options(game):
        if text := cells.get(f"rule.{key}", "").strip():
            try:
                _check_alone(game, key, text, cap)
                chosen[key] = text
            except RefusedError as refusal:
                faults[f"rule.{key}"] = str(refusal)
    rules = read_rules(game, chosen, cap)
    withheld = frozenset(key for key in game.wagers if cells.get(f"offer.{key}") == "no")
    variant = Variant(game.without(withheld), rules, approved_paytables(game, rules))
    pays: dict[str, dict[str, Fraction]] = defaultdict(dict)
    for key, paytable in variant.printed.items():
        for line in paytable.lines.values():
            if text := cells.get(cell := f"pay.{key}.{line.key}", "").strip():
                try:
                    pays[key][line.key] = _read_line(key, line, text)
                except RefusedError as refusal:
                    faults[cell] = str(refusal)
    variant = _by_its_approved_name(variant.with_pays(pays))
    try:
        check_rules(game, variant.rules, cap)
    except RefusedError as refusal:
        faults[TOGETHER] = str(refusal)
    return Sheet(variant, faults)


def _check_alone(game: Game, key: str, text: str, cap: Decimal) -> None:
    value = OPTIONS[key].read(text)
    if key in ("decks", "table_max", "side_max"):
        usual = read_rules(game, {"table_min": "0.50", "side_min": "0.50"}, cap)
        check_rules(game, replace(usual, **{key: value}), cap)


def _read_line(paytable: str, line: Line, text: str) -> Fraction:
    pay = read_pay(text, line.unit)
    if paytable == "bonus_21" and pay < 1:
        raise IllegalError("a player's 21 always wins, so a bonus is at least 1 to 1")
    return pay


def _by_its_approved_name(variant: Variant) -> Variant:
    """Pays typed to equal another approved table are that table, and are barred where it is."""
    game = variant.game
    for option in {game.paytables[each.paytable.key].chosen_by for each in variant.changed_pays}:
        keys = [key for key in variant.paytables if game.paytables[key].chosen_by == option]
        for choice in OPTIONS[option].choices if option not in ("", "decks") else ():
            rules = replace(variant.rules, **{option: OPTIONS[option].read(choice)})
            theirs = approved_paytables(game, rules)
            if all(
                k in theirs and _pays(theirs[k].lines) == _pays(variant.paytables[k].lines)
                for k in keys
            ):
                paytables = {**variant.paytables, **{key: theirs[key] for key in keys}}
                variant = replace(variant, rules=rules, paytables=paytables)
                break
    return variant


def _pays(lines: Mapping[str, Line]) -> list[Fraction]:
    return [line.pay for line in lines.values()]


def cells_of(variant: Variant) -> dict[str, str]:
    rules = {
        f"rule.{k}": text for k, text in variant.written_rules.items() if k not in SET_BY_THE_BANK
    }
    offers = {f"offer.{key}": "no" for key in variant.withheld}
    pays = {f"pay.{c.paytable.key}.{c.line.key}": c.line.pay_words for c in variant.changed_pays}
    return rules | offers | pays


def merge(base: Cells, mine: Cells, theirs: Cells) -> tuple[dict[str, str], list[str]]:
    """Two people's edits of one sheet, and the cells that both changed. Those keep mine."""
    merged, clashes = {}, []
    for cell in dict.fromkeys([*mine, *theirs]):
        was, my, their = (each.get(cell, "") for each in (base, mine, theirs))
        merged[cell] = their if my == was else my
        if len({was, my, their}) == 3:
            clashes.append(cell)
    return {cell: text for cell, text in merged.items() if text}, clashes
