"""The exact chances of baccarat's wagers, from a count of every way to deal six cards."""

from collections import Counter
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cache, partial
from itertools import combinations_with_replacement
from math import perm

from games.core.cards import Cards
from games.engine.commission import RATE
from games.engine.odds.chances import Chances, ChancesKey, Outcome, tally
from games.engine.odds.edge import PricedLine
from games.engine.odds.method import Method
from games.engine.odds.side_bets import settled, with_losers
from games.engine.wagers.finding import SideBetCards
from games.families.baccarat.hands import (
    A_CARD_WORTH,
    NATURALS,
    TIE,
    Hands,
    Side,
    banker_draws,
    player_draws,
)
from games.families.baccarat.main_bets import commission_at, seven_pushes
from games.rules.variant import Variant

_MOST_CARDS = 6
Values = tuple[int, ...]


@cache
def endings(decks: int) -> Mapping[Hands, int]:
    """Each way that a round can end, as a sample, with how many orders of six cards deal it.

    Two rounds end alike if each hand has the same total and the same number of cards.
    """
    left = [16 * decks, *[4 * decks] * 9]
    unused = [perm(52 * decks - used, _MOST_CARDS - used) for used in range(_MOST_CARDS + 1)]
    samples: dict[Values, tuple[Values, Values]] = {}
    counts = Counter[Values]()
    for player, banker, ways in _deals(left):
        kind = sum(player) % 10, sum(banker) % 10, len(player), len(banker)
        samples.setdefault(kind, (player, banker))
        counts[kind] += ways * unused[len(player) + len(banker)]
    return {Hands(*map(_cards, samples[kind])): count for kind, count in counts.items()}


def _cards(values: Values) -> Cards:
    return tuple(A_CARD_WORTH[each] for each in values)


def _deals(left: list[int]) -> Iterator[tuple[Values, Values, int]]:
    """Every pair of finished hands by card value, and the number of ways to deal it."""
    for player, first in _taking(left, 2):
        for banker, second in _taking(left, 2):
            has, against = sum(player) % 10, sum(banker) % 10
            natural = has in NATURALS or against in NATURALS
            for third, then in _taking(left, not natural and player_draws(has)):
                draws = not natural and banker_draws(against, third[0] if third else None)
                for last, ways in _taking(left, draws):
                    yield player + third, banker + last, first * second * then * ways


def _taking(left: list[int], count: int) -> Iterator[tuple[Values, int]]:
    """Each set of up to two cards, with its ways. They are out of `left` while it is in use."""
    for values in combinations_with_replacement(range(10), count):
        ways = len(set(values)) or 1
        for each in values:
            ways *= left[each]
            left[each] -= 1
        yield values, ways
        for each in values:
            left[each] += 1


def outcomes(decks: int) -> tuple[Outcome, ...]:
    deals = (
        (hands, SideBetCards((), (), hands.in_dealing_order), ways)
        for hands, ways in endings(decks).items()
    )
    return tally(deals)


def work_out(key: ChancesKey) -> Chances:
    return Chances(key, outcomes(key.rules.decks))


def _main_lines(side: Side, variant: Variant, chances: Chances) -> list[PricedLine]:
    wins = ties = sevens = Fraction()
    for sample, chance in chances.outcomes:
        hands = Hands.dealt_from(sample.dealer)
        if not hands.winner:
            ties += chance
        elif hands.winner is side and seven_pushes(hands, variant.rules):
            sevens += chance
        elif hands.winner is side:
            wins += chance
    win = PricedLine.at_odds("win", f"{side.label} wins", wins, Fraction(1))
    if side is Side.BANKER and commission_at(variant.rules):
        win = PricedLine(win.key, win.name, "1 to 1, less 5%", wins, 1 - Fraction(RATE), True)
    seven = PricedLine.at_odds("seven", "Banker wins with a three-card 7", sevens, Fraction())
    tie = PricedLine.at_odds("tie", "Tie", ties, Fraction())
    return with_losers([win, *([seven] if sevens else []), tie])


def _one_count(variant: Variant) -> ChancesKey:
    """The key that every wager shares, since one count of the shoe prices them all."""
    game = variant.game
    shoe = game.defaults.with_values({"decks": variant.rules.decks})
    return ChancesKey(game.key, TIE, game.ranks, shoe)


def _side_lines(wager: str, variant: Variant, chances: Chances) -> list[PricedLine]:
    return settled(variant, wager, chances.outcomes)


def method_for(wager: str) -> Method:
    if wager in tuple(Side):
        note = "Rounding commission up to a coin is left out." * (wager == Side.BANKER)
        return Method(work_out, partial(_main_lines, Side(wager)), note=note, key=_one_count)
    return Method(work_out, partial(_side_lines, wager), key=_one_count)
