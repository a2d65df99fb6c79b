"""The methods by which a dealer works out a payout or a total, step by step and in chips."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from games.core.cards import Cards
from games.core.chips import Chip, Stack, as_bet, by_color, fewest_chips, worth
from games.core.errors import all_of
from games.core.money import CENT, dollars, pay_at, round_down
from games.core.totals import hard_total, is_soft
from games.engine.commission import RATE
from games.engine.registry import family_of
from games.engine.settlement import Settlement
from games.engine.skills import Skill
from games.engine.steps import Stage, Step
from games.rules.game import INSURANCE
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant

ADD, LESS, THEN = "+", "−", "→"
_HALF, _THREE_TO_TWO = Fraction(1, 2), Fraction(3, 2)
_STACK = 20
_PLACES = (Decimal(100), Decimal(10), CENT)
# Odds of one of these, times a power of ten, are a share of a rounder number.
_SHARES = {15: ("Add half of the bet", _THREE_TO_TWO), 25: ("Divide by 4", Fraction(1, 4))}


class Cut(NamedTuple):
    """One step of a payout method, and the chips that it comes to."""

    sign: str  # how it follows the cut before
    words: str
    amount: Decimal
    chips: Stack
    against: Stack = ()  # the part of the bet that it answers


class PayoutMethod(NamedTuple):
    """A way to work out one payout or total: its name, its explanation and its steps in chips."""

    method: str
    words: str
    cuts: tuple[Cut, ...] = ()


def payout_method(step: Step, variant: Variant) -> PayoutMethod | None:
    """How a dealer at this table works out the step's amount or total."""
    return family_of(variant.game).payout_method(step, variant.rules)


def usual_payout_method(step: Step, rules: HouseRules) -> PayoutMethod | None:
    """The usual payout method for a step, or None if it needs none, as with a loser or a prize."""
    if step.settlement:
        return pay_working(step.settlement, step.place.seat, rules)
    if step.stage is Stage.WORK:
        return None
    if step.counts and step.skill == Skill.MOST_INSURANCE:
        return _halved(as_bet(2 * step.counts, step.place.seat), rules)
    if step.counts:
        return _counted(as_bet(step.counts, step.place.seat), rules)
    return total_working(step.adds_up) if step.adds_up else None


def pay_working(due: Settlement, seat: int, rules: HouseRules) -> PayoutMethod | None:
    if due.skill == Skill.SURRENDER:
        return _halved(as_bet(due.stake, seat), rules)
    if not (due.wins and due.odds):
        return None
    if due.commission:
        return less_commission(as_bet(due.stake, seat), due.commission, rules)
    if due.wager == INSURANCE:
        return _insurance(as_bet(due.stake, seat))
    if due.skill == Skill.BLACKJACK_6_5:
        return for_a_blackjack(as_bet(due.stake, seat), rules)
    if due.odds == 1:
        return _sized_in([as_bet(each, seat) for each in due.parts or (due.stake,) if each], rules)
    return at_odds(as_bet(due.stake, seat), due.odds, rules)


@lru_cache(maxsize=2048)
def at_odds(bet: Stack, odds: Fraction, rules: HouseRules) -> PayoutMethod:
    if odds == 1:
        return _sized_in([bet], rules)
    if odds.denominator == 1:
        counted_out = len(bet) == 1 and odds <= _STACK
        return (not counted_out and _by_steps(bet, int(odds))) or _by_chip(bet, int(odds), rules)
    colors = len(set(bet))
    if odds == _THREE_TO_TWO and colors == 1 and len(bet) % 2 == 0:
        return _half_again(bet, rules)
    if odds == _THREE_TO_TWO and colors > 2 and worth(bet) > _PLACES[0]:
        return _by_place(worth(bet), odds)
    return _by_color(bet, odds, rules)


def for_a_blackjack(bet: Stack, rules: HouseRules) -> PayoutMethod:
    """The method for a blackjack, which sets aside any odd dollars that pay even money."""
    if not (odd := rules.odd_dollars_of(worth(bet))):
        return at_odds(bet, rules.blackjack_odds, rules)
    words = f"The odd {dollars(odd)} pays even money."
    rest = _cut(ADD, "The odd dollars, at even money", odd, fewest_chips(odd))
    if odd == worth(bet):
        return PayoutMethod("Odd dollars", words, (rest,))
    fives = _by_color(fewest_chips(worth(bet) - odd), rules.blackjack_odds, rules)
    so_far = dollars(sum((cut.amount for cut in fives.cuts), Decimal()))
    adding = f"That makes {so_far}. Then add the odd {dollars(odd)}."
    return PayoutMethod("By color", f"{fives.words} {adding}", (*fives.cuts, rest))


@lru_cache(maxsize=2048)
def less_commission(bet: Stack, kept: Decimal, rules: HouseRules) -> PayoutMethod:
    """The method that works out a commission one chip color at a time, and takes it off the pay."""
    stake, colors = worth(bet), by_color(bet)
    each = (
        f"{dollars(c.value * count * RATE)} for {_some(count, c, rules)}" for c, count in colors
    )
    said = [f"Commission is {all_of(each)}."]
    if len(colors) > 1:
        said.append(f"That makes {dollars(stake * RATE)}.")
    if kept != stake * RATE:
        said.append(f"Round it up to {dollars(kept)}.")
    said.append(f"Take that off the {dollars(stake)}.")
    cuts = (Cut(ADD, "Even money", stake, bet, bet), _cut(LESS, "The commission", kept))
    return PayoutMethod("Commission by color", " ".join(said), cuts)


def _name(chip: Chip, rules: HouseRules) -> str:
    return rules.color_of(chip) if chip.value >= 1 else chip.label


def _some(count: int, chip: Chip, rules: HouseRules) -> str:
    if chip.value < 1:
        return f"{count} × {chip.label}"
    return f"{count} {_name(chip, rules)}{'s' * (count != 1)}"


def _named(stack: Stack, rules: HouseRules) -> str:
    return all_of(_some(count, chip, rules) for chip, count in by_color(stack))


def _cut(sign: str, words: str, amount: Decimal, against: Stack = ()) -> Cut:
    return Cut(sign, words, amount, fewest_chips(amount), against)


def _sized_in(stacks: list[Stack], rules: HouseRules) -> PayoutMethod:
    cuts = tuple(Cut(ADD, "The same chips again", worth(each), each, each) for each in stacks)
    if len(stacks) > 1:
        amounts = all_of(dollars(cut.amount) for cut in cuts)
        return PayoutMethod("Size in", f"Size in: match each stack ({amounts}).", cuts)
    return PayoutMethod("Size in", f"Size in: match the bet with {_named(stacks[0], rules)}.", cuts)


def _insurance(bet: Stack) -> PayoutMethod:
    cuts = (Cut(ADD, words, worth(bet), bet, bet) for words in ("Size in once", "Size in again"))
    words = "Size in twice: match the insurance bet, then match it again."
    return PayoutMethod("Size in twice", words, tuple(cuts))


def _halved(bet: Stack, rules: HouseRules) -> PayoutMethod:
    colors = [(chip,) * count for chip, count in by_color(bet)]
    cuts = [_cut(ADD, f"Half of {_named(each, rules)}", worth(each) / 2, each) for each in colors]
    halves = " ".join(f"{cut.words} is {dollars(cut.amount)}." for cut in cuts)
    return PayoutMethod("Half of each color", halves, tuple(cuts))


def _counted(bet: Stack, rules: HouseRules) -> PayoutMethod:
    colors = [(chip,) * count for chip, count in by_color(bet)]
    cuts = tuple(Cut(ADD, _named(each, rules), worth(each), each) for each in colors)
    said = " + ".join(f"{dollars(cut.amount)} ({cut.words})" for cut in cuts)
    return PayoutMethod("Color by color", f"Count one color at a time: {said}.", cuts)


def _half_again(bet: Stack, rules: HouseRules) -> PayoutMethod:
    half = bet[: len(bet) // 2]
    cuts = (
        Cut(ADD, "The bet", worth(bet), bet, bet),
        Cut(ADD, "Half of the bet", worth(half), half),
    )
    words = f"Pay the bet plus half: {_named(bet, rules)} plus {_named(half, rules)}."
    return PayoutMethod("The bet plus half", words, cuts)


def _by_place(stake: Decimal, odds: Fraction) -> PayoutMethod:
    cuts = []
    for unit in _PLACES:
        if part := round_down(stake, unit):
            cuts.append(_cut(ADD, f"{dollars(part)} pays", pay_at(part, odds), fewest_chips(part)))
            stake -= part
    pays = " ".join(f"{cut.words} {dollars(cut.amount)}." for cut in cuts)
    return PayoutMethod("In parts", f"Work it out in parts. {pays}", tuple(cuts))


def _by_color(bet: Stack, odds: Fraction, rules: HouseRules) -> PayoutMethod:
    """The method that pays a bet one chip color at a time.

    Chips whose pay falls between quarters go together, so that it is rounded only once.
    """
    said: list[str] = []
    cuts, small = [], tuple(c for c in bet if Fraction(c.value) * odds * 4 % 1)
    for chip, count in by_color(each for each in bet if each not in small):
        each, color = pay_at(chip.value, odds), (chip,) * count
        said.append(f"Each {_name(chip, rules)} pays {dollars(each)}.")
        cuts.append(_cut(ADD, f"{_named(color, rules)} at {dollars(each)}", each * count, color))
    if small:
        left, pay = worth(small), pay_at(worth(small), odds)
        exact = round_down(Fraction(left) * odds, CENT)
        said.append(f"The {dollars(left)} in small chips pays {dollars(exact)}.")
        if exact != pay:
            said.append(f"Round that down to {dollars(pay)}.")
        name = "The small chips" if exact == pay else "The small chips, rounded down"
        cuts.append(_cut(ADD, name, pay, small))
    return PayoutMethod("By color", " ".join(said), tuple(cuts))


def _by_chip(bet: Stack, odds: int, rules: HouseRules) -> PayoutMethod:
    cuts, said = [], []
    for chip, count in by_color(bet):
        color, pay = (chip,) * count, chip.value * odds * count
        these, those = _named(color, rules), _some(odds * count, chip, rules)
        pays = f"{these} pays {those}" if count == 1 else f"{these} pay {those}"
        chips = color * odds if odds * count <= _STACK else fewest_chips(pay)
        said.append(f"{pays} ({dollars(pay)}).")
        cuts.append(Cut(ADD, pays, pay, chips, color))
    return PayoutMethod("By chip", " ".join(said), tuple(cuts))


def _by_steps(bet: Stack, odds: int) -> PayoutMethod | None:
    stake, moves = worth(bet), list(_moves(odds))
    if not moves:
        return None
    cuts: list[Cut] = []
    so_far = Fraction(1)
    for sign, words, by in moves:
        so_far = by if sign == LESS else so_far * by
        cuts.append(_cut(sign, words, pay_at(stake, so_far), () if cuts else bet))
    if len(cuts) == 1:
        words = f"Move the decimal point {len(str(odds)) - 1} places to the right."
        if odds == 10:
            words = "Move the decimal point 1 place to the right."
        return PayoutMethod("Move the decimal point", words, tuple(cuts))
    said = (
        f"Subtract the {dollars(stake)} bet."
        if cut.sign == LESS
        else f"{cut.words} to get {dollars(cut.amount)}."
        for cut in cuts
    )
    return PayoutMethod("In steps", " ".join(said), tuple(cuts))


def _moves(odds: int) -> Iterator[tuple[str, str, Fraction]]:
    """Easy multiplications that come to these odds. There are none if there is no shortcut."""
    lead = int(str(odds).rstrip("0"))
    tens = odds // lead
    if odds == 9:
        yield from ((THEN, "Multiply by 10", Fraction(10)), (LESS, "Subtract the bet", Fraction(1)))
    elif lead in _SHARES or (lead == 5 and tens > 1):
        words, share = _SHARES.get(lead, ("Divide by 2", _HALF))
        moves = [(THEN, f"Multiply by {int(odds / share):,}", odds / share), (THEN, words, share)]
        yield from (moves[::-1] if share > 1 else moves)
    elif lead < 10 <= tens:
        yield from [(THEN, f"Multiply by {lead}", Fraction(lead))] * (lead > 1)
        yield THEN, f"Multiply by {tens:,}", Fraction(tens)


@lru_cache(maxsize=2048)
def total_working(cards: Cards) -> PayoutMethod:
    left, tens = [card.points for card in cards], []
    while pair := next((p for p in combinations(left, 2) if sum(p) == 10), None):
        tens.append(f"({pair[0]} + {pair[1]})")
        left.remove(pair[0])
        left.remove(pair[1])
    added = " + ".join([*tens, *map(str, sorted(left, reverse=True))])
    if not any(card.is_ace for card in cards):
        words = f"Look for cards that make 10: {added}." if tens else f"Add the cards: {added}."
        return PayoutMethod("Make tens", words)
    first = f"Start with each ace as 1: {added} is {hard_total(cards)}."
    if is_soft(cards):
        return PayoutMethod("Ace as 1", f"{first} Then add 10, because that does not go over 21.")
    return PayoutMethod("Ace as 1", f"{first} Do not add 10, because that goes over 21.")
