"""Where a seat's side bets lie."""

from collections.abc import Iterator
from functools import lru_cache

from games.rules.game import Decided, Game, Wager

_IN_A_ROW = 2


def in_spot_order(game: Game) -> list[Wager]:
    """The game's side bets, in the order of their spots.

    Where there are two rows, break bets lie nearest the cards that are tucked under them.
    """
    if len(game.side_bets) <= _IN_A_ROW:
        return game.side_bets
    return sorted(game.side_bets, key=lambda wager: wager.decided is Decided.BREAK)


@lru_cache(maxsize=256)
def spot_rows(game: Game, tokes: bool) -> tuple[tuple[str, ...], ...]:
    """A seat's rows of side bet spots, as wager keys from the dealer's left.

    The row by the rail comes first. A sensor does not count toward the length of a row.
    """
    rows: list[list[str]] = []
    counted = 0
    for wager in in_spot_order(game):
        is_spot = wager.decided is not Decided.KEYPAD
        if not rows or (is_spot and counted == _IN_A_ROW):
            rows.append([])
            counted = 0
        rows[-1].append(wager.key)
        counted += is_spot
    return tuple(tuple(_with_tokes(game, row) if tokes else row) for row in rows)


def _with_tokes(game: Game, row: list[str]) -> Iterator[str]:
    """The row's wager keys, with each toke on the outer edge of its spot."""
    for at, key in enumerate(row):
        tokes = [wager.key for wager in game.wagers.values() if wager.toke_on == key]
        yield from (key, *tokes) if at else (*tokes, key)
