"""One thing that a correct dealer does, with its reason."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto
from typing import NamedTuple

from games.cards import Card, Cards
from games.game import MAIN
from games.mistakes import Mistake
from games.plays import Play
from games.rounds.settlement import Settlement

# Stored with each round. Raise it when the same actions could earn other marks or felts.
STEPS_VERSION = 1
DEALER = 0
BONUS = "bonus"  # where a prize with no bet under it is handed over


class Place(NamedTuple):
    seat: int = DEALER
    spot: str = MAIN
    hand: int = 0  # from the dealer's left, after a split

    def __str__(self) -> str:
        return f"{self.seat}-{self.spot}-{self.hand}"

    @property
    def its_hand(self) -> "Place":
        """Cards go to a hand, whichever of its spots or cards is pointed at."""
        return Place() if self.seat == DEALER else Place(self.seat, MAIN, self.hand)

    @property
    def who(self) -> str:
        if self.seat == DEALER:
            return "the dealer"
        return f"seat {self.seat}" + (f", hand {self.hand + 1}" if self.hand else "")

    @property
    def heading(self) -> str:
        return "Dealer" if self.seat == DEALER else self.who.capitalize()


class Duty(StrEnum):
    SHUFFLE = auto()
    BURN = auto()
    REFUSE = auto()
    CLOSE = auto()
    DEAL = auto()
    INSURANCE = auto()
    PEEK = auto()
    TURN = auto()
    PARLAY = auto()
    SPLIT = auto()
    STAND = auto()
    CALL = auto()
    TOSS = auto()
    SETTLE = auto()
    TUCK = auto()
    FLOOR = auto()
    SWEEP = auto()
    START_ROUND = auto()
    CANCEL_ROUND = auto()
    AWARD = auto()
    CHECK = auto()
    OK = auto()
    END_ROUND = auto()


class Stage(StrEnum):
    BETS = auto()
    FIRST_DEAL = auto()
    UP_CARD_BETS = auto()
    EVEN_MONEY = auto()
    PEEK = auto()
    STAX = auto()
    BLACKJACKS = auto()
    PLAY = auto()
    HOLE_CARD_BETS = auto()
    DEALER = auto()
    PAYOFF = auto()


class Award(NamedTuple):
    """A STAX win."""

    line: str
    name: str
    amount: Decimal
    is_meter: bool
    sharing: tuple[int, ...]  # the seats that this hit of the meter pays


@dataclass(frozen=True)
class Step:
    duty: Duty
    place: Place
    skill: str
    prompt: str  # what to do
    reason: str  # why
    lapse: Mistake  # what it is called to do something else
    signal: Play | None = None  # what the player shows while this step is due
    card: Card | None = None
    face_down: bool = False
    total: int | None = None
    counts: Decimal | None = None  # the dollars to call, in a drill
    blackjack: bool = False  # what a peek finds
    answers: tuple[tuple[int, Play], ...] = ()  # by seat, to an offer of insurance or a parlay
    bad_spots: tuple[str, ...] = ()
    tosses: Cards = ()  # every card that may be tossed
    settlement: Settlement | None = None
    ends_hand: bool = False  # the cards leave with the bet
    award: Award | None = None
    by_check: Decimal | None = None
    stage: Stage = Stage.BETS
    waits_for: int = 0  # a bit for each earlier step that must be done first

    @property
    def cue(self) -> str:
        """The step named without giving away its answer."""
        if self.duty is Duty.SETTLE:
            # To name a bonus would say that it has been won.
            bet = "" if self.place.spot == BONUS else self.prompt.partition(" the ")[2]
            return f"settle the {bet}" if bet else f"settle at {self.place.who}"
        if self.duty is Duty.TOSS:
            return "toss one of the dealer's cards"
        if self.duty in (Duty.AWARD, Duty.END_ROUND):
            return "finish the STAX round on the terminal"
        if self.duty in (Duty.REFUSE, Duty.CLOSE):
            return "check the bets and close betting"
        if self.duty in (Duty.DEAL, Duty.STAND) and self.stage is Stage.DEALER:
            return "play the dealer's hand"
        if self.duty in (Duty.DEAL, Duty.STAND, Duty.SPLIT) and self.signal:
            return f"answer the signal at {self.place.who}"
        return self.order

    @property
    def order(self) -> str:
        """The prompt, to follow other words."""
        return self.prompt[0].lower() + self.prompt[1:]
