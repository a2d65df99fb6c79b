"""Side bets paid at odds from one paytable, and those that three cards decide."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction

from games import wagers
from games.odds.chances import Chances, ChancesKey, Outcome, tally
from games.odds.edge import PricedLine
from games.odds.stock import first_twos, without
from games.variant import Variant
from games.wagers.finding import Showing


def work_out(key: ChancesKey) -> Chances:
    """The seat's first two cards and one of the dealer's."""
    variant = key.variant
    wager, stock = variant.game.wagers[key.wager], Counter(variant.shoe_cards)

    def deals() -> Iterator[tuple[str | None, Showing, int]]:
        for first, ways in first_twos(stock):
            for card, left in without(stock, first).items():
                # A bet reads the up card or the hole card, and one is as likely as the other.
                showing = Showing(first, first, (card, card))
                yield wagers.find(wager, showing, variant).line, showing, ways * left

    return Chances(key, tally(deals()))


def lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    return settled(variant, chances.key.wager, chances.outcomes)


def settled(variant: Variant, wager_key: str, outcomes: Iterable[Outcome]) -> list[PricedLine]:
    """Every line on the felt, then the losers: whatever chance the lines leave."""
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
