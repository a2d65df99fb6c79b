"""Buster: paid by the number of cards in the dealer's bust hand."""

from decimal import Decimal

from games.cards import Cards
from games.game import Wager
from games.totals import is_blackjack, is_bust
from games.variant import Variant
from games.wagers.break_bet import dealer_stood, within_limit
from games.wagers.finding import Finding, Showing, winning

FREE_BONUS_BET = Decimal(5)


def line(dealer: Cards) -> str | None:
    return str(min(len(dealer), 8)) if is_bust(dealer) else None


def free_bonus_line(stake: Decimal, showing: Showing) -> str | None:
    """`stake` is the player's own Buster bet: a toke never qualifies."""
    won = line(showing.dealer)
    qualifies = is_blackjack(showing.first) and stake >= FREE_BONUS_BET
    return won if qualifies and won in ("7", "8") else None


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    won = line(showing.dealer)
    if not won:
        return dealer_stood(wager, showing)
    words = f"the dealer busted with {len(showing.dealer)} cards"
    return within_limit(wager, showing, winning(variant.paytables[wager.rule], won, words))
