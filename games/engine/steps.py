"""Steps: each thing that a correct dealer does, with its reason."""

from collections.abc import Container
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto
from typing import Any, NamedTuple

from games.core.cards import Card, Cards
from games.engine.jobs.desk import Scene
from games.engine.jobs.mixes import ChipMixRule
from games.engine.mistakes import Mistake
from games.engine.plays import Play
from games.engine.rule_chart import RuleCell
from games.engine.settlement import Settlement
from games.jackpots.paying import Jackpot
from games.rules.game import ANY_SEAT, MAIN

# Stored with each round. Raise it when the same actions could earn other marks or felts.
STEPS_VERSION = 3
DEALER = 0
BONUS = "bonus"  # where a prize with no bet under it is handed over
BURNED = "burned"  # where the first card of a shoe lies, in a game that turns it up
HIGH, LOW = "high", "low"  # the two parts of a hand that has been set


class Place(NamedTuple):
    """A place on the felt: a seat or the dealer, a betting spot, and which hand."""

    seat: int = DEALER
    spot: str = MAIN
    hand: int = 0  # from the dealer's left: after a split, or among the table's own hands

    def __str__(self) -> str:
        return f"{self.seat}-{self.spot}-{self.hand}"

    @property
    def its_hand(self) -> "Place":
        """The place of the hand that this spot or card belongs to.

        Cards go to a hand, whichever of its spots or cards is pointed at.
        """
        if self.seat == DEALER and self.spot != MAIN:
            return Place()
        return Place(self.seat, MAIN, self.hand)

    @property
    def who(self) -> str:
        if self.seat == DEALER:
            return "the dealer"
        return f"seat {self.seat}" + (f", hand {self.hand + 1}" if self.hand else "")

    @property
    def heading(self) -> str:
        return "Dealer" if self.seat == DEALER else self.who.capitalize()


class Duty(StrEnum):
    """The kinds of thing that a step can ask the dealer to do."""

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
    RESULT = auto()  # say which of the table's hands won
    PILES = auto()  # deal every hand at once, into piles in front of the dealer
    DELIVER = auto()  # hand those out, starting from one seat
    SET = auto()  # divide a hand into a high hand and a low hand
    OPEN = auto()  # turn a seat's cards face up
    NAME = auto()  # answer a question about the cards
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
    SPREAD = auto()
    PROVE = auto()
    SHOW = auto()
    SIGN = auto()
    DROP = auto()
    LAY = auto()
    CHALLENGE = auto()
    CHECK_ID = auto()
    CHECK_LIST = auto()
    TAX_FORM = auto()
    ASK_SIGNAL = auto()
    WAIT = auto()  # for someone else


class Stage(StrEnum):
    """The phases of a round, and one more for table work."""

    BETS = auto()
    FIRST_DEAL = auto()
    UP_CARD_BETS = auto()
    EVEN_MONEY = auto()
    PEEK = auto()
    JACKPOT = "stax"  # stored under the name of the first jackpot
    STAX = JACKPOT  # a released name
    BLACKJACKS = auto()
    PLAY = auto()
    HOLE_CARD_BETS = auto()
    DEALER = auto()
    PAYOFF = auto()
    WORK = auto()


class Passed(StrEnum):
    """What happens when the dealer skips a step."""

    RIGHT = auto()  # going on is the right answer, as it is to a wave
    FREE = auto()  # the house does not ask for it
    CHORE = auto()  # it is marked, the floor does it, and the round goes on
    BET = auto()  # only a later bet gets by, and is out of order
    GATE = auto()  # nothing gets by, since what follows is not known until it is done


class WrongAnswer(NamedTuple):
    """An action that counts as a wrong answer to a step, and not as unrelated to it."""

    duty: Duty
    seats: Container[int] | None = None  # anywhere, unless given
    hand: int | None = None
    mistake: Mistake | None = None  # the step's lapse, unless given


GOING_ON = tuple(map(WrongAnswer, (Duty.STAND, Duty.SPLIT, Duty.TURN, Duty.SWEEP)))
PLAYING_ON = (WrongAnswer(Duty.DEAL, ANY_SEAT), *GOING_ON)


class Award(NamedTuple):
    """A jackpot win."""

    line: str
    name: str
    amount: Decimal
    is_meter: bool
    sharing: tuple[int, ...]  # the seats that this hit of the meter pays


class Pile(NamedTuple):
    """The cards that are delivered to one seat, or to the dealer."""

    seat: int
    cards: Cards
    low: Cards = ()  # as the player sets them, face down
    shown: bool = False  # to the dealer, by a player who asks for help


@dataclass(frozen=True)
class Step:
    """One thing that a correct dealer does, and all that the judge needs to check it."""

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
    jackpot: Jackpot | None = None  # of which this is one of two parts, for the dealer to divide
    stage: Stage = Stage.BETS
    waits_for: int = 0  # a bit for each earlier step that must be done first
    waits_for_any: int = 0  # a bit for each of some more steps, of which any one is enough
    cue: str = ""  # the step named without giving away its answer; its prompt, unless given
    if_passed: Passed = Passed.CHORE
    instead: tuple[WrongAnswer, ...] = GOING_ON
    needs: int = 0  # of the steps that it waits for, those that it cannot pass, chores or not
    turns: str = ""  # the rule by which this bet and others like it take their turns
    calls: frozenset[str] = frozenset()  # every right way to say its total
    # Owed only while a bet lies on one of these spots, and the dealer has not done `otherwise`.
    only_for: tuple[Place, ...] = ()
    otherwise: "Step | None" = None
    partly: bool = False  # settles some of a hand's stacks, and leaves the rest
    adds_up: Cards = ()  # the cards that make its total
    also: tuple[Duty, ...] = ()  # other ways to do it
    by_others: bool = False  # in table work, it is not the dealer's to do
    scene: Scene | None = None
    wanted: ChipMixRule | None = None  # what its chips must be
    costs: Decimal | None = None  # what the table is short by, or over, if it is passed
    spotting: bool = False  # a call on someone else's move
    past_limit: bool = False  # the bet is turned away for being under or over its limits
    asks: str = ""  # the step as a short question, where the drill's own words do not fit it
    miscalled: Mistake = Mistake.WRONG_TOTAL  # the name for an answer that is not in `calls`
    known_slips: tuple[tuple[str, Mistake], ...] = ()  # wrong answers with a name of their own
    cell: RuleCell | None = None  # where a chart gives its answer
    dice: tuple[int, ...] = ()  # that are rolled once it is done
    piles: tuple[Pile, ...] = ()  # that it delivers
    low: Cards = ()  # the low hand that it sets; `calls` has every one that is as good
    choices: tuple[tuple[str, str], ...] = ()  # the answers to pick from, by key and by label
    reads: tuple[Place, ...] = ()  # the hands that its answer is read from: MAIN, HIGH or LOW
    only_if_asked: bool = False  # a question may ask it, but it is no part of a whole round
    shown: tuple[Place, ...] = ()  # the hands that their players turn face up when it falls due
    target_ms: int = 0  # the time to allow for it, where that is not the usual time for its kind

    def __post_init__(self) -> None:
        if not self.cue and self.prompt:
            object.__setattr__(self, "cue", self.order)

    def but(self, **changes: Any) -> "Step":
        """A copy of the step with these fields changed.

        It costs a tenth as much as dataclasses.replace, which matters because every step is built
        this way.
        """
        step = object.__new__(Step)
        step.__dict__.update(self.__dict__, **changes)
        return step

    def still_waits_for(self, done: int) -> int:
        """The bits of the steps that hold this one up. Where any one will do, it is the first."""
        waiting, any_of = self.waits_for & ~done, self.waits_for_any
        return waiting if any_of & done else waiting | (any_of & -any_of)

    @property
    def is_silent(self) -> bool:
        return self.if_passed in (Passed.RIGHT, Passed.FREE)

    @property
    def is_dealers_choice(self) -> bool:
        """Whether it is the dealer's own hit or stand."""
        return self.stage is Stage.DEALER and self.duty in (Duty.DEAL, Duty.STAND)

    @property
    def goes_by_a_rule(self) -> bool:
        """Whether it is a question that its skill's rule answers, so that the rule is a hint."""
        is_read = self.duty in (Duty.DELIVER, Duty.SET, Duty.NAME)
        return bool(self.asks) and (self.is_dealers_choice or is_read)

    @property
    def order(self) -> str:
        """The prompt with a lowercase first letter, so that it can follow other words."""
        return self.prompt[0].lower() + self.prompt[1:]
