"""Finding cards that make any paytable line.

Where the hand counts do not cover a paytable, the cards come from a list of shapes: example hands
whose suits can be swapped.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations_with_replacement, product

from games.core.cards import Card, Cards
from games.core.slow_work import slow
from games.engine.skills import LOSES
from games.engine.wagers.as_approved import approved_line, is_near_miss
from games.engine.wagers.example_hands import hand_for
from games.families.blackjack.staging.sketch import BlackjackSketch
from games.rules.card_scopes import AT_BLACKJACK, CardScope, Seen

# Suits stand for a pattern: `lay` swaps them, keeping what is one suit and what is one color.
THREE_SUITS = ("SSS", "SSC", "SCS", "CSS", "SSH", "SHS", "HSS", "SHC", "HSC")
_SWAPS = ("SCHD", "SCDH", "CSHD", "CSDH", "HDSC", "HDCS", "DHSC", "DHCS")

Test = Callable[[Cards], object]
Shapes = dict[object, list[Cards]]  # by line


def in_suits(hands: Iterable[tuple[str, ...]], patterns: tuple[str, ...]) -> Iterator[Cards]:
    return (tuple(map(Card, ranks, suits)) for ranks, suits in product(hands, patterns))


def by_line(hands: Iterable[Cards], line: Test, near_miss: Test) -> Shapes:
    shapes = defaultdict(list)
    for cards in hands:
        if key := line(cards) or (near_miss(cards) and LOSES):
            shapes[key].append(cards)
    return shapes


def three_cards(ranks: str) -> list[tuple[str, ...]]:
    """The ranks of every hand of two cards, followed by any third."""
    return [(*pair, rank) for pair in combinations_with_replacement(ranks, 2) for rank in ranks]


@slow(keep=16)
def _shapes(paytable: str, ranks: str) -> Shapes:
    line, near_miss = partial(approved_line, paytable), partial(is_near_miss, paytable)
    return by_line(in_suits(three_cards(ranks), THREE_SUITS), line, near_miss)


def lay(sketch: BlackjackSketch, paytable: str, line: str) -> Cards:
    """Take cards that make the line from the stock: the player's, then any of the dealer's."""
    if (looks := sketch.variant.paytables[paytable].cards) in AT_BLACKJACK:
        return _taken(sketch, hand_for(sketch.variant, paytable, line, sketch.rng), looks)
    return lay_shape(sketch, _shapes(paytable, sketch.variant.game.ranks)[line])


def lay_shape(sketch: BlackjackSketch, shapes: list[Cards], keep_suits: bool = False) -> Cards:
    """Take one of these shapes from the stock, in random suits unless `keep_suits` is set."""
    decks, rng = sketch.rules.decks, sketch.rng
    if decks < len(shapes[0]):
        shapes = [cards for cards in shapes if max(map(cards.count, cards)) <= decks]
    suits = _SWAPS[0] if keep_suits else rng.choice(_SWAPS)
    cards = sketch.stock.exactly(_swapped(rng.choice(shapes), suits))
    return sketch.shuffled(cards[:2]) + cards[2:]


def _taken(sketch: BlackjackSketch, seen: Seen, looks: CardScope | None) -> Cards:
    cards = sketch.stock.exactly(seen.cards)
    if looks is CardScope.DEALER:
        return cards
    if len(seen.dealer) == 2:
        return cards + sketch.stock.exactly(seen.dealer[len(cards) - 2 :])
    if not seen.dealer_blackjack:
        return cards
    if len(cards) == 2:
        return cards + sketch.blackjack()
    return (*cards, sketch.stock.worth(10 if cards[-1].is_ace else 1))


def _swapped(cards: Cards, suits: str) -> Cards:
    return tuple(Card(card.rank, suits[_SWAPS[0].index(card.suit)]) for card in cards)
