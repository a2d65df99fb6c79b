"""Every hand that a blackjack side bet can be decided on, sorted by the first line that it makes.

Pricing adds the hands up, and staging draws from them. Ranks and suits are counted apart: hands
whose ranks leave the same lines open, and repeat alike, share one count of their suits.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from math import perm, prod
from random import Random
from typing import NamedTuple

from games.core.cards import SUITS, Card, Cards
from games.core.slow_work import slow
from games.core.totals import dealer_must_draw
from games.engine.wagers.rank_hands import (
    Group,
    RankHand,
    groups_of,
    narrows_suits,
    opened_with,
    seen_in,
    spade,
    unseen_cards,
)
from games.rules.card_scopes import CardScope, Seen
from games.rules.conditions import TESTS, When, all_hold, first_to_hold

_COLORS = ("SC", "HD")
_SHUFFLES = 30


class Terms(NamedTuple):
    """Everything that a side bet's hand counts depend on."""

    looks: CardScope
    whens: tuple[When, ...]
    ranks: str
    decks: int
    hits_soft_17: bool


class Lot(NamedTuple):
    """A group of hands that make the same lines, with the number of ways to deal them."""

    hands: list[RankHand]
    weights: list[int]
    suits: tuple[str, ...]  # those that each card may be
    ways: int
    out_of: int
    openings: tuple[str, ...] = ()  # as its `Group` has them


@dataclass
class HandCounts:
    """Every hand of a side bet, grouped by the first line that it makes.

    A line is identified by its index in `terms.whens`. None stands for the hands that make no line.
    """

    terms: Terms
    lots: dict[int | None, list[Lot]] = field(default_factory=lambda: defaultdict(list))
    # For each line, the earlier ones that take hands from it.
    taken_by: dict[int, set[int]] = field(default_factory=lambda: defaultdict(set))

    def chance(self, line: int | None) -> Fraction:
        ways = Counter[int]()
        for lot in self.lots.get(line, ()):
            ways[lot.out_of] += lot.ways
        return sum((Fraction(each, out_of) for out_of, each in ways.items()), Fraction())

    def comes(self, line: int | None) -> bool:
        return line in self.lots

    def draw(self, lines: Collection[int | None], rng: Random) -> Seen:
        """A hand that makes one of these lines, each hand as likely as it is from a shoe."""
        lots = [lot for line in lines for lot in self.lots.get(line, ())]
        lot = rng.choices(lots, [lot.ways / lot.out_of for lot in lots])[0]
        hand = rng.choices(lot.hands, lot.weights)[0]
        looks, hits_soft_17, ranks = self.terms.looks, self.terms.hits_soft_17, hand.ranks
        if lot.openings:
            ranks = opened_with(ranks, lot.openings, hits_soft_17, rng)
        while True:
            seen = seen_in(looks, self._suited(ranks, lot.suits, rng), hand.dealer_blackjack)
            if first_to_hold(self.terms.whens, seen) in lines:
                break
        if looks is CardScope.DEALER and not lot.openings:
            return seen_in(looks, _reordered(seen.cards, hits_soft_17, rng), hand.dealer_blackjack)
        return seen

    def _suited(self, ranks: str, suits: tuple[str, ...], rng: Random) -> Cards:
        cards: list[Card] = []
        for rank, allowed in zip(ranks, suits, strict=True):
            left = [self.terms.decks - cards.count(Card(rank, suit)) for suit in allowed]
            cards.append(Card(rank, rng.choices(allowed, left)[0]))
        return tuple(cards)


@slow(keep=64)
def count_hands(terms: Terms) -> HandCounts:
    found = HandCounts(terms)
    unseen = unseen_cards(terms.looks, terms.whens)
    suited: dict[tuple[tuple[int, ...], bool], list[_Suited]] = {}
    for group in groups_of(terms.looks, terms.whens, terms.ranks, terms.hits_soft_17):
        weights = group.orders
        if unseen:
            weights = [hand.orders * _dealer_ways(terms, hand, unseen) for hand in group.hands]
        if not (weight := sum(weights)):
            continue
        size = len(group.hands[0].ranks) + unseen
        out_of = perm(len(SUITS) * len(terms.ranks) * terms.decks, size)
        pattern = group.repeats, _opens_with_a_pair(group)
        if pattern not in suited:
            suited[pattern] = list(_lines_by_suits(terms, group))
        for suits, ways, allowed in suited[pattern]:
            made = [line for line in group.open_lines if line in allowed]
            lot = Lot(group.hands, weights, suits, weight * ways, out_of, group.openings)
            found.lots[made[0] if made else None].append(lot)
            for line in made[1:]:
                found.taken_by[line].add(made[0])
    return found


@slow(keep=8192)
def line_chances(terms: Terms) -> Mapping[int | None, Fraction]:
    """The chance of each line that some hand can make.

    The result is small, so a page can read it for every table there is.
    """
    counted = count_hands(terms)
    return {line: counted.chance(line) for line in counted.lots}


class _Suited(NamedTuple):
    suits: tuple[str, ...]
    ways: int
    allowed: set[int]  # the lines whose conditions on suits it meets


def _opens_with_a_pair(group: Group) -> bool:
    return bool(group.openings) and len(set(group.openings[0])) == 1


def _lines_by_suits(terms: Terms, group: Group) -> Iterator[_Suited]:
    """Each way to give a group's ranks suits, with the lines whose suit conditions it meets.

    The result is the same for any ranks that repeat in the same pattern.
    """
    by_suit = [tuple(each for each in when if TESTS[each.word].by_suit) for when in terms.whens]
    ranks = group.hands[0].ranks
    if terms.looks is not CardScope.DEALER:
        suitings = _every_suiting(terms.decks, ranks)
    elif narrows_suits(terms.whens):
        suitings = _suitings_by_opening(terms.decks, ranks, _opens_with_a_pair(group))
    else:
        suitings = _broad_suitings(terms.decks, ranks)
    for suits, ways in suitings:
        if ways:
            seen = seen_in(terms.looks, tuple(map(Card, ranks, _most_mixed(suits))))
            allowed = {at for at, when in enumerate(by_suit) if all_hold(when, seen)}
            yield _Suited(suits, ways, allowed)


def _dealer_ways(terms: Terms, hand: RankHand, unseen: int) -> int:
    """The number of ways for the dealer's unseen cards to agree with `hand.dealer_blackjack`."""
    left = Counter[int]()
    for rank in terms.ranks:
        left[spade(rank).points] += len(SUITS) * terms.decks - hand.ranks.count(rank)
    if unseen == 2:
        ways = 2 * left[1] * left[10]
    else:
        ways = {1: left[10], 10: left[1]}.get(spade(hand.ranks[-1]).points, 0)
    return ways if hand.dealer_blackjack else perm(left.total(), unseen) - ways


# The suits that each card may be, with the number of ways to deal the ranks in them.
_Suitings = Iterator[tuple[tuple[str, ...], int]]


def _every_suiting(decks: int, ranks: str) -> _Suitings:
    for suits in product(SUITS, repeat=len(ranks)):
        copies = Counter(zip(ranks, suits, strict=True)).values()
        yield suits, prod(perm(decks, each) for each in copies)


def _broad_suitings(decks: int, ranks: str) -> _Suitings:
    """The dealer's hand can be long, so it is counted only as one suit, one color or mixed."""
    one, two, four = (_ways_within(suits * decks, ranks) for suits in (1, 2, 4))
    yield from (((suit,) * len(ranks), one) for suit in SUITS)
    yield from (((color,) * len(ranks), two - 2 * one) for color in _COLORS)
    yield (SUITS,) * len(ranks), four - 2 * two


def _suitings_by_opening(decks: int, ranks: str, pair: bool) -> _Suitings:
    """The same three kinds of hand, for each two suits that the dealer's hand can begin with."""
    rest = len(ranks) - 2
    for up, hole in product(SUITS, repeat=2):
        [color] = (each for each in _COLORS if up in each)
        opening, narrower = decks * (decks - (pair and up == hole)), 0
        for suits in (up, color, SUITS):
            copies = len(suits) * decks
            if hole in suits and opening:
                # Of all the ways to deal the hand in these suits, the share that begins so.
                ways = _ways_within(copies, ranks) * opening // (copies * (copies - pair))
                yield (up, hole, *(suits,) * rest), ways - narrower
                narrower = ways


def _ways_within(copies: int, ranks: str) -> int:
    """The number of ways to deal these ranks in order, from this many copies of each."""
    return prod(perm(copies, ranks.count(rank)) for rank in set(ranks))


def _most_mixed(suits: tuple[str, ...]) -> list[str]:
    """A suit for each card, as unlike the first card's as it may be."""
    first = suits[0][0]
    [color] = (each for each in _COLORS if first in each)
    return [first, *(min(each, key=lambda it: (it in color, it == first)) for each in suits[1:])]


def _reordered(cards: Cards, hits_soft_17: bool, rng: Random) -> Cards:
    """Another order in which the dealer would draw them all, with the same last card."""
    for _ in range(_SHUFFLES):
        before = rng.sample(cards[:-1], len(cards) - 1)
        if all(dealer_must_draw(before[:size], hits_soft_17) for size in range(2, len(cards))):
            return (*before, cards[-1])
    return cards
