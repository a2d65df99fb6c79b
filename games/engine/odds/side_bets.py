"""Pricing side bets that pay at odds, from the hand counts of their lines."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from random import Random

from games.core.cards import SUITS, Card
from games.engine import wagers
from games.engine.odds.chances import Chances, ChancesKey, Counted, Outcome
from games.engine.odds.edge import PricedLine
from games.engine.wagers.counting import terms_of
from games.engine.wagers.finding import SideBetCards
from games.engine.wagers.hand_counts import Terms, count_hands
from games.rules.card_scopes import CardScope, Seen
from games.rules.variant import Variant


def work_out(key: ChancesKey) -> Chances:
    terms = key.terms
    if not isinstance(terms, Terms):
        terms = terms_of(key.variant.game.wagers[key.wager], key.variant)
    counted = count_hands(terms)
    examples = {way: counted.draw([way], Random(0)) for way in counted.lots}
    ways = (
        Counted(counted.chance(way), examples.get(way), frozenset(counted.taken_by.get(way, ())))
        for way in range(len(terms.whens))
    )
    outcomes = (
        Outcome(_showing(terms.looks, seen), counted.chance(way)) for way, seen in examples.items()
    )
    return Chances(key, tuple(outcomes), ways=tuple(ways))


def _showing(looks: CardScope, seen: Seen) -> SideBetCards:
    if looks is CardScope.DEALER:
        return SideBetCards((), (), seen.cards)
    first = seen.cards[:2]
    if len(seen.dealer) == 2:
        return SideBetCards(first, first, seen.dealer)
    up = seen.cards[2] if looks is CardScope.UP_CARD else Card("A", SUITS[0])
    # A bet reads the up card or the hole card, so that one card is shown as both.
    hole = Card("K" if up.is_ace else "A", up.suit) if seen.dealer_blackjack else up
    next_card = seen.cards[2:] if looks is CardScope.NEXT_CARD else ()
    return SideBetCards(first, first + next_card, (up, hole), next_card)


def lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    """The priced lines of a side bet: its ways to win, and then the losers.

    A line on the felt is listed even if it can never come. A combination of two lines is listed
    only if it can.
    """
    wager = variant.game.wagers[chances.key.wager]
    on_the_felt = variant.paytables[wager.rule].lines
    return with_losers(
        replace(PricedLine.at_odds(way.key, way.name, chance, way.odds), example=example)
        for way, (chance, example, _) in zip(wagers.ways(wager, variant), chances.ways, strict=True)
        if chance or way.key in on_the_felt
    )


def settled(variant: Variant, wager_key: str, outcomes: Iterable[Outcome]) -> list[PricedLine]:
    """The priced lines of a side bet, found by settling each outcome's sample deal.

    Every line on the felt is listed, and then the losers, with whatever chance is left.
    """
    wager = variant.game.wagers[wager_key]
    chances: dict[str | None, Fraction] = defaultdict(Fraction)
    for sample, chance in outcomes:
        chances[wagers.find(wager, sample, variant).line] += chance
    return with_losers(
        PricedLine.at_odds(line.key, line.name, chances[line.key], line.pay)
        for line in variant.paytables[wager.rule].lines.values()
    )


def with_losers(paid: Iterable[PricedLine]) -> list[PricedLine]:
    priced = list(paid)
    return [*priced, PricedLine.losing(Fraction(1) - sum(line.chance for line in priced))]
