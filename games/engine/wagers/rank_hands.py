"""Every hand that a blackjack side bet can be decided on, as ranks with no suits.

Hands are grouped where their ranks leave the same lines open and repeat alike, so that a group
can share one count of its suits.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from random import Random
from typing import NamedTuple

from games.core.cards import SUITS, Card, Cards
from games.core.totals import dealer_must_draw, is_blackjack
from games.rules.card_scopes import CardScope, Seen
from games.rules.conditions import (
    DEALER_BLACKJACK,
    TESTS,
    When,
    all_hold,
    asks_for,
    needs_hole_card,
)


class RankHand(NamedTuple):
    """A hand as ranks alone, with no suits."""

    ranks: str  # in an order that they can be dealt in
    orders: int  # how many orders it stands for
    dealer_blackjack: bool


class Group(NamedTuple):
    """Hands whose ranks leave the same lines open, and repeat in the same pattern."""

    open_lines: tuple[int, ...]
    repeats: tuple[int, ...]
    hands: list[RankHand]
    orders: list[int]
    # Where the dealer's first two cards matter: the ranks that these orders begin with.
    openings: tuple[str, ...] = ()


def seen_in(looks: CardScope, cards: Cards, dealer_blackjack: bool = False) -> Seen:
    """What a bet sees of a counted hand, which has the bet's cards and then any of the dealer's."""
    if looks is CardScope.DEALER:
        return Seen(cards, dealer_blackjack, cards)
    if looks is CardScope.NEXT_CARD:
        return Seen(cards, dealer_blackjack)
    return Seen(cards[: 2 if looks is CardScope.PLAYER else 3], dealer_blackjack, cards[2:])


def unseen_cards(looks: CardScope, whens: tuple[When, ...]) -> int:
    """How many of the dealer's cards count only for whether they make a blackjack."""
    if looks is CardScope.NEXT_CARD:
        return 2  # A dealer blackjack leaves the player no next card.
    if looks is CardScope.DEALER or needs_hole_card(whens) or not asks_for(whens, DEALER_BLACKJACK):
        return 0
    return 2 if looks is CardScope.PLAYER else 1


def narrows_suits(whens: tuple[When, ...]) -> bool:
    return any(each.part and TESTS[each.word].by_suit for when in whens for each in when)


@lru_cache(maxsize=32)
def groups_of(
    looks: CardScope, whens: tuple[When, ...], ranks: str, hits_soft_17: bool
) -> list[Group]:
    by_rank = [tuple(each for each in when if not TESTS[each.word].by_suit) for when in whens]
    if looks is not CardScope.DEALER:
        return _grouped(looks, by_rank, _player_hands(looks, whens, ranks))
    of_all = [tuple(each for each in when if not each.part) for when in by_rank]
    hands = _dealer_hands(ranks, hits_soft_17)
    groups = _grouped(looks, of_all, hands)
    if not any(each.part for when in whens for each in when):
        return groups
    narrowed = [tuple(each for each in when if each.part) for when in by_rank]
    kinds = _openings(narrowed, ranks, narrows_suits(whens))
    return list(_by_opening(groups, kinds, _drawing_on(ranks, hits_soft_17)))


def _grouped(looks: CardScope, whens: list[When], hands: list[RankHand]) -> list[Group]:
    alike = defaultdict(list)
    for hand in hands:
        seen = seen_in(looks, _spades(hand.ranks), hand.dealer_blackjack)
        repeats = (
            sorted(map(seen.ranks.count, seen.ranks))
            if looks is CardScope.DEALER
            else map(hand.ranks.index, hand.ranks)
        )
        alike[_open_lines(whens, seen), tuple(repeats)].append(hand)
    return [Group(*key, each, [hand.orders for hand in each]) for key, each in alike.items()]


def _open_lines(whens: list[When], seen: Seen) -> tuple[int, ...]:
    return tuple([at for at, when in enumerate(whens) if all_hold(when, seen)])


spade = cache(lambda rank: Card(rank, SUITS[0]))


def _spades(ranks: str) -> Cards:
    return tuple(map(spade, ranks))


def _player_hands(looks: CardScope, whens: tuple[When, ...], ranks: str) -> list[RankHand]:
    def dealt(size: int) -> Iterator[str]:
        return map("".join, product(ranks, repeat=size))

    if needs_hole_card(whens):
        return [RankHand(each, 1, is_blackjack(_spades(each[2:]))) for each in dealt(4)]
    if looks is CardScope.NEXT_CARD:
        # The player takes a card whenever one may be taken: unless either side has a blackjack.
        hands = [RankHand(first, 1, True) for first in dealt(2)]
        for first in dealt(2):
            takes = [""] if is_blackjack(_spades(first)) else list(ranks)
            hands += [RankHand(first + rank, 1, False) for rank in takes]
        return hands
    peeks = (False, True) if asks_for(whens, DEALER_BLACKJACK) else (False,)
    size = 2 if looks is CardScope.PLAYER else 3
    return [RankHand(each, 1, found) for each in dealt(size) for found in peeks]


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
                first, before = longer.get(_unordered(hand), (hand, 0))
                longer[_unordered(hand)] = first, before + orders
            else:
                finished.append(RankHand(hand, orders, is_blackjack(cards)))
        drawing = longer
    return finished


def _unordered(ranks: str) -> str:
    return "".join(sorted(ranks))


def _openings(whens: list[When], ranks: str, by_pair: bool) -> list[tuple[set[int], list[str]]]:
    """The ranks of the dealer's first two cards, grouped by the lines that they leave open.

    `by_pair` also sets the pairs apart, since a pair is less often of one suit.
    """
    alike = defaultdict(list)
    for up, hole in product(ranks, repeat=2):
        seen = seen_in(CardScope.DEALER, _spades(up + hole))
        alike[_open_lines(whens, seen), by_pair and up == hole].append(up + hole)
    return [(set(open_lines), each) for (open_lines, _), each in alike.items()]


@lru_cache(maxsize=8)
def _drawing_on(ranks: str, hits_soft_17: bool) -> dict[str, list[str]]:
    """Each unfinished hand of the dealer's, shortest first, with those that it can become."""
    leads_to: dict[str, list[str]] = {}
    hands = [""]
    while hands:
        for held in hands:
            longer = (_unordered(held + rank) for rank in ranks)
            leads_to[held] = [x for x in longer if dealer_must_draw(_spades(x), hits_soft_17)]
        hands = list(dict.fromkeys(more for held in hands for more in leads_to[held]))
    return leads_to


def _by_opening(
    groups: list[Group], kinds: list[tuple[set[int], list[str]]], leads_to: dict[str, list[str]]
) -> Iterator[Group]:
    """The dealer's hands again, with the orders of each shared out by how they begin."""
    before_last = [[_unordered(hand.ranks[:-1]) for hand in group.hands] for group in groups]
    for open_lines, openings in kinds:
        reaching = Counter(map(_unordered, openings))
        for held, longer in leads_to.items():
            for more in longer if held in reaching else ():
                reaching[more] += reaching[held]
        for group, before in zip(groups, before_last, strict=True):
            orders = [
                reaching.get(held, 0) if len(held) > 1 else int(hand.ranks in openings)
                for hand, held in zip(group.hands, before, strict=True)
            ]
            if hands := [hand for hand, each in zip(group.hands, orders, strict=True) if each]:
                still_open = tuple(at for at in group.open_lines if at in open_lines)
                orders = [each for each in orders if each]
                yield Group(still_open, group.repeats, hands, orders, tuple(openings))


def opened_with(ranks: str, openings: tuple[str, ...], hits_soft_17: bool, rng: Random) -> str:
    """An order in which the dealer would draw these ranks, that begins with one of the openings.

    The last card stays last.
    """

    def orders(held: str, left: str) -> Iterator[str]:
        if len(held) == 2 and held not in openings:
            return
        if not dealer_must_draw(_spades(held), hits_soft_17):
            return
        if not left:
            yield held + ranks[-1]
        for rank in dict.fromkeys(rng.sample(left, len(left))):
            yield from orders(held + rank, left.replace(rank, "", 1))

    return next(orders("", ranks[:-1]))
