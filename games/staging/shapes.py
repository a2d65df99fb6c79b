"""Cards for any paytable line. Where no census counts it, they come from a list of its shapes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations_with_replacement, product

from games.cards import Card, Cards, ranks_of
from games.conditions import AT_BLACKJACK, Looks, Seen
from games.skills import LOSES
from games.slow_work import slow
from games.staging.counted import hand_for
from games.staging.sketch import Sketch
from games.wagers import bonus_21, stax
from games.wagers.as_approved import approved_line, is_near_miss

# Suits stand for a pattern: `lay` swaps them, keeping what is one suit and what is one color.
_THREE = ("SSS", "SSC", "SCS", "CSS", "SSH", "SHS", "HSS", "SHC", "HSC")
_FOUR = ("SSSS", "SSHH", "SSCC", "SHSS", "SSSH", "SHDC", "SHCS")
_SWAPS = ("SCHD", "SCDH", "CSHD", "CSDH", "HDSC", "HDCS", "DHSC", "DHCS")

Test = Callable[[Cards], object]


def _suited(hands: Iterable[tuple[str, ...]], patterns: tuple[str, ...]) -> Iterator[Cards]:
    return (tuple(map(Card, ranks, suits)) for ranks, suits in product(hands, patterns))


def _by_line(hands: Iterable[Cards], line: Test, near_miss: Test) -> dict[object, list[Cards]]:
    shapes = defaultdict(list)
    for cards in hands:
        if key := line(cards) or (near_miss(cards) and LOSES):
            shapes[key].append(cards)
    return shapes


@slow(keep=16)
def _shapes(paytable: str, ranks: str) -> dict[object, list[Cards]]:
    pairs = list(combinations_with_replacement(ranks, 2))
    threes = [(*pair, rank) for pair in pairs for rank in ranks]
    if paytable == "bonus_21":
        return _by_line(_suited(threes, (*_THREE, "HHH", "DDD", "CCC")), bonus_21.line, lambda _: 0)
    line, near_miss = partial(approved_line, paytable), partial(is_near_miss, paytable)
    return _by_line(_suited(threes, _THREE), line, near_miss)


@slow(keep=16)
def _stax_shapes(ranks: str, spade_match: str) -> dict[object, list[Cards]]:
    firsts = [*(("A", rank) for rank in ranks), *combinations_with_replacement("JQK", 2)]
    hands = [(*first, *dealer) for first in firsts for dealer in product(ranks, "AKQJ85")]
    return _by_line(
        _suited(hands, _FOUR),
        lambda cards: stax.line(cards[:2], cards[2:], spade_match),
        lambda cards: ranks_of(cards[:3]) in ("QKK", "JKK", "QQQ", "JJJ"),
    )


def lay(sketch: Sketch, paytable: str, line: str) -> Cards:
    """Cards that make the line, out of the stock: the player's two, then any of the dealer's."""
    ranks, rules, rng = sketch.variant.game.ranks, sketch.rules, sketch.rng
    if (looks := sketch.variant.paytables[paytable].cards) in AT_BLACKJACK:
        return _taken(sketch, hand_for(sketch.variant, paytable, line, rng), looks)
    if paytable == "stax":
        shapes = _stax_shapes(ranks, rules.spade_match)[line]
    else:
        shapes = _shapes(paytable, ranks)[line]
    if rules.decks < len(shapes[0]):
        shapes = [cards for cards in shapes if max(map(cards.count, cards)) <= rules.decks]
    # A bonus 21 goes by which suit it is, so its shapes name their suits and keep them.
    suits = _SWAPS[0] if paytable == "bonus_21" and line != "mixed" else rng.choice(_SWAPS)
    cards = sketch.stock.exactly(_swapped(rng.choice(shapes), suits))
    return sketch.shuffled(cards[:2]) + cards[2:]


def _taken(sketch: Sketch, seen: Seen, looks: Looks | None) -> Cards:
    cards = sketch.stock.exactly(seen.cards)
    if not seen.dealer_blackjack or looks is Looks.DEALER:
        return cards
    if looks is Looks.PLAYER:
        return cards + sketch.blackjack()
    return (*cards, sketch.stock.worth(10 if cards[-1].is_ace else 1))


def _swapped(cards: Cards, suits: str) -> Cards:
    return tuple(Card(card.rank, suits[_SWAPS[0].index(card.suit)]) for card in cards)
