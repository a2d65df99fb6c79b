"""Released names. The bet itself is data, in games/approved."""

from games.cards import Card, Cards
from games.wagers.as_approved import approved_line
from games.wagers.lines import find as find


def line(first: Cards, dealers: Card) -> str | None:
    return approved_line("match", (*first, dealers))
