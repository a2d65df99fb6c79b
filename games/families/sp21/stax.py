"""The winning hands of STAX, the Blackjack Match Progressive.

They are made from the player's first two cards and the dealer's.
"""

from games.core.cards import Cards, one_suit, ranks_of
from games.core.totals import is_blackjack


def line(first: Cards, dealer: Cards, spade_match: str) -> str | None:
    """The STAX line that these cards win: a meter's name, a fixed award's key, or None."""
    dealer = dealer[:2]
    if is_blackjack(first):
        if not is_blackjack(dealer):
            return "suited_blackjack" if one_suit(first) else "blackjack"
        if one_suit(first + dealer):
            if ranks_of(first) == ranks_of(dealer) == "KA":
                return "star"
            if spade_match == "suit" or ranks_of(first) == ranks_of(dealer):
                return "spade"
        return "both_suited" if one_suit(first) and one_suit(dealer) else "both_blackjack"
    three = ranks_of((*first, dealer[0]))
    if three == "AAA":
        return "heart"
    if three == "KKK":
        return "diamond"
    return "any_ace" if any(card.is_ace for card in first) else None
