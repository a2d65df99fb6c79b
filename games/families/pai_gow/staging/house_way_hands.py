"""Hands for each row of the house way, on every side of that row.

Between them, a row's sides tell the room's own choice from each of the other choices.
"""

from collections.abc import Callable
from itertools import product
from random import Random
from typing import NamedTuple

from games.core.cards import JOKER, Cards
from games.core.poker import ACE, JACK, KING, QUEEN, groups, value_of
from games.families.pai_gow.house_way import (
    FOUR_ROWS,
    TWO_PAIR_ROWS,
    Group,
    group_ranges,
    keeping,
    set_hand,
    straights_and_flushes,
)
from games.families.pai_gow.staging.recipes import ANY_VALUE, Picker, Recipe, five_aces, grouped
from games.families.pai_gow.staging.sketch import find_hand
from games.rules.house_rules import HouseRules
from games.rules.variant import Variant

# For each strength in `KEEP_WITH`: the single cards that it needs, and the limit for the others.
_SINGLES = (((), QUEEN), ((QUEEN,), QUEEN), ((KING,), KING), ((ACE,), KING), ((ACE, KING), KING))
_UNDER_KING, _SMALL, _BIG = range(2, KING), range(2, 9), range(9, ACE + 1)
_JOKER_FOR_AN_ACE = 0.2


class RowSide(NamedTuple):
    """One side of a row: how to make such a hand, and what else must be true of it."""

    recipe: Recipe
    fits: Callable[[Cards, HouseRules], bool] = lambda cards, rules: True


def _groups_in(row: str, rules: HouseRules) -> list[tuple[int, ...]]:
    """The values of the cards that are not single, in every hand that fits a row of this kind."""
    ranges = [group_ranges(rules)[group] for group in (FOUR_ROWS | TWO_PAIR_ROWS)[row]]
    if row in FOUR_ROWS:
        return [(value,) * 4 for value in ranges[0]]
    pairs = product(*(ranges if ranges[1:] else [ANY_VALUE, *ranges]))
    return [(lower, higher) * 2 for lower, higher in pairs if lower < higher]


def _at_the_line(row: str, keeps: bool) -> RowSide:
    """The weakest single cards that keep the hand together, or the strongest that do not.

    Where a row only ever goes one way, it is the opposite extreme. Half of the time, the pairs are
    at the edge of their groups, where a dealer who has the groups wrong would go the other way.
    """

    def recipe(picker: Picker) -> Picker:
        needed, highest = keeping(row, picker.rules)
        held = [each for each in _groups_in(row, picker.rules) if each[0] <= highest]
        fitting = {
            at: ways
            for at, (singles, _) in enumerate(_SINGLES)
            if (ways := [each for each in held if not set(each) & set(singles)])
        }
        above, below = [n for n in fitting if n >= needed], [n for n in fitting if n < needed]
        at = min(above or below) if keeps else max(below or above)
        edge = (max if keeps else min)(fitting[at])
        picker.cards(*picker.rng.choice([edge] * len(fitting[at]) + fitting[at]))
        for value in _SINGLES[at][0]:
            by_joker = value == ACE and picker.rng.random() < _JOKER_FOR_AN_ACE
            picker = picker.joker() if by_joker else picker.card(value)
        return picker.singles(range(2, _SINGLES[at][1]))

    return RowSide(recipe)


def _highest_low_pair_and_an_ace(picker: Picker) -> Picker:
    ranges = group_ranges(picker.rules)
    picker.groups(2, among=ranges[Group.LOW][-1:]).groups(2, among=ranges[Group.HIGH])
    return picker.card(ACE).singles(_UNDER_KING)


def _full_house(pair: Callable[[dict[Group, range]], range], second: int = KING) -> RowSide:
    return RowSide(
        lambda p: p.cards(ACE, second).groups(2, among=pair(group_ranges(p.rules))).groups(3)
    )


def _pair_costs_the_low_hand(cards: Cards, rules: HouseRules) -> bool:
    """Whether keeping the pair high gives a better low hand than any straight or flush does."""
    best = max(each.low_rank for each in straights_and_flushes(cards, rules))
    return best.values[1:] != () and tuple(value for _, value in groups(cards)[1:3]) > best.values


def _pair_of(values: range, with_an_ace: bool = False) -> Callable[[Cards, HouseRules], bool]:
    def fits(cards: Cards, rules: HouseRules) -> bool:
        (_, pair), (_, best), *_ = groups(cards)
        is_it = pair in values and (best == ACE or not with_an_ace)
        return is_it and _pair_costs_the_low_hand(cards, rules)

    return fits


def _has_a_choice(cards: Cards, rules: HouseRules) -> bool:
    """Whether the best high hand and the best low hand come from different settings."""
    runs = straights_and_flushes(cards, rules)
    return max(runs, key=lambda s: s.high_rank).low_rank < max(s.low_rank for s in runs)


def _highest_pair(values: range) -> Callable[[Cards, HouseRules], bool]:
    return lambda cards, rules: groups(cards)[0][1] in values


def _needs_the_joker(cards: Cards, rules: HouseRules) -> bool:
    """Whether a dealer who reads the joker only as an ace would put other cards low."""
    right, as_an_ace = set_hand(cards, rules).usual, tuple(value for _, value in groups(cards)[1:3])
    return JOKER in right.high and right.low_rank.values != as_an_ace


ROW_SIDES: dict[str, tuple[RowSide, ...]] = {
    "way_five_aces": (
        RowSide(lambda p: five_aces(p).groups(*p.rng.choice([(2,), (1, 1)]), among=_UNDER_KING)),
        RowSide(lambda p: five_aces(p).cards(KING, KING)),
    ),
    "way_four_and_pair": (
        RowSide(lambda p: p.groups(4, among=_SMALL).groups(2, among=_BIG).singles()),
        RowSide(lambda p: p.groups(4, among=_BIG).groups(3, among=_SMALL)),
    ),
    **{row: (_at_the_line(row, False), _at_the_line(row, True)) for row in FOUR_ROWS},
    "way_two_threes": (RowSide(grouped(3, 3)),),
    "way_three_two_pairs": (RowSide(grouped(3, 2, 2)),),
    "way_full_house": (
        _full_house(lambda ranges: range(ranges[Group.MEDIUM].start, KING)),
        _full_house(lambda ranges: range(2, 3)),
        _full_house(lambda ranges: ranges[Group.LOW][1:]),
        _full_house(lambda ranges: range(2, 3), QUEEN),
    ),
    "way_three_straight": (
        RowSide(lambda p: p.run().match(2)),
        RowSide(lambda p: p.flush().match(2)),
    ),
    "way_three_aces": (
        RowSide(grouped(3, among=[ACE])),
        RowSide(lambda p: p.cards(ACE, ACE).joker().singles()),
        RowSide(lambda p: p.cards(ACE, ACE, KING, QUEEN, JACK).joker().singles()),
    ),
    "way_three": (
        RowSide(grouped(3, among=_UNDER_KING)),
        RowSide(lambda p: p.cards(KING, KING, KING).singles(range(2, JACK))),
    ),
    "way_three_pairs": (RowSide(grouped(2, 2, 2)),),
    "way_two_pairs_straight": (
        RowSide(lambda p: p.run().match(1, 1), _highest_pair(range(2, JACK))),
        RowSide(lambda p: p.flush().match(1, 1), _highest_pair(range(JACK, ACE + 1))),
    ),
    **{row: (_at_the_line(row, False), _at_the_line(row, True)) for row in TWO_PAIR_ROWS},
    "way_low_high": (
        *(_at_the_line("way_low_high", keeps) for keeps in (False, True)),
        RowSide(_highest_low_pair_and_an_ace),
    ),
    "way_pair_straight": (
        RowSide(lambda p: p.run().groups(2)),
        RowSide(lambda p: p.flush().match(1).singles(), _pair_of(range(2, 10))),
        RowSide(lambda p: p.run(tops=[ACE], joker=True).singles(), _pair_of(range(ACE, ACE + 1))),
        RowSide(
            lambda p: p.run(tops=[ACE]).match(1).singles(),
            _pair_of(range(10, ACE), with_an_ace=True),
        ),
    ),
    "way_straight": (
        RowSide(lambda p: p.run(6).singles(), _has_a_choice),
        RowSide(lambda p: p.run(tops=range(6, KING), joker=True).singles(), _needs_the_joker),
        RowSide(lambda p: p.flush(joker=True).singles(), _needs_the_joker),
    ),
    "way_one_pair": (RowSide(grouped(2)), RowSide(lambda p: p.card(ACE).joker().singles())),
    "way_no_pair": (RowSide(grouped()), RowSide(lambda p: p.joker().singles())),
}


def fits_row(row: str, side: RowSide, rules: HouseRules) -> Callable[[Cards], bool]:
    return lambda cards: set_hand(cards, rules).row == row and side.fits(cards, rules)


def examples(row: str, variant: Variant) -> list[Cards]:
    """A hand for each side of a row. They are the same each time, and no two are alike."""
    rules, deck = variant.rules, variant.game.deck
    hands = (
        find_hand(side.recipe, fits_row(row, side, rules), deck, rules, Random(f"{row} {at}"))
        for at, side in enumerate(ROW_SIDES[row])
    )
    return list({tuple(sorted(map(value_of, hand))): hand for hand in hands}.values())
