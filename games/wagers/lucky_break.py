"""Lucky Break: paid by the dealer's bust total, multiplied when the hand is one suit."""

from fractions import Fraction

from games.cards import Cards, one_suit
from games.game import Wager
from games.mistakes import Mistake
from games.paytable import odds_words
from games.skills import line_skill
from games.totals import is_bust, total
from games.variant import Variant
from games.wagers.break_bet import dealer_stood, within_limit
from games.wagers.finding import Finding, Showing, Slip, winning

SUITED = "lucky_break_suited"


def line(dealer: Cards) -> str | None:
    return str(total(dealer)) if is_bust(dealer) else None


def suited_line(dealer: Cards) -> str | None:
    return str(min(len(dealer), 5)) if one_suit(dealer) else None


def at_its_best(base: Fraction, variant: Variant) -> Fraction:
    times = max(each.pay for each in variant.paytables[SUITED].lines.values())
    return max(base, base * (times + (variant.rules.lucky_break_multiplier == "added")))


def find(wager: Wager, showing: Showing, variant: Variant) -> Finding:
    won = line(showing.dealer)
    if not won:
        return dealer_stood(wager, showing)
    paytable = variant.paytables[wager.rule]
    finding = winning(paytable, won, f"the dealer busted with {won}")
    if suited := suited_line(showing.dealer):
        base, times = paytable[won].pay, variant.paytables[SUITED][suited].pay
        added, instead = base + base * times, base * times
        adds = variant.rules.lucky_break_multiplier == "added"
        odds = added if adds else instead
        words = (
            f"{finding.words} All {len(showing.dealer)} cards are one suit, so {times} times "
            f"that is paid {'on top' if adds else 'instead'}: {odds_words(odds)} in all."
        )
        slips = (
            Slip(base, Mistake.WRONG_MULTIPLIER, "the base pay alone"),
            Slip(instead, Mistake.WRONG_MULTIPLIER, "without the base pay"),
            Slip(added, Mistake.WRONG_MULTIPLIER, "adding the base pay"),
        )
        finding = Finding(won, odds, line_skill(SUITED, suited), words, slips)
    return within_limit(wager, showing, finding)
