"""The best first play for every two cards against every up card, and their total expected value."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import comb

import numpy as np

from games.core.cards import Card, Cards
from games.core.totals import is_blackjack, total
from games.engine.odds.stock import Stock, by_value, hands, without
from games.engine.plays import Move
from games.families.blackjack.odds.main_play.choices import MOVES, Choices
from games.families.blackjack.odds.main_play.dealer import Dealer, Floats
from games.families.blackjack.odds.main_play.hands import Hands
from games.families.blackjack.odds.main_play.playing import play
from games.families.blackjack.odds.main_play.splits import Split
from games.families.blackjack.odds.main_play.table import Terms
from games.families.blackjack.odds.main_play.worth import FirstPlay, Worth

_FIRST_MOVES = (*MOVES, Move.SPLIT)
# Each third card's value, with its bonus added up over all such cards in the shoe.
Bonuses = tuple[tuple[Card, Fraction], ...]


def worth_of(terms: Terms) -> Worth:
    stock = by_value(terms.shoe_cards)
    blackjack = both = dealer_alone = Fraction(0)
    chances: dict[Move, Fraction] = defaultdict(Fraction)
    gains: dict[Move, float] = defaultdict(float)
    for first, chance, best in _best_plays(terms, stock):
        for (move, gain), (showing, found) in zip(best, _peeks(stock, first), strict=True):
            if is_blackjack(first):
                blackjack += chance * (showing - found)
                both += chance * found
            else:
                dealer_alone += chance * found
                chances[move] += chance * (showing - found)
                gains[move] += chance * gain
    plays = (FirstPlay(move, each, gains[move] / each) for move, each in chances.items() if each)
    return Worth(blackjack, both, dealer_alone, tuple(plays))


def _best_plays(
    terms: Terms, stock: Stock
) -> Iterator[tuple[Cards, Fraction, list[tuple[Move, float]]]]:
    """Each two-card hand, its chance, and its best move and value against each up card."""
    dealer = Dealer(stock, terms.rules.hits_soft_17)
    choices = Choices(terms, dealer.samples)
    unsplit = Hands(stock, choices)
    played = play(unsplit, dealer, np.array(list(stock.values())))
    splits: dict[Cards, Floats] = {
        (card, card): Split(stock, dealer, choices, card).worth()
        for card in stock
        if choices.may_split(card, hands_held=1)
    }
    no_split = np.full(len(stock), -np.inf)
    for (first, bonuses), ways in _first_twos(terms, stock, choices).items():
        worths = np.vstack([played.by_move[:, unsplit.number(first)], splits.get(first, no_split)])
        for third, bonus in bonuses:
            stands = played.no_blackjack[unsplit.number((*first, third))]
            worths[MOVES.index(Move.HIT)] += float(bonus / (stock.total() - 2)) * stands
        best = [(_FIRST_MOVES[each.argmax()], float(each.max())) for each in worths.T]
        yield first, Fraction(ways, comb(stock.total(), 2)), best


def _first_twos(terms: Terms, stock: Stock, choices: Choices) -> Counter[tuple[Cards, Bonuses]]:
    """The number of ways to be dealt each two-card hand.

    Hands are grouped by card value, but kept apart where their suits change what a third card can
    win.
    """
    shoe = Counter(terms.shoe_cards)
    value = {card.points: card for card in stock}
    twos = Counter[tuple[Cards, Bonuses]]()
    for first, ways in hands(shoe, 2):
        bonuses: dict[Card, Fraction] = defaultdict(Fraction)
        wanted = 21 - total(first)
        for third, count in shoe.items():
            if third.points == wanted and (bonus := choices.bonus((*first, third))):
                bonuses[value[wanted]] += bonus * (count - first.count(third))
        twos[tuple(sorted(value[card.points] for card in first)), tuple(bonuses.items())] += ways
    return twos


def _peeks(stock: Stock, first: Cards) -> Iterator[tuple[Fraction, Fraction]]:
    """For each up card, its chance, and the joint chance of it and a dealer blackjack."""
    left = without(stock, first)
    for up in stock:
        showing = Fraction(left[up], left.total())
        holes = sum(count for hole, count in left.items() if is_blackjack((up, hole)))
        yield showing, showing * Fraction(holes, left.total() - 1)
