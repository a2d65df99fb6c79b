"""For the released modules of wagers that are data, and need no code of their own."""

from games.approved import GAMES
from games.cards import Cards
from games.conditions import Seen
from games.game import ApprovedTables


def approved_tables(paytable: str) -> ApprovedTables:
    return next(game.paytables[paytable] for game in GAMES.values() if paytable in game.paytables)


def approved_line(paytable: str, cards: Cards) -> str | None:
    fullest = max(approved_tables(paytable).tables.values(), key=lambda table: len(table.lines))
    line = fullest.line_for(Seen(tuple(cards)))
    return line.key if line else None
