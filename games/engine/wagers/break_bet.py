"""A break bet's limit: the bet loses if the player busts with a total that is over it."""

from dataclasses import replace

from games.core.cards import Cards, shown
from games.core.totals import is_bust, total
from games.engine.mistakes import Mistake
from games.engine.skills import Skill
from games.engine.wagers.finding import SideBetCards, SideBetResult, Slip, losing
from games.rules.game import Wager


def is_dead(wager: Wager, hand: Cards) -> bool:
    return 0 < wager.highest_total < total(hand)


def _dead_words(wager: Wager, hand: Cards) -> str:
    """The words that explain why a break bet is over its limit and loses.

    They say nothing of the dealer's hand, since the bet may be taken before that is played.
    """
    return (
        f"The player's {shown(hand)} is {total(hand)}, which is over the limit of "
        f"{wager.highest_total}. The dealer's hand does not matter."
    )


def lost(wager: Wager, showing: SideBetCards, finding: SideBetResult) -> SideBetResult:
    dead = is_dead(wager, showing.hand)
    return losing(wager, _dead_words(wager, showing.hand)) if dead else finding


def within_limit(wager: Wager, showing: SideBetCards, finding: SideBetResult) -> SideBetResult:
    hand = showing.hand
    if is_dead(wager, hand):
        slips = (Slip(finding.odds, Mistake.OVER_THE_LIMIT, ""),) if finding.odds else ()
        return SideBetResult(None, None, Skill.BREAK_LIMIT, _dead_words(wager, hand), slips)
    if not (wager.highest_total and is_bust(hand)):
        return finding
    words = (
        f"{finding.words} The player's {total(hand)} is within the limit of {wager.highest_total}."
    )
    return replace(finding, skill=Skill.WITHIN_LIMIT, words=words)
