"""What Buster and Lucky Break share: the dealer must bust, and the player not by too much."""

from dataclasses import replace

from games.cards import shown
from games.game import Wager
from games.mistakes import Mistake
from games.skills import Skill
from games.totals import is_blackjack, total
from games.wagers.finding import Finding, Showing, Slip, losing


def dealer_stood(wager: Wager, showing: Showing) -> Finding:
    made = "blackjack" if is_blackjack(showing.dealer) else total(showing.dealer)
    return losing(wager, f"the dealer made {made} and did not bust")


def within_limit(wager: Wager, showing: Showing, finding: Finding) -> Finding:
    count, limit = total(showing.hand), wager.highest_total
    if count <= 21:
        return finding
    seen = f"player's {shown(showing.hand)} is {count}"
    if count <= limit:
        words = f"{finding.words} The {seen}, within the limit of {limit}."
        return replace(finding, skill=Skill.WITHIN_LIMIT, words=words)
    slips = (Slip(finding.odds, Mistake.OVER_THE_LIMIT, ""),) if finding.odds else ()
    words = f"the {seen}, over the limit of {limit}, so the dealer's bust does not count."
    return Finding(None, None, Skill.BREAK_LIMIT, words, slips)
