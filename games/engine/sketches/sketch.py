"""Sketches: the part of a staged round that is fixed in advance.

The rest is left to the cards and the players.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from random import Random
from typing import Any, ClassVar

from games.core.cards import Cards
from games.core.money import ZERO
from games.engine.plays import Move
from games.engine.sketches.stock import Stock
from games.engine.steps import DEALER
from games.jackpots.meters import Meters
from games.rules.game import Decided, Wager
from games.rules.variant import Variant


@dataclass
class Part:
    """One seat's or the dealer's part of a sketch: its first cards and moves, and its bets."""

    cards: Cards = ()
    moves: list[Move] = field(default_factory=list)
    wagers: dict[str, Decimal] = field(default_factory=dict)  # each with its least stake
    barred: tuple[str, ...] = ()
    least_main: Decimal = ZERO
    most_main: Decimal | None = None
    awkward: bool = False
    bad_bet: bool = False
    main: str = ""  # which main bet it makes, where the game has several
    main_amounts: Sequence[Decimal] = ()  # all that its main bet may be, if the amount matters


def bookable(variant: Variant, wager: Wager, least: Decimal = ZERO) -> bool:
    """Whether the limits leave room for this side bet, at `least` or more."""
    if wager.stake:
        return True
    limit = variant.limit_of(wager)
    most = min(limit.most, variant.rules.table_max) if wager.within_main else limit.most
    return max(least, limit.least) <= most


def open_wagers(variant: Variant) -> list[Wager]:
    return [wager for wager in variant.game.wagers.values() if bookable(variant, wager)]


def break_bets(variant: Variant, limited: bool = False) -> list[Wager]:
    """The break bets that can be booked at this table, not counting tokes.

    `limited` keeps only those with a limit on the player's total.
    """
    own = (w for w in open_wagers(variant) if w.decided is Decided.BREAK and not w.toke_on)
    return [wager for wager in own if wager.highest_total or not limited]


def break_bet(variant: Variant) -> Wager | None:
    return next(iter(break_bets(variant)), None)


class Sketch:
    """The cards, bets and moves that are fixed for each seat and for the dealer."""

    stock_class: ClassVar[type[Stock]] = Stock

    def __init__(self, variant: Variant, seats: list[int], rng: Random) -> None:
        self.variant, self.rules, self.seats, self.rng = variant, variant.rules, seats, rng
        self.stock = self.stock_class(variant.shoe_cards, rng)
        self.parts: dict[int, Part] = defaultdict(Part)
        self.focus = rng.choice(seats)
        self.player, self.dealer = self.parts[self.focus], self.parts[DEALER]
        self.late_bettor: int | None = None
        self.meters: Meters | None = None  # where the seeds will not do

    def neighbor(self) -> int:
        return self.rng.choice([seat for seat in self.seats if seat != self.focus])

    def bet(self, wager: str, least: Decimal = ZERO) -> None:
        self.player.wagers[wager] = least

    def shuffled(self, cards: Cards) -> Cards:
        return tuple(self.rng.sample(cards, len(cards)))


# A function that fills in a sketch, which is of its own family's class.
Sketcher = Callable[[Any], None]
