"""Comparing a player's hand with the dealer's, in the words of a correction."""

from games.core.cards import JOKER, Cards, shown
from games.core.poker import STRAIGHTS_AND_FLUSHES, Category, HandRank, value_name
from games.families.pai_gow.hands import Setting

PLAYER, DEALER_WINS, COPY = "player", "dealer", "copy"


def winner(player: HandRank, dealer: HandRank) -> str:
    return COPY if player == dealer else PLAYER if player > dealer else DEALER_WINS


def low_words(setting: Setting) -> str:
    """A low hand as a dealer says it, as in "a pair of 9s" or "king-9"."""
    rank = setting.low_rank
    is_a_pair = rank.category is Category.ONE_PAIR
    return rank.words if is_a_pair else "-".join(map(value_name, rank.values))


def joker_words(cards: Cards, rank: HandRank) -> str:
    """A sentence on what the joker is in this hand, if it has one."""
    if JOKER not in cards:
        return ""
    if rank.category in STRAIGHTS_AND_FLUSHES:
        return f"The joker completes the {rank.category.label.lower()}."
    return "The joker is an ace."


def high_hands_compared(player: Setting, dealer: Setting) -> str:
    ours, theirs = player.high_rank, dealer.high_rank
    if ours.words != theirs.words:
        return _compared("High", ours.words, theirs.words, winner(ours, theirs))
    if ours == theirs:
        return f"High hands: both have {ours.words}, and every card matches. That is a copy."
    mine, other = next(
        two for two in zip(ours.values, theirs.values, strict=True) if len({*two}) > 1
    )
    verb = "beats" if mine > other else "loses to"
    return (
        f"High hands: both have {ours.words}, and the player's "
        f"{value_name(mine)} {verb} the dealer's {value_name(other)}."
    )


def low_hands_compared(player: Setting, dealer: Setting) -> str:
    if (won := winner(player.low_rank, dealer.low_rank)) == COPY:
        return f"Low hands: both have {low_words(player)}. That is a copy."
    return _compared("Low", low_words(player), low_words(dealer), won)


def _compared(hands: str, player: str, dealer: str, won: str) -> str:
    verb = "beats" if won == PLAYER else "loses to"
    return f"{hands} hands: the player has {player}, which {verb} {dealer}."


def foul_words(player: Setting) -> str:
    return (
        f"The low hand, {shown(player.low)}, outranks the high hand, which is only "
        f"{player.high_rank.words}. That is a foul."
    )
