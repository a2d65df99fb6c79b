"""The Lucky Break side bet, whose pay is multiplied when the dealer's hand is all one suit."""

from fractions import Fraction

from games.core.cards import Cards
from games.engine.mistakes import Mistake
from games.engine.skills import line_skill
from games.engine.wagers import lines
from games.engine.wagers.as_approved import approved_line
from games.engine.wagers.break_bet import lost, within_limit
from games.engine.wagers.finding import SideBetCards, SideBetResult, Slip, Way
from games.rules.conditions import Seen
from games.rules.game import Wager
from games.rules.paytable import odds_words
from games.rules.variant import Variant

SUITED = "lucky_break_suited"


def _adds(variant: Variant) -> bool:
    return variant.rules.lucky_break_multiplier == "added"


def _multiplied(base: Fraction, times: Fraction, adds: bool) -> Fraction:
    return base * times + base * adds


def find(wager: Wager, showing: SideBetCards, variant: Variant) -> SideBetResult:
    finding = lines.by_its_lines(wager, showing, variant)
    if (base := finding.odds) is None:
        return lost(wager, showing, finding)
    if suited := variant.paytables[SUITED].line_for(Seen(showing.dealer)):
        adds, times = _adds(variant), suited.pay
        odds = _multiplied(base, times, adds)
        words = (
            f"{finding.words} All {len(showing.dealer)} cards are one suit, so {times} times "
            f"that is paid {'on top' if adds else 'instead'}: {odds_words(odds)} in all."
        )
        slips = (
            Slip(base, Mistake.WRONG_MULTIPLIER, "the base pay alone"),
            Slip(_multiplied(base, times, False), Mistake.WRONG_MULTIPLIER, "without the base pay"),
            Slip(_multiplied(base, times, True), Mistake.WRONG_MULTIPLIER, "adding the base pay"),
        )
        finding = SideBetResult(finding.line, odds, line_skill(SUITED, suited.key), words, slips)
    return within_limit(wager, showing, finding)


def ways(wager: Wager, variant: Variant) -> list[Way]:
    plain = lines.ways(wager, variant)
    suited = [
        Way(
            f"{base.key}_suited_{times.key}",
            f"{base.name}, {times.name}",
            _multiplied(base.odds, times.pay, _adds(variant)),
            base.when + times.when,
            line_skill(SUITED, times.key),
        )
        for times in variant.paytables[SUITED].lines.values()
        for base in plain
    ]
    return [*suited, *(base._replace(name=f"{base.name}, mixed suits") for base in plain)]


# Released names, which nothing of ours uses.


def line(dealer: Cards) -> str | None:
    return approved_line("lucky_break", dealer)


def suited_line(dealer: Cards) -> str | None:
    return approved_line(SUITED, dealer)


def at_its_best(base: Fraction, variant: Variant) -> Fraction:
    times = max(each.pay for each in variant.paytables[SUITED].lines.values())
    return max(base, _multiplied(base, times, _adds(variant)))
