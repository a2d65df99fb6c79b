"""One side bet's limits as people write them."""

import re
from decimal import Decimal

from games.core.errors import IllegalError, MalformedError, quoted
from games.core.money import dollars
from games.rules.game import Game, Wager
from games.rules.house_rules import BetLimit, read_limit

_RANGE = re.compile(r"(\$? ?[\d.,]+) ?(?:to|[-–—−]) ?(\$? ?[\d.,]+)", re.ASCII)


def with_own_limits(game: Game) -> list[Wager]:
    """The side bets that can have limits of their own.

    A toke shares its bet's limits, and a jackpot's stake is a fixed amount.
    """
    return [wager for wager in game.side_bets if not wager.stake]


def read_bet_limit(wager: str, text: str, cap: Decimal) -> BetLimit:
    found = _RANGE.fullmatch(" ".join(text.lower().split()))
    if not found:
        raise MalformedError(
            f'{quoted(text)} is not a minimum and a maximum: write it like "1 to 25"'
        )
    least, most = map(read_limit, found.groups())
    if least > most:
        raise IllegalError(f"the minimum, {dollars(least)}, is over the maximum, {dollars(most)}")
    if most > cap:
        raise IllegalError(
            f"a maximum of {dollars(most)} is over the {dollars(cap)} cap on one wager"
        )
    return BetLimit(wager, least, most)
