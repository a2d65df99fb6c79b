"""Released names. The bet itself is data, in games/approved."""

from games.cards import Cards
from games.wagers.as_approved import approved_line
from games.wagers.lines import find as find
from games.wagers.tossing import best_toss as best_toss


def line(kept: Cards) -> str | None:
    return approved_line("lucky_3", kept)
