"""A wager's house edge, and the priced lines that make it up.

Chances, returns and edges are fractions of one, not percentages.
"""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Self

from games.core.money import dollars
from games.engine.odds.warnings import OddsWarning
from games.engine.skills import LOSES
from games.jackpots.meters import Meters
from games.rules.card_scopes import Seen
from games.rules.meter import Meter
from games.rules.paytable import odds_words

LOST = Fraction(-1)


@dataclass(frozen=True)
class PricedLine:
    """One outcome of a wager, with its chance and what the player gains or loses by it."""

    key: str
    name: str
    pay_words: str
    chance: Fraction
    net: Fraction  # the player's gain for each dollar staked
    wins: bool
    example: Seen | None = field(default=None, compare=False)  # a hand that makes it

    @classmethod
    def at_odds(cls, key: str, name: str, chance: Fraction, odds: Fraction) -> Self:
        return cls(key, name, odds_words(odds), chance, odds, wins=odds > 0)

    @classmethod
    def for_prize(
        cls, key: str, name: str, chance: Fraction, prize: Decimal, stake: Decimal
    ) -> Self:
        """A line that pays a fixed prize.

        The prize is all that the player gets back: the stake is not returned with it.
        """
        net = Fraction(prize) / Fraction(stake) - 1
        return cls(key, name, dollars(prize), chance, net, wins=prize > 0)

    @classmethod
    def losing(cls, chance: Fraction, key: str = LOSES, name: str = "Anything else") -> Self:
        return cls(key, name, "loses", chance, LOST, wins=False)

    @property
    def returns(self) -> Fraction:
        """What the line hands back for each dollar staked, the stake included."""
        return self.chance * (self.net + 1)


@dataclass(frozen=True)
class FreeBonus:
    """The value of the Free Bonus prizes that come on top of a side bet."""

    stake: Decimal  # the least bet that qualifies, where the prizes count for most
    lines: tuple[PricedLine, ...]  # on that stake

    @property
    def returns(self) -> Fraction:
        return sum((line.returns for line in self.lines), Fraction())

    @property
    def worth(self) -> Fraction:
        """The average dollars that the prizes pay each round, on any bet that qualifies."""
        return self.returns * Fraction(self.stake)


@dataclass(frozen=True)
class Jackpot:
    """The meter amounts at which a progressive wager was priced, and its break-even point."""

    meters: Meters
    # The least amount on `meter` at which the house has no edge, with the others as they are.
    break_even: Decimal | None = None
    meter: Meter | None = None  # that of the best line which can pay from one, if any can

    @property
    def break_even_star(self) -> Decimal | None:
        """The released name of `break_even`."""
        return self.break_even


@dataclass(frozen=True)
class Edge:
    """A wager's priced lines, which give its house edge, hit rate and variance."""

    wager: str
    name: str
    lines: tuple[PricedLine, ...]  # best first, losers too: the chances add up to one
    notes: tuple[str, ...] = ()  # the assumptions, to show with the figures
    warnings: tuple[OddsWarning, ...] = ()
    free_bonus: FreeBonus | None = None
    jackpot: Jackpot | None = None
    best_parlay_edge: float | None = None  # approximate, which is why it is no Fraction
    # Each line is an average over many hands, so hit rate and deviation mean nothing.
    averaged: bool = False
    margin: float | None = None  # of a simulated edge: the true one is this near, 19 times in 20

    @property
    def returns(self) -> Fraction:
        return sum((line.returns for line in self.lines), Fraction())

    @property
    def house_edge(self) -> Fraction:
        return 1 - self.returns

    @property
    def hit_rate(self) -> Fraction:
        return sum((line.chance for line in self.lines if line.wins), Fraction())

    @property
    def push_rate(self) -> Fraction:
        return sum((line.chance for line in self.lines if not (line.wins or line.net)), Fraction())

    @property
    def variance(self) -> Fraction:
        return sum(line.chance * line.net**2 for line in self.lines) - self.house_edge**2

    @property
    def standard_deviation(self) -> Decimal:
        """The standard deviation of one bet's result, in multiples of the stake."""
        return as_decimal(self.variance).sqrt()


def as_decimal(number: Fraction) -> Decimal:
    return Decimal(number.numerator) / number.denominator


def percent(share: Fraction | float, places: int = 4) -> str:
    return f"{as_decimal(Fraction(share) * 100):.{places}f}%"
