"""The odds of STAX: its return at given meters, and the Star amount at which it breaks even."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from games.core.cards import Cards
from games.core.money import CENT, ZERO, round_down
from games.core.totals import is_blackjack
from games.engine.odds.chances import Chances, ChancesKey, tally
from games.engine.odds.edge import Edge, Jackpot, PricedLine
from games.engine.odds.method import Method
from games.engine.odds.side_bets import with_losers
from games.engine.odds.stock import first_twos, without
from games.engine.wagers.finding import SideBetCards
from games.families.sp21 import stax
from games.jackpots.awards import stax_awards
from games.jackpots.meters import STAX_WAGER, Meters
from games.rules.variant import Variant


def work_out(key: ChancesKey) -> Chances:
    stock = Counter(key.variant.shoe_cards)
    # The awards are paid on the peek, so hole cards that make no blackjack are all alike.
    peeked = {up: [hole for hole in stock if is_blackjack((up, hole))] for up in stock}

    def deal(first: Cards, dealer: Cards, ways: int) -> tuple[str | None, SideBetCards, int]:
        return (
            stax.line(first, dealer, key.rules.spade_match),
            SideBetCards(first, first, dealer),
            ways,
        )

    def deals() -> Iterator[tuple[str | None, SideBetCards, int]]:
        for first, ways in first_twos(stock):
            left = without(stock, first)
            holes = left.total() - 1
            for up, ups in left.items():
                for hole in peeked[up]:
                    yield deal(first, (up, hole), ways * ups * left[hole])
                unseen = holes - sum(left[hole] for hole in peeked[up])
                yield deal(first, (up,), ways * ups * unseen)

    return Chances(key, tally(deals()))


def lines(variant: Variant, chances: Chances, meters: Meters) -> list[PricedLine]:
    by_line = {
        stax.line(sample.first, sample.dealer, variant.rules.spade_match): chance
        for sample, chance in chances.outcomes
    }
    return with_losers(
        PricedLine.for_prize(key, line.name, by_line.get(key, Fraction()), line.prize, STAX_WAGER)
        for key, line in stax_awards(variant, meters).lines.items()
    )


def break_even_star(priced: list[PricedLine]) -> Decimal:
    """The amount on the Star meter at which STAX has no house edge, rounded up to a cent.

    It is zero if the other awards already give the players the edge.
    """
    star = next(line for line in priced if line.key == "star")
    short = 1 - sum(line.returns for line in priced if line is not star)
    return max(ZERO, -round_down(-short * Fraction(STAX_WAGER) / star.chance, CENT))


def _at_the_meters(edge: Edge, variant: Variant, chances: Chances, meters: Meters) -> Edge:
    priced = lines(variant, chances, meters)
    return replace(edge, lines=tuple(priced), jackpot=Jackpot(meters, break_even_star(priced)))


STAX_METHOD = Method(
    work_out,
    lambda variant, chances: [],  # its lines go by the meters, which only `amend` is given
    options=("spade_match",),
    note="The wager is never returned, and a meter goes to one winner.",
    amend=_at_the_meters,
)
