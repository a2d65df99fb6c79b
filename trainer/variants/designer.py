"""The inputs for a room's own bets, and the data that static/variants/designer.js needs."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

from games.core.cards import RANKS, SUIT_NAMES, Card
from games.files.variants.bets import (
    LONGEST_BET_NAME,
    LONGEST_LINE_NAME,
    MOST_BETS,
    MOST_LINES,
    TypedBet,
    typed_bets,
)
from games.files.variants.cells import Cells
from games.files.variants.file import read_file
from games.rules.conditions import TESTS, CardScope
from games.rules.custom_game import MOST_SIDE_BETS
from games.rules.house_rules import WAGER_CAP
from games.rules.own_bet import LONGEST_KEY, LONGEST_SPOT
from games.rules.read_conditions import MOST_CONDITIONS

# The last words are for a bet that has a line about a dealer blackjack.
_LOOKS = (
    (
        CardScope.PLAYER,
        "The player’s first two cards",
        "Settled before play",
        "Settled after the peek",
    ),
    (
        CardScope.UP_CARD,
        "The player’s two and the up card",
        "Settled before play",
        "Settled after the peek",
    ),
    (CardScope.DEALER, "The dealer’s whole hand", "Settled at the payoff", "Settled at the payoff"),
)


class Row(NamedTuple):
    """The inputs for one line of a room's own bet."""

    cell: str
    id: str
    typed: dict[str, str]


class Panel(NamedTuple):
    """The inputs for one of a room's own bets, with a row for each line."""

    cell: str
    id: str
    typed: dict[str, str]
    rows: list[Row]


def id_of(cell: str) -> str:
    return cell.replace(".", "-")


def panels(cells: Cells) -> list[Panel]:
    return [_panel(bet) for bet in typed_bets(cells).values()]


def _panel(bet: TypedBet) -> Panel:
    rows = {f"{bet.cell}.{at}": row for at, row in (bet.rows or {1: {}}).items()}
    return Panel(
        bet.cell, id_of(bet.cell), bet.parts, [Row(k, id_of(k), row) for k, row in rows.items()]
    )


def described(bet: TypedBet) -> str:
    """All of a bet in one line, to set two people's edits side by side."""
    parts = (bet.parts.get(part) for part in ("name", "spot", "cards", "limit"))
    rows = (
        f"{row.get('name', '')} = {row.get('pay', '')} when {row.get('when', '')}"
        for row in bet.rows.values()
    )
    off = ["off the felt"] * ("offer" not in bet.parts)
    return "; ".join([", ".join([*filter(None, parts), *off]), *rows])


@cache
def starters() -> list[TypedBet]:
    text = files("games.files.variants").joinpath("starters.ini").read_text("utf-8")
    return list(typed_bets(read_file(text, WAGER_CAP).cells).values())


def inputs(cells: Cells) -> dict[str, object]:
    return {
        "panels": panels(cells),
        "blank": _panel(TypedBet(0, {"cards": CardScope.PLAYER})),
        "looks": _LOOKS,
        "conditions": TESTS,
        "ranks": {rank: Card(rank, "S").corner for rank in RANKS[::-1]},
        "suits": SUIT_NAMES,
        "starters": [{"parts": bet.parts, "rows": list(bet.rows.values())} for bet in starters()],
        "most": {
            "bets": MOST_BETS,
            "laid": MOST_SIDE_BETS,
            "lines": MOST_LINES,
            "conditions": MOST_CONDITIONS,
        },
        "longest": {
            "name": LONGEST_BET_NAME,
            "line": LONGEST_LINE_NAME,
            "spot": LONGEST_SPOT,
            "key": LONGEST_KEY,
        },
    }
