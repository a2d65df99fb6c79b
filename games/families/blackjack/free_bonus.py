"""The Free Bonus: a prize on top of a break bet's pay, for a player with a blackjack."""

from decimal import Decimal

from games.core.totals import is_blackjack
from games.engine.wagers.finding import SideBetCards
from games.rules.card_scopes import Seen
from games.rules.game import ApprovedTables
from games.rules.paytable import Line, Paytable

FREE_BONUS = "free_bonus"


def line(
    terms: ApprovedTables, prizes: Paytable, stake: Decimal, showing: SideBetCards
) -> Line | None:
    """The Free Bonus line that a seat wins, or None.

    `stake` is the player's own bet on `terms.with_wager`: a toke never qualifies.
    """
    qualifies = is_blackjack(showing.first) and stake >= terms.least_bet
    return prizes.line_for(Seen(showing.dealer)) if qualifies else None
