"""Every hand that a blackjack side bet can be decided on, sorted by the first line that it makes.

Pricing adds the hands up, and staging draws from them. Ranks and suits are counted apart: hands
whose ranks leave the same lines open, and repeat alike, share one count of their suits.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from itertools import product
from math import perm, prod
from random import Random
from typing import NamedTuple

from games.core.cards import SUITS, Card, Cards
from games.core.slow_work import slow
from games.core.totals import dealer_must_draw, is_blackjack
from games.rules.conditions import (
    DEALER_BLACKJACK,
    TESTS,
    CardScope,
    Seen,
    When,
    all_hold,
    asks_for,
    first_to_hold,
)

_COLORS = ("SC", "HD")
_SHUFFLES = 30


class Terms(NamedTuple):
    """Everything that a side bet's hand counts depend on."""

    looks: CardScope
    whens: tuple[When, ...]
    ranks: str
    decks: int
    hits_soft_17: bool


class RankHand(NamedTuple):
    """A hand as ranks alone, with no suits."""

    ranks: str  # in an order that they can be dealt in
    orders: int  # how many orders it stands for
    dealer_blackjack: bool


class Lot(NamedTuple):
    """A group of hands that make the same lines, with the number of ways to deal them."""

    hands: list[RankHand]
    weights: list[int]
    suits: tuple[str, ...]  # those that each card may be
    ways: int
    out_of: int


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
        while True:
            seen = Seen(self._suited(hand.ranks, lot.suits, rng), hand.dealer_blackjack)
            if first_to_hold(self.terms.whens, seen) in lines:
                break
        if self.terms.looks is CardScope.DEALER:
            seen.cards = _reordered(seen.cards, self.terms.hits_soft_17, rng)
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
    groups = _groups(terms.looks, terms.whens, terms.ranks, terms.hits_soft_17)
    suited: dict[tuple[int, ...], list[_Suited]] = {}
    for (open_lines, repeats), alike in groups.items():
        weights = [hand.orders * _dealer_ways(terms, hand) for hand in alike]
        ranks, weight = alike[0].ranks, sum(weights)
        if not weight:
            continue
        out_of = perm(len(SUITS) * len(terms.ranks) * terms.decks, len(ranks) + _unseen(terms))
        if repeats not in suited:
            suited[repeats] = list(_lines_by_suits(terms, ranks))
        for suits, ways, allowed in suited[repeats]:
            made = [line for line in open_lines if line in allowed]
            lot = Lot(alike, weights, suits, weight * ways, out_of)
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


def _lines_by_suits(terms: Terms, ranks: str) -> Iterator[_Suited]:
    """Each way to give these ranks suits, with the lines whose suit conditions it meets.

    The result is the same for any ranks that repeat in the same pattern.
    """
    by_suit = [tuple(each for each in when if TESTS[each.word].by_suit) for when in terms.whens]
    for suits, ways in _suitings(terms, ranks):
        if ways:
            sample = (each[at % len(each)] for at, each in enumerate(suits))
            seen = Seen(tuple(map(Card, ranks, sample)))
            allowed = {at for at, when in enumerate(by_suit) if all_hold(when, seen)}
            yield _Suited(suits, ways, allowed)


@lru_cache(maxsize=32)
def _groups(
    looks: CardScope, whens: tuple[When, ...], ranks: str, hits_soft_17: bool
) -> dict[tuple[tuple[int, ...], tuple[int, ...]], list[RankHand]]:
    """Every hand of ranks, grouped by the lines that it could make and by how its ranks repeat."""
    by_rank = [tuple(each for each in when if not TESTS[each.word].by_suit) for when in whens]
    if looks is CardScope.DEALER:
        hands = _dealer_hands(ranks, hits_soft_17)
    else:
        peeks = (False, True) if asks_for(whens, DEALER_BLACKJACK) else (False,)
        dealt = product(ranks, repeat=2 if looks is CardScope.PLAYER else 3)
        hands = [RankHand("".join(each), 1, found) for each in dealt for found in peeks]
    groups = defaultdict(list)
    for hand in hands:
        seen = Seen(_spades(hand.ranks), hand.dealer_blackjack)
        open_lines = tuple([at for at, when in enumerate(by_rank) if all_hold(when, seen)])
        order = seen.ranks if looks is CardScope.DEALER else hand.ranks
        repeats = (
            sorted(map(order.count, order))
            if looks is CardScope.DEALER
            else map(order.index, order)
        )
        groups[open_lines, tuple(repeats)].append(hand)
    return groups


_spade = cache(lambda rank: Card(rank, SUITS[0]))


def _spades(ranks: str) -> Cards:
    return tuple(map(_spade, ranks))


@lru_cache(maxsize=8)
def _dealer_hands(ranks: str, hits_soft_17: bool) -> list[RankHand]:
    """Every finished hand that the dealer can draw, as ranks.

    Different orders of the same cards are merged, unless they end on a different card.
    """
    finished: list[RankHand] = []
    drawing = {"": ("", 1)}
    while drawing:
        longer: dict[str, tuple[str, int]] = {}
        for (dealt, orders), rank in product(drawing.values(), ranks):
            hand = dealt + rank
            if dealer_must_draw(cards := _spades(hand), hits_soft_17):
                same = "".join(sorted(hand))
                first, before = longer.get(same, (hand, 0))
                longer[same] = first, before + orders
            else:
                finished.append(RankHand(hand, orders, is_blackjack(cards)))
        drawing = longer
    return finished


def _unseen(terms: Terms) -> int:
    """How many of the dealer's cards count only for whether they make a blackjack."""
    if terms.looks is CardScope.DEALER or not asks_for(terms.whens, DEALER_BLACKJACK):
        return 0
    return 2 if terms.looks is CardScope.PLAYER else 1


def _dealer_ways(terms: Terms, hand: RankHand) -> int:
    """The number of ways for the dealer's unseen cards to agree with `hand.dealer_blackjack`."""
    if not (unseen := _unseen(terms)):
        return 1
    left = Counter[int]()
    for rank in terms.ranks:
        left[_spade(rank).points] += len(SUITS) * terms.decks - hand.ranks.count(rank)
    if terms.looks is CardScope.PLAYER:
        ways = 2 * left[1] * left[10]
    else:
        ways = {1: left[10], 10: left[1]}.get(_spade(hand.ranks[-1]).points, 0)
    return ways if hand.dealer_blackjack else perm(left.total(), unseen) - ways


def _suitings(terms: Terms, ranks: str) -> Iterator[tuple[tuple[str, ...], int]]:
    """Each way to give these ranks suits, with the number of ways to deal it.

    The dealer's hand can be long, so it is counted only as one suit, one color or mixed.
    """
    if terms.looks is not CardScope.DEALER:
        for suits in product(SUITS, repeat=len(ranks)):
            copies = Counter(zip(ranks, suits, strict=True)).values()
            yield suits, prod(perm(terms.decks, each) for each in copies)
        return
    one, two, four = (
        prod(perm(suits * terms.decks, ranks.count(rank)) for rank in set(ranks))
        for suits in (1, 2, 4)
    )
    yield from (((suit,) * len(ranks), one) for suit in SUITS)
    yield from (((color,) * len(ranks), two - 2 * one) for color in _COLORS)
    yield (SUITS,) * len(ranks), four - 2 * two


def _reordered(cards: Cards, hits_soft_17: bool, rng: Random) -> Cards:
    """Another order in which the dealer would draw them all, with the same last card."""
    for _ in range(_SHUFFLES):
        before = rng.sample(cards[:-1], len(cards) - 1)
        if all(dealer_must_draw(before[:size], hits_soft_17) for size in range(2, len(cards))):
            return (*before, cards[-1])
    return cards
