"""How one wager is priced, as its family describes it."""

from collections.abc import Callable
from typing import NamedTuple

from games.engine.odds import side_bets
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.edge import Edge, PricedLine
from games.jackpots.meters import Meters
from games.rules.variant import Variant


class Method(NamedTuple):
    """The functions that price one wager.

    `work_out` is the slow count of its chances, and `lines` quickly turns those into priced lines.
    """

    work_out: Callable[[ChancesKey], Chances]
    lines: Callable[[Variant, Chances], list[PricedLine]] = side_bets.lines
    options: tuple[str, ...] = ()  # that bear on the chances, besides the number of decks
    note: str = ""
    key: Callable[[Variant], ChancesKey] | None = None  # where `options` cannot say it all
    # Adds what only this wager has, such as a bonus on top or a meter.
    amend: Callable[[Edge, Variant, Chances, Meters], Edge] = lambda edge, *_: edge
