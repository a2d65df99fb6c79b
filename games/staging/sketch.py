"""The part of a round that is fixed in advance. The rest is left to the cards and the players."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from random import Random

from games.cards import Cards
from games.game import STAX, Decided, Wager
from games.money import ZERO
from games.plays import Move
from games.rounds.steps import DEALER
from games.staging.stock import BUSTS, Goal, Stock
from games.totals import total
from games.variant import Variant

ANY_FINISH = range(17, 27)
GOOD_HANDS = range(18, 21)


@dataclass
class Part:
    """What one seat, or the dealer, must get and do first."""

    cards: Cards = ()
    moves: list[Move] = field(default_factory=list)
    wagers: dict[str, Decimal] = field(default_factory=dict)  # each with its least stake
    barred: tuple[str, ...] = ()
    least_main: Decimal = ZERO
    most_main: Decimal | None = None
    awkward: bool = False
    bad_bet: bool = False


def bookable(variant: Variant, wager: Wager, least: Decimal = ZERO) -> bool:
    """Whether the limits leave room for this side bet, at `least` or more."""
    if wager.key == STAX:
        return True
    limit = variant.limit_of(wager)
    most = min(limit.most, variant.rules.table_max) if wager.within_main else limit.most
    return max(least, limit.least) <= most


def open_wagers(variant: Variant) -> list[Wager]:
    return [wager for wager in variant.game.wagers.values() if bookable(variant, wager)]


def break_bets(variant: Variant, limited: bool = False) -> list[Wager]:
    """`limited` leaves only those with a limit on the player's total."""
    own = (w for w in open_wagers(variant) if w.decided is Decided.BREAK and not w.toke_on)
    return [wager for wager in own if wager.highest_total or not limited]


def break_bet(variant: Variant) -> Wager | None:
    return next(iter(break_bets(variant)), None)


class Sketch:
    def __init__(self, variant: Variant, seats: list[int], rng: Random) -> None:
        self.variant, self.rules, self.seats, self.rng = variant, variant.rules, seats, rng
        self.stock = Stock(variant.shoe_cards, rng)
        self.parts: dict[int, Part] = defaultdict(Part)
        self.focus = rng.choice(seats)
        self.player, self.dealer = self.parts[self.focus], self.parts[DEALER]
        self.late_bettor: int | None = None

    def neighbor(self) -> int:
        return self.rng.choice([seat for seat in self.seats if seat != self.focus])

    def bet(self, wager: str, least: Decimal = ZERO) -> None:
        self.player.wagers[wager] = least

    def shuffled(self, cards: Cards) -> Cards:
        return tuple(self.rng.sample(cards, len(cards)))

    def blackjack(self) -> Cards:
        return self.shuffled((self.stock.worth(1), self.stock.worth(10)))

    def holds(self, cards: Cards, part: Part | None = None) -> None:
        """The player hits to these cards, and stands if there is still a choice."""
        part = part or self.player
        part.cards = cards
        part.moves += [Move.HIT] * (len(cards) - 2) + [Move.STAND] * (total(cards) < 21)

    def makes(self, goal: Goal, part: Part | None = None) -> None:
        self.holds(self.stock.hand(goal), part)

    def stands(self) -> None:
        self.makes(Goal(range(17, 21)))

    def dealer_goal(
        self, totals: range | tuple[int, ...], lengths: range | tuple[int, ...] = range(2, 7)
    ) -> Goal:
        return Goal(totals, lengths, hits_soft_17=self.rules.hits_soft_17)

    def dealer_makes(
        self,
        totals: range | tuple[int, ...] = ANY_FINISH,
        lengths: range | tuple[int, ...] = range(2, 7),
    ) -> None:
        self.dealer.cards = self.stock.hand(self.dealer_goal(totals, lengths), self.dealer.cards)

    def dealer_loses(self) -> None:
        self.dealer_makes((*range(17, total(self.player.cards)), *BUSTS))
