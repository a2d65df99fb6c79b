"""Buster, its Free Bonus, and Lucky Break: off the top, with no limit on the player's total."""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from math import comb

from games import wagers
from games.cards import SUITS, Card
from games.odds.chances import Chances, ChancesKey, Outcome, tally
from games.odds.dealer_hands import DealerHand, finished_hands
from games.odds.edge import FreeBonus, PricedLine
from games.odds.side_bets import with_losers
from games.odds.stock import Stock, by_value, hands, without
from games.variant import Variant
from games.wagers import buster, lucky_break
from games.wagers.finding import Showing


def work_out_buster(key: ChancesKey) -> Chances:
    stock = by_value(key.variant.shoe_cards)
    finished = list(finished_hands(stock, key.rules.hits_soft_17))
    outcomes = _buster_outcomes(finished, stock)
    bonus: dict[str, Fraction] = defaultdict(Fraction)
    for first, ways in hands(stock, 2):
        if not any(_free_bonus_line(sample._replace(first=first)) for sample, _ in outcomes):
            continue
        # The cards that qualify the player are not there for the dealer to draw.
        for sample, chance in _buster_outcomes(finished, without(stock, first)):
            if line := _free_bonus_line(sample._replace(first=first)):
                bonus[line] += chance * ways / comb(stock.total(), 2)
    return Chances(key, outcomes, free_bonus=dict(bonus))


def _buster_outcomes(finished: list[DealerHand], stock: Stock) -> tuple[Outcome, ...]:
    return tally(
        (
            buster.line(hand.cards),
            Showing((), (), hand.cards),
            Fraction(hand.ways(stock), hand.deals(stock.total())),
        )
        for hand in finished
    )


def _free_bonus_line(showing: Showing) -> str | None:
    return buster.free_bonus_line(buster.FREE_BONUS_BET, showing)


def free_bonus(variant: Variant, chances: Chances) -> FreeBonus:
    stake = buster.FREE_BONUS_BET
    return FreeBonus(
        stake,
        tuple(
            PricedLine.for_prize(
                line.key, line.name, chances.free_bonus.get(line.key, Fraction()), line.prize, stake
            )
            for line in variant.paytables["free_bonus"].lines.values()
        ),
    )


def work_out_lucky_break(key: ChancesKey) -> Chances:
    cards = key.variant.shoe_cards
    stock, spades = by_value(cards), by_value(card for card in cards if card.suit == SUITS[0])

    def deals() -> Iterator[tuple[tuple[str, str] | None, Showing, Fraction]]:
        for hand in finished_hands(stock, key.rules.hits_soft_17):
            suited = len(SUITS) * hand.ways(spades)
            mixed = (Card(hand.cards[0].rank, SUITS[1]), *hand.cards[1:])
            for dealer, ways in ((hand.cards, suited), (mixed, hand.ways(stock) - suited)):
                showing = Showing((), (), dealer)
                yield _lucky_break_lines(showing), showing, Fraction(ways, hand.deals(len(cards)))

    return Chances(key, tally(deals()))


def _lucky_break_lines(showing: Showing) -> tuple[str, str] | None:
    won = lucky_break.line(showing.dealer)
    return (won, lucky_break.suited_line(showing.dealer) or "") if won else None


def lucky_break_lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    """A line for each total with each multiplier, since the two together set the pay."""
    wager = variant.game.wagers[chances.key.wager]
    outcomes = {_lucky_break_lines(outcome.sample): outcome for outcome in chances.outcomes}
    priced = []
    for times in (*variant.paytables[lucky_break.SUITED].lines.values(), None):
        for base in variant.paytables[wager.rule].lines.values():
            if outcome := outcomes.get((base.key, times.key if times else "")):
                key = f"{base.key}_suited_{times.key}" if times else base.key
                name = f"{base.name}, {times.name if times else 'mixed suits'}"
                odds = wagers.find(wager, outcome.sample, variant).odds
                assert odds is not None
                priced.append(PricedLine.at_odds(key, name, outcome.chance, odds))
    return with_losers(priced)
