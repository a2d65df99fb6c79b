"""Released names. The bet itself is data, in games/approved."""

from decimal import Decimal

from games.cards import Cards
from games.wagers import free_bonus
from games.wagers.as_approved import approved_line, approved_tables
from games.wagers.finding import Showing
from games.wagers.lines import find as find

_FREE_BONUS = approved_tables(free_bonus.FREE_BONUS)
FREE_BONUS_BET = _FREE_BONUS.least_bet


def line(dealer: Cards) -> str | None:
    return approved_line("buster", dealer)


def free_bonus_line(stake: Decimal, showing: Showing) -> str | None:
    won = free_bonus.line(_FREE_BONUS, next(iter(_FREE_BONUS.tables.values())), stake, showing)
    return won.key if won else None
