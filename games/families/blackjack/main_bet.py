"""The settlement for each way that a main bet can end, with the likely wrong amounts for each."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from games.core.cards import Cards, shown
from games.core.money import CENT, ZERO, dollars, pay_at, round_down
from games.core.totals import is_blackjack, is_bust, total
from games.engine.mistakes import Mistake
from games.engine.rounds.seats import Hand
from games.engine.settlement import Settlement, Trap
from games.engine.skills import Skill
from games.rules.game import MAIN
from games.rules.house_rules import OPTIONS, HouseRules
from games.rules.paytable import odds_words, read_odds

EVEN = Fraction(1)


def wins(hand: Hand, skill: str, words: str, *traps: Trap, odds: Fraction = EVEN) -> Settlement:
    if hand.stake != hand.bet:
        short = {hand.bet, hand.bet + hand.parlay, hand.stake - hand.parlay}
        traps += tuple(Trap(pay_at(part, odds), Mistake.MISSED_A_STACK) for part in sorted(short))
    net, parts = pay_at(hand.stake, odds), _parts(pay_at(each, odds) for each in hand.stacks)
    return Settlement(MAIN, hand.stake, net, skill, words, odds=odds, traps=traps, parts=parts)


def _parts(nets: Iterable[Decimal]) -> tuple[Decimal, ...]:
    parts = tuple(nets)
    return parts if sum(map(bool, parts)) > 1 else ()


def loses(hand: Hand, skill: str, words: str, *traps: Trap) -> Settlement:
    parts = _parts(-each for each in hand.stacks)
    return Settlement(MAIN, hand.stake, -hand.stake, skill, words, traps=traps, parts=parts)


def pushes(hand: Hand, words: str) -> Settlement:
    return Settlement(MAIN, hand.stake, ZERO, Skill.PUSH, words)


def forfeits(
    hand: Hand, amount: Decimal, skill: Skill, words: str, by_stack: Iterable[Decimal] = ()
) -> Settlement:
    lost = loses(hand, skill, words, Trap(-hand.stake, Mistake.TOOK_IT_ALL))
    return replace(lost, net=-amount, parts=_parts(-each for each in by_stack))


def at_blackjack_odds(hand: Hand, rules: HouseRules) -> Trap:
    return Trap(rules.blackjack_pay(hand.stake), Mistake.PAID_AS_BLACKJACK)


def blackjack(hand: Hand, rules: HouseRules, also: str = "") -> Settlement:
    odds = rules.blackjack_odds
    others = [read_odds(choice) for choice in OPTIONS["blackjack_pays"].choices]
    paid = wins(
        hand,
        Skill.BLACKJACK_3_2 if rules.blackjack_pays == "3:2" else Skill.BLACKJACK_6_5,
        f"{shown(hand.cards)} is a blackjack, which pays {odds_words(odds)}. {also}".rstrip(),
        Trap(hand.stake, Mistake.EVEN_MONEY_ON_BLACKJACK, "That is only even money."),
        Trap(round_down(Fraction(hand.stake) * odds, CENT), Mistake.NOT_ROUNDED),
        *(
            Trap(pay_at(hand.stake, each), Mistake.OTHER_TABLE, f"That is {odds_words(each)}.")
            for each in others
        ),
        odds=odds,
    )
    if not (odd := rules.odd_dollars_of(hand.stake)):
        return paid
    at_full_odds = (paid.net, round_down(Fraction(hand.stake) * odds, CENT))
    slips = (Trap(each, Mistake("odd_dollars_at_odds")) for each in at_full_odds)
    return replace(
        paid,
        net=rules.blackjack_pay(hand.stake),
        words=f"{paid.words} At this table, the odd {dollars(odd)} pays even money.",
        traps=(*slips, *paid.traps),
    )


def even_money(hand: Hand, rules: HouseRules) -> Settlement:
    words = "The player has a blackjack and asks for even money. Pay it before you peek."
    return wins(hand, Skill.EVEN_MONEY, words, at_blackjack_odds(hand, rules))


def bust(hand: Hand) -> Settlement:
    return loses(
        hand,
        Skill.BUST,
        f"{shown(hand.cards)} is {total(hand.cards)}. That is over 21, so it is a bust.",
    )


def surrender(hand: Hand) -> Settlement:
    words, halves = (
        "The player surrenders, and loses half of the bet.",
        (each / 2 for each in hand.stacks),
    )
    return forfeits(hand, hand.stake / 2, Skill.SURRENDER, words, halves)


def rescue(hand: Hand, rules: HouseRules) -> Settlement:
    skill = Skill.CAPPED_RESCUE if hand.is_capped else Skill.RESCUE
    if rules.rescue_forfeits == "original":
        return forfeits(hand, hand.bet, skill, "The player rescues, and loses the original bet.")
    words = "The player rescues. They keep the last double and lose the rest."
    return forfeits(hand, hand.stake - hand.doubles[-1], skill, words, hand.stacks[:-1])


def against_dealer(hand: Hand, dealer: Cards, rules: HouseRules) -> Settlement:
    if is_blackjack(dealer):
        if hand.is_blackjack:
            return pushes(hand, "The player and the dealer both have blackjack, so it is a tie.")
        return loses(
            hand, Skill.DEALER_BLACKJACK, "The dealer has blackjack, which beats this hand."
        )
    mine, theirs = total(hand.cards), total(dealer)
    if is_bust(dealer):
        seen = f"{shown(hand.cards)} is {mine}, and the dealer busted with {theirs}."
    else:
        seen = compared(hand.cards, theirs)
        if mine == theirs:
            return pushes(hand, seen)
        if mine < theirs:
            return loses(hand, Skill.LOSS, seen)
    if is_blackjack(hand.cards):
        return split_21(hand, rules, seen)
    return won_plainly(hand, Skill.WIN, seen)


def compared(cards: Cards, dealers_total: int) -> str:
    """A sentence that compares a player's total with the dealer's."""
    mine = total(cards)
    if mine > dealers_total:
        return f"{shown(cards)} is {mine}, which beats the dealer's {dealers_total}."
    if mine < dealers_total:
        return f"{shown(cards)} is {mine}, which is less than the dealer's {dealers_total}."
    return f"{shown(cards)} is {mine}, the same as the dealer."


def split_21(hand: Hand, rules: HouseRules, seen: str) -> Settlement:
    words = f"{seen} After a split, 21 is not a blackjack, so it pays even money."
    return wins(hand, Skill.SPLIT_21, words, at_blackjack_odds(hand, rules))


def won_plainly(hand: Hand, skill: Skill, seen: str, *traps: Trap) -> Settlement:
    if hand.parlay:
        return wins(hand, Skill.PARLAY, f"{seen} Pay even money, on the parlay too.", *traps)
    if hand.doubles:
        if skill is Skill.WIN:
            skill = Skill.CAPPED_REDOUBLE if hand.is_capped else Skill.DOUBLE
        return wins(hand, skill, f"{seen} Pay even money, on the double too.", *traps)
    return wins(hand, skill, f"{seen} Pay even money.", *traps)
