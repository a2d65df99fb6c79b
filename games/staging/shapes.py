"""Every way that a few cards can make each paytable line, sorted by games.wagers itself."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import combinations_with_replacement, product

from games.cards import RANKS, Card, Cards, one_color, ranks_of
from games.skills import LOSES
from games.staging.sketch import Sketch
from games.totals import total
from games.wagers import bet_the_set, bonus_21, in_between, lucky_3, lucky_lucky, match, stax

# Suits stand for a pattern: `lay` swaps them, keeping what is one suit and what is one color.
_TWO = ("SS", "SH", "SC")
_THREE = ("SSS", "SSC", "SCS", "CSS", "SSH", "SHS", "HSS", "SHC", "HSC")
_FOUR = ("SSSS", "SSHH", "SSCC", "SHSS", "SSSH", "SHDC", "SHCS")
_SWAPS = ("SCHD", "SCDH", "CSHD", "CSDH", "HDSC", "HDCS", "DHSC", "DHCS")

Test = Callable[[Cards], object]


def _apart(one: Card, other: Card) -> int:
    return abs(RANKS.index(one.rank) - RANKS.index(other.rank))


def _look_alike(one: Card, other: Card) -> bool:
    return one.points == other.points or (one.suit == other.suit and _apart(one, other) == 1)


def _nearly_between(cards: Cards) -> bool:
    return min(_apart(card, cards[2]) for card in cards[:2]) == 0 or (
        _apart(*cards[:2]) == 0 and _apart(*cards[1:]) == 1
    )


# For each paytable: the line that the player's two cards and the dealer's make, and a near miss.
_READINGS: dict[str, tuple[Test, Test]] = {
    "lucky_lucky": (lucky_lucky.line, lambda cards: total(cards) in (18, 22)),
    "in_between": (lambda cards: in_between.line(cards[:2], cards[2]), _nearly_between),
    "match": (
        lambda cards: match.line(cards[:2], cards[2]),
        lambda cards: any(_look_alike(card, cards[2]) for card in cards[:2]),
    ),
    "bet_the_set": (bet_the_set.line, lambda cards: _look_alike(*cards)),
    "lucky_3": (lucky_3.line, lambda cards: total(cards) == 20 and one_color(cards)),
    "bonus_21": (bonus_21.line, lambda cards: False),
}


def _suited(hands: Iterable[tuple[str, ...]], patterns: tuple[str, ...]) -> Iterator[Cards]:
    return (tuple(map(Card, ranks, suits)) for ranks, suits in product(hands, patterns))


def _by_line(hands: Iterable[Cards], line: Test, near_miss: Test) -> dict[object, list[Cards]]:
    shapes = defaultdict(list)
    for cards in hands:
        if key := line(cards) or (near_miss(cards) and LOSES):
            shapes[key].append(cards)
    return shapes


@cache
def _shapes(paytable: str, ranks: str) -> dict[object, list[Cards]]:
    pairs = list(combinations_with_replacement(ranks, 2))
    if paytable == "bet_the_set":
        return _by_line(_suited(pairs, _TWO), *_READINGS[paytable])
    threes = [(*pair, rank) for pair in pairs for rank in ranks]
    patterns = (*_THREE, "HHH", "DDD", "CCC") if paytable == "bonus_21" else _THREE
    return _by_line(_suited(threes, patterns), *_READINGS[paytable])


@cache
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


def _swapped(cards: Cards, suits: str) -> Cards:
    return tuple(Card(card.rank, suits[_SWAPS[0].index(card.suit)]) for card in cards)
