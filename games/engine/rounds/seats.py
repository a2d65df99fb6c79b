"""The seats and hands that a round tracks while it builds its steps."""

from dataclasses import dataclass, field
from decimal import Decimal

from games.core.cards import Card, Cards
from games.core.money import ZERO
from games.core.totals import is_blackjack
from games.engine.limits import Bets


@dataclass
class Hand:
    """One player's hand while a round is played: its cards, its stacks and whether it is live."""

    bet: Decimal
    cards: Cards = ()
    parlay: Decimal = ZERO
    doubles: tuple[Decimal, ...] = ()
    split: bool = False
    in_action: bool = True
    lost: bool = False
    face_down: bool = False  # some of its cards are, so the dealer cannot read it

    @property
    def stake(self) -> Decimal:
        return self.bet + self.parlay + sum(self.doubles, ZERO)

    @property
    def stacks(self) -> tuple[Decimal, ...]:
        return (self.bet, self.parlay, *self.doubles)

    @property
    def is_blackjack(self) -> bool:
        return is_blackjack(self.cards) and not self.split

    @property
    def is_capped(self) -> bool:
        """Whether the table maximum limited the last redouble.

        A redouble is otherwise never for less, so one that is short of the stake met the maximum.
        """
        return len(self.doubles) > 1 and self.doubles[-1] * 2 < self.stake

    @property
    def is_split_ace(self) -> bool:
        return self.split and self.cards[0].is_ace


@dataclass
class Seat:
    """One seat while a round is played: its bets and its hands."""

    number: int
    bets: Bets
    hands: list[Hand]
    first: Cards = ()
    next_card: Cards = ()  # the one after those, by a hit, a double or a split
    insurance: Decimal = ZERO
    # What a pair's winner may leave on the spot.
    most_parlay: Decimal = ZERO
    kicker: Card | None = None
    settled: set[str] = field(default_factory=set)  # its side bets that are over
    # Each dead break bet, with the steps after which it may be taken.
    dead: dict[str, int] = field(default_factory=dict)
