"""The classes that hold a script: one round, or one job of table work, as data."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import TYPE_CHECKING, Self

from games.core.cards import Cards
from games.core.chips import Stack
from games.engine.jobs.job import Job
from games.engine.limits import Bets
from games.engine.plays import Play
from games.jackpots.meters import Meters
from games.rules.variant import Variant

if TYPE_CHECKING:
    from games.engine.rounds.result import Result

FORMAT = 1


@dataclass(frozen=True)
class SeatScript:
    """One seat's part of a script: its bets, its cards and its player's choices."""

    seat: int
    bets: Bets
    cards: Cards = ()
    plays: tuple[Play, ...] = ()
    turned_away: Bets | None = None  # the bets as first put down, where one was bad


@dataclass(frozen=True)
class ShoeNote:
    """What the dealer sees of the shoe. None of it changes a settlement."""

    shuffle: bool = False  # the round starts with a shuffle and a burn
    cut_card: int | None = None  # comes out after this many of the round's cards
    discards: int = 0
    continuous: bool = False
    last_round: bool = False  # the cut card came out in the round before
    burn_card: str = ""  # the first card after the shuffle, in a game that turns it up
    dice: str = ""  # as in "2 5 6", in a game where they say who gets the first cards


@dataclass(frozen=True)
class Script:
    """One round or job written down: the table, the bets, the cards and the players' choices."""

    variant: Variant
    seats: tuple[SeatScript, ...]  # from the dealer's left
    dealer: Cards = ()
    meters: Meters | None = None
    shoe: ShoeNote = ShoeNote()
    id: object = None
    late_bettor: int | None = None  # a seat whose jackpot bet comes after START ROUND
    # What the round was staged for. Labels only: the same round without them is equal.
    skill: str | None = field(default=None, compare=False)
    focus: int | None = field(default=None, compare=False)  # a seat, or 0 for the dealer's hand
    # What came of the round that wrote it. `replace` leaves this behind, as it would not fit.
    played: "Result | None" = field(default=None, init=False, compare=False, repr=False)
    job: Job | None = None  # table work, in place of a round or in the middle of one
    rack: Stack | None = None  # what it holds, where that matters
    most_at_once: Decimal | None = None  # the room's cap on what a jackpot pays at the table
    limits_waived: bool = False  # a real table booked these bets, though one breaks a limit

    def remembering(self, played: "Result") -> Self:
        """A copy of the script that keeps its result, so that `settle` need not play it again."""
        script = replace(self)
        object.__setattr__(script, "played", played)
        return script

    @property
    def jackpot_bets(self) -> int:
        """How many seats have bet the table's jackpot."""
        jackpot = self.variant.game.jackpot
        return sum(jackpot.key in seat.bets for seat in self.seats) if jackpot else 0
