"""The Lucky Break side bet, whose pay is multiplied when the dealer's hand is all one suit."""

from decimal import Decimal
from fractions import Fraction

from games.core.cards import Cards
from games.core.chips import fewest_chips
from games.core.money import dollars, pay_at
from games.core.totals import total
from games.engine.mistakes import Mistake
from games.engine.payout_methods import ADD, THEN, Cut, PayoutMethod
from games.engine.settlement import Settlement
from games.engine.skills import line_skill
from games.engine.wagers import lines
from games.engine.wagers.as_approved import approved_line
from games.engine.wagers.break_bet import lost, within_limit
from games.engine.wagers.finding import SideBetCards, SideBetResult, Slip, Way
from games.rules.card_scopes import Seen
from games.rules.game import Wager
from games.rules.house_rules import HouseRules
from games.rules.paytable import odds_words
from games.rules.variant import Variant

SUITED = "lucky_break_suited"
_EXAMPLE_BET = Decimal(5)


def _adds(rules: HouseRules) -> bool:
    return rules.lucky_break_multiplier == "added"


def _multiplied(base: Fraction, times: Fraction, adds: bool) -> Fraction:
    return base * times + base * adds


def find(wager: Wager, showing: SideBetCards, variant: Variant) -> SideBetResult:
    finding = lines.by_its_lines(wager, showing, variant)
    if (base := finding.odds) is None:
        return lost(wager, showing, finding)
    if suited := variant.paytables[SUITED].line_for(Seen(showing.dealer)):
        adds, times = _adds(variant.rules), suited.pay
        odds = _multiplied(base, times, adds)
        words = (
            f"The dealer busted with {total(showing.dealer)}, in {len(showing.dealer)} cards of "
            f"one suit. That pays {odds_words(odds)} in all."
        )
        slips = (
            Slip(base, Mistake.WRONG_MULTIPLIER, "That is only the normal pay."),
            Slip(
                _multiplied(base, times, False), Mistake.WRONG_MULTIPLIER, "That is only the bonus."
            ),
            Slip(
                _multiplied(base, times, True),
                Mistake.WRONG_MULTIPLIER,
                "That adds the normal pay.",
            ),
        )
        skill = line_skill(SUITED, suited.key)
        finding = SideBetResult(finding.line, odds, skill, words, slips, normal_odds=base)
    return within_limit(wager, showing, finding)


def suited_method(due: Settlement, rules: HouseRules) -> PayoutMethod | None:
    """How to work out a suited bust's pay, or None for any other pay.

    It is also None if the normal pay would be rounded, since the parts would then not add up.
    """
    base, adds = due.normal_odds, _adds(rules)
    if not (base and due.odds and _is_exact(due.stake, base)):
        return None
    return _in_two_steps(due.stake, base, due.odds / base - adds, adds)


def examples(variant: Variant) -> dict[str, str]:
    """For each suited line's rule, an example that is worked out from this table's pays."""
    if SUITED not in variant.paytables:
        return {}
    normal = variant.paytables[variant.game.paytables[SUITED].with_wager]
    best, adds = max(normal.lines.values(), key=lambda each: each.pay), _adds(variant.rules)
    stake = _EXAMPLE_BET * (1 if _is_exact(_EXAMPLE_BET, best.pay) else best.pay.denominator)
    intro = f"In this example, the total is {best.key}."
    return {
        f"suited_{key}": f"{intro} {_in_two_steps(stake, best.pay, times.pay, adds).words}"
        for key, times in variant.paytables[SUITED].lines.items()
    }


def _is_exact(stake: Decimal, odds: Fraction) -> bool:
    return Fraction(pay_at(stake, odds)) == Fraction(stake) * odds


def _in_two_steps(stake: Decimal, base: Fraction, times: Fraction, adds: bool) -> PayoutMethod:
    normal, bonus = pay_at(stake, base), pay_at(stake, base * times)
    last = f"Pay both: {dollars(normal + bonus)}." if adds else "Pay only the bonus."
    words = (
        f"First find the normal pay: {dollars(stake)} at {odds_words(base)} is {dollars(normal)}. "
        f"The suited bonus is {times} times that: {dollars(bonus)}. {last}"
    )
    cuts = (
        Cut(ADD, "The normal pay", normal, fewest_chips(normal), fewest_chips(stake)),
        Cut(ADD if adds else THEN, f"{times} times that", bonus, fewest_chips(bonus)),
    )
    return PayoutMethod("The suited bonus", words, cuts)


def ways(wager: Wager, variant: Variant) -> list[Way]:
    plain = lines.ways(wager, variant)
    suited = [
        Way(
            f"{base.key}_suited_{times.key}",
            f"{base.name}, {times.name}",
            _multiplied(base.odds, times.pay, _adds(variant.rules)),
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
    return max(base, _multiplied(base, times, _adds(variant.rules)))
