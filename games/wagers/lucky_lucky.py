"""Released names. The bet itself is data, in games/approved."""

from games.cards import Cards
from games.wagers.as_approved import approved_line
from games.wagers.lines import find as find


def line(cards: Cards) -> str | None:
    return approved_line("lucky_lucky", cards)
