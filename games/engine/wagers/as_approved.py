"""Looking up an approved paytable by its key alone, without a variant."""

from games.core.cards import Cards
from games.rules.card_scopes import Seen
from games.rules.catalog import GAMES
from games.rules.conditions import first_to_hold
from games.rules.game import ApprovedTables


def approved_tables(paytable: str) -> ApprovedTables:
    return next(game.paytables[paytable] for game in GAMES.values() if paytable in game.paytables)


def approved_line(paytable: str, cards: Cards) -> str | None:
    fullest = max(approved_tables(paytable).tables.values(), key=lambda table: len(table.lines))
    line = fullest.line_for(Seen(tuple(cards)))
    return line.key if line else None


def is_near_miss(paytable: str, cards: Cards) -> bool:
    return first_to_hold(approved_tables(paytable).near_misses, Seen(cards)) is not None
