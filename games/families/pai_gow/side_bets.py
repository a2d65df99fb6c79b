"""Fortune and pai gow insurance, which go by all seven of a seat's cards."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from games.core.cards import JOKER, SUITS, Card, Cards
from games.core.poker import (
    ACE,
    Category,
    article,
    flushes,
    groups,
    has_straight_or_flush,
    straight_tops,
    value_name,
)
from games.engine.mistakes import Mistake
from games.engine.wagers.finding import SideBetCards, SideBetResult, Slip, losing, winning
from games.engine.wagers.lines import ways as ways
from games.families.pai_gow.hands import CARDS_IN_A_HAND, pai_gow_top
from games.families.pai_gow.main_bet import MISSED_JOKER
from games.rules.game import Wager
from games.rules.paytable import Paytable
from games.rules.variant import Variant

FORTUNE, INSURANCE = "fortune", "pai_gow_insurance"
THREE, STRAIGHT = Category.THREE_OF_A_KIND.key, Category.STRAIGHT.key
# The lines of Fortune, with the one that is paid first.
FORTUNE_LINES = (
    *("seven_natural", "royal_match", "seven_joker", "five_aces", "royal", "straight_flush"),
    *("four_of_a_kind", "full_house", "flush", THREE, STRAIGHT),
)
_LOST = Fraction(-1)


def _by_groups(cards: Cards) -> Iterator[str]:
    match [size for size, _ in groups(cards)]:
        case [5, *_]:
            yield "five_aces"
        case [4, *_]:
            yield "four_of_a_kind"
        case [3, second, *_]:
            yield "full_house" if second > 1 else THREE


def lines_by_runs(cards: Cards) -> Iterator[str]:
    """Each line of Fortune that these cards make by a straight or a flush."""
    if straight_tops(cards):
        yield STRAIGHT
    for suited in flushes(cards):
        tops = straight_tops(suited)
        yield "straight_flush" if tops else "flush"
        if straight_tops(suited, CARDS_IN_A_HAND):
            yield "seven_joker" if JOKER in cards else "seven_natural"
        if ACE in tops:
            others = set(cards) - set(suited)
            matches = any(others == {Card("K", suit), Card("Q", suit)} for suit in SUITS)
            yield "royal_match" if matches else "royal"


def fortune_line(cards: Cards) -> str | None:
    """The line of Fortune that these cards make, or None if they make none."""
    return _best((*_by_groups(cards), *lines_by_runs(cards)))


def _best(lines: tuple[str, ...]) -> str | None:
    return min(lines, key=FORTUNE_LINES.index, default=None)


def insurance_line(cards: Cards) -> str | None:
    top = pai_gow_top(cards)
    return f"{value_name(top)}_high" if top else None


def line_of(wager: str, cards: Cards) -> str | None:
    return fortune_line(cards) if wager == FORTUNE else insurance_line(cards)


def find(wager: Wager, showing: SideBetCards, variant: Variant) -> SideBetResult:
    """The result of a side bet. `showing.first` has all seven cards, and `hand` the high hand."""
    cards, paytable = showing.first, variant.paytables[wager.rule]
    if wager.key == INSURANCE:
        return _insurance(wager, cards, paytable)
    if not (line := fortune_line(cards)):
        return losing(
            wager, "The seven cards make nothing as good as a straight or three of a kind."
        )
    words = f"The best hand in the seven cards is “{paytable[line].name}”."
    if line == THREE and straight_tops(cards):
        words += " They also make a straight, but three of a kind comes first in Fortune."
    slips = (
        Slip(paytable[other].pay if other else _LOST, mistake, why)
        for other, mistake, why in _misreadings(cards, showing.hand)
        if other != line
    )
    return replace(winning(paytable, line, words), slips=tuple(slips))


def _misreadings(cards: Cards, high: Cards) -> Iterator[tuple[str | None, Mistake, str]]:
    """The line that each known mistake would find in these cards."""
    if fortune_line(cards) == THREE and straight_tops(cards):
        yield STRAIGHT, Mistake("straight_over_three"), "That is the pay for the straight."
    yield (
        fortune_line(high),
        Mistake("fortune_as_set"),
        "Use all seven cards, however they are set.",
    )
    if JOKER in cards:
        naturals = tuple(card for card in cards if card != JOKER)
        seen = _best((*_by_groups(cards), *lines_by_runs(naturals)))
        yield seen, MISSED_JOKER, "The joker completes a straight or a flush."


def _insurance(wager: Wager, cards: Cards, paytable: Paytable) -> SideBetResult:
    size, top = groups(cards)[0]
    if line := insurance_line(cards):
        words = f"The seven cards are {article(top)} {value_name(top)}-high pai gow."
        return winning(paytable, line, words + " The joker is an ace." * (JOKER in cards))
    if size > 1:
        return losing(
            wager,
            f"The seven cards have two or more {value_name(top)}s, so this is not a pai gow.",
        )
    made = "flush" if any(flushes(cards)) else "straight"
    if has_straight_or_flush([card for card in cards if card != JOKER]):
        return losing(wager, f"The seven cards have a {made}, so they are not a pai gow.")
    slip = Slip(paytable[f"{value_name(top)}_high"].pay, MISSED_JOKER, "")
    lost = losing(wager, f"The joker completes a {made}, so the seven cards are not a pai gow.")
    return replace(lost, slips=(slip,))
