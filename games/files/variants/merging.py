"""Merging two people's edits of one sheet."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count

from games.files.variants.bets import typed_bets

_Cells = Mapping[str, str]


def merge(base: _Cells, mine: _Cells, theirs: _Cells) -> tuple[dict[str, str], list[str]]:
    """The cells with both sets of changes, and the names of the cells that conflict.

    A cell that conflicts keeps its text from `mine`.
    """
    merged, clashes = {}, []
    for cell in dict.fromkeys([*mine, *theirs]):
        if not cell.startswith("bet."):
            was, my, their = (each.get(cell, "") for each in (base, mine, theirs))
            merged[cell] = their if my == was else my
            if len({was, my, their}) == 3:
                clashes.append(cell)
    bets, clashing_bets = _bets(base, mine, theirs)
    return {cell: text for cell, text in merged.items() if text} | bets, clashes + clashing_bets


def _bets(base: _Cells, mine: _Cells, theirs: _Cells) -> tuple[dict[str, str], list[str]]:
    """Merge the room's own bets, each as one unit, and list those that conflict.

    A bet's lines can be reordered, so merging line by line could mix two edits.
    """
    sheets = [typed_bets(each) for each in (base, mine, theirs)]
    numbers = sorted({number for sheet in sheets for number in sheet})
    free = (number for number in count(1) if number not in numbers)
    merged: dict[str, str] = {}
    clashes = []
    for number in numbers:
        was, my, their = (sheet.get(number) for sheet in sheets)
        if my and their and not was and my != their:
            merged |= their.cells | replace(my, number=next(free)).cells
            continue
        if was != my != their != was:
            clashes.append(f"bet.{number}")
        if kept := (their if my == was else my):
            merged |= kept.cells
    return merged, clashes
