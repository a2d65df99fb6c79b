"""The commission that a house keeps from a winning bet, and the mistakes that it invites."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple, Self

from games.core.money import QUARTER, ZERO, coin_words, round_down
from games.engine.mistakes import Mistake
from games.engine.settlement import Settlement, Trap
from games.rules.house_rules import HouseRules

RATE = Decimal("0.05")
# A bet with $1 chips on it is seldom a large one.
_MOST_ODD_OVER_THE_MINIMUM = 140
StakeTest = Callable[[Decimal], bool]
# The bets that a test asks about. Two are in $5 steps: one whose commission has cents, and one of
# black chips. Two have $1 chips: the nearest quarter is the one below, and then the one above.
ROUND_STAKES: tuple[StakeTest, ...] = (
    lambda stake: 10 < stake < 100 and stake % 20 > 0,
    lambda stake: stake >= 100,
)
ODD_STAKES: tuple[StakeTest, ...] = (lambda stake: stake % 5 <= 2, lambda stake: stake % 5 > 2)


class Commission(NamedTuple):
    """A table's commission, which is 5% of a win, rounded up to its smallest coin."""

    coin: Decimal

    @classmethod
    def under(cls, rules: HouseRules) -> Self:
        return cls(Decimal(rules.value("commission_to")))

    @property
    def rounding_words(self) -> str:
        return f"Commission is rounded up to {coin_words(self.coin)}"

    def on(self, win: Decimal) -> Decimal:
        return -round_down(-win * RATE, self.coin)

    def taken_from(self, even_money: Settlement) -> Settlement:
        """The same win, less commission. It may be paid at once, or in full and then taken back."""
        win, kept = even_money.net, self.on(even_money.net)
        traps = (*even_money.traps, *self._slips(win))
        return replace(even_money, net=win - kept, commission=kept, parts=(win, -kept), traps=traps)

    def not_taken_from(self, even_money: Settlement, why: str) -> Settlement:
        """The same win, at a table where a dealer might take commission from it by mistake."""
        slips = commission_slips(even_money.net, why)
        return replace(even_money, commission=ZERO, traps=(*even_money.traps, *slips))

    def _slips(self, win: Decimal) -> Iterator[Trap]:
        kept = self.on(win)
        yield Trap(win, Mistake.FORGOT_COMMISSION)
        for other in _roundings(win):
            if other != kept:
                yield Trap(win - other, Mistake.COMMISSION_MISROUNDED)
        yield Trap(win - 2 * kept, Mistake.WRONG_COMMISSION, "That takes 10%, and not 5%.")
        yield Trap(kept, Mistake.PAID_THE_COMMISSION, "That is the commission, and not the pay.")


def is_odd(stake: Decimal) -> bool:
    """Whether a bet has $1 chips on it, so that its commission is not in whole quarters."""
    return bool(stake % 5)


def stakes_within_limits(rules: HouseRules, odd: bool) -> list[Decimal]:
    """The main bets at this table that have $1 chips on them, or else those that have none."""
    least, most = int(rules.table_min), int(rules.table_max)
    most = min(most, least + _MOST_ODD_OVER_THE_MINIMUM) if odd else most
    return [stake for stake in map(Decimal, range(least, most + 1)) if is_odd(stake) is odd]


def commission_slips(win: Decimal, why: str) -> list[Trap]:
    """What a dealer would pay who took commission from a win that owes none."""
    return [Trap(win - each, Mistake.COMMISSION_NOT_DUE, why) for each in _roundings(win)]


def _roundings(win: Decimal) -> list[Decimal]:
    """The commission on a win: up to a quarter, exactly, and down to a quarter."""
    ways = (Commission(QUARTER).on(win), win * RATE, round_down(win * RATE, QUARTER))
    return [each for each in dict.fromkeys(ways) if each]
