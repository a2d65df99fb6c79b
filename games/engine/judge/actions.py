"""A trainee's actions at the table, and reading them from what was pressed or typed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from games.core.calls import read_call
from games.core.cards import Cards, read_cards, shown, write_cards
from games.core.chips import BY_COLOR, Stack, is_a_mix, read_mix, worth, write_mix
from games.core.errors import MalformedError, quoted
from games.core.labeled import LabeledEnum
from games.core.money import dollars, plain, read_amount
from games.engine.jobs.mixes import together
from games.engine.steps import Place
from games.jackpots.terminal import Key

CARD = "card"  # the spot of one of the dealer's own cards; its hand is the card's position

HOW_TO_CALL = "Type a total like “17”, “soft 17”, “7 or 17” or “bust”"
NO_PAY = "You cannot pay $0. For a tie, press “Push”"


class Verb(LabeledEnum):
    """The things that a trainee can do at the table, each labeled in the past tense."""

    SHUFFLE = "shuffle", "shuffled"
    BURN = "burn", "burned a card"
    REFUSE = "refuse", "turned a bet away"
    CLOSE = "close", "closed betting"
    DEAL = "deal", "dealt a card"
    INSURANCE = "insurance", "offered insurance"
    PEEK = "peek", "peeked"
    TURN = "turn", "turned over the dealer's cards"
    PARLAY = "parlay", "asked about a parlay"
    SPLIT = "split", "split the cards"
    STAND = "stand", "stood"
    CALL = "call", "called a total"
    RESULT = "result", "called the result"
    PILES = "piles", "dealt the piles"
    DELIVER = "deliver", "delivered the piles"
    SET = "set", "set the hand"
    OPEN = "open", "opened a player's hands"
    NAME = "name", "gave an answer"
    TOSS = "toss", "tossed a card"
    TAKE = "take", "took the bet"
    PUSH = "push", "pushed the bet"
    PAY = "pay", "paid a bet"
    TUCK = "tuck", "tucked the cards"
    FLOOR = "floor", "called the floor"
    SWEEP = "sweep", "swept the cards"
    CHECK = "check", "gave a check amount"
    ALLOW = "allow", "said it was good"
    CHALLENGE = "challenge", "said it was an error"
    SPREAD = "spread", "spread the bills"
    PROVE = "prove", "proved the chips"
    SHOW = "show", "showed the tip"
    SIGN = "sign", "signed"
    DROP = "drop", "dropped it"
    LAY = "lay", "laid it face up"
    CHECK_ID = "check_id", "checked the ID"
    CHECK_LIST = "check_list", "had the list checked"
    TAX_FORM = "tax_form", "asked for the tax form"
    ASK_SIGNAL = "ask_signal", "asked for a hand signal"

    @property
    def is_table_work(self) -> bool:
        return self in _TABLE_WORK


_TABLE_WORK = frozenset(list(Verb)[list(Verb).index(Verb.SPREAD) :])
SETTLING = (Verb.TAKE, Verb.PUSH, Verb.PAY)
_WITH_AN_AMOUNT = {
    Verb.PAY: "paid",
    Verb.TAKE: "took",
    Verb.CHECK: "asked for a check of",
    Verb.CALL: "called",
}
_VERBS: dict[str, Verb | Key] = {each.value: each for each in (*Verb, *Key)}
_PLACE = re.compile(r"([0-9])-([a-z0-9_]{1,24})-([0-3])", re.ASCII)
_NOTHING = re.compile(r"\$? ?(?:0+\.?0*|\.0+)")


@dataclass(frozen=True)
class Action:
    """One thing that a trainee did: a verb or a terminal key, a place, and any amount or call."""

    verb: Verb | Key
    place: Place = Place()  # noqa: RUF009 (a tuple)
    amount: Decimal | None = None
    total: int | None = None
    line: str = ""  # the hand picked on the terminal
    said: str = ""  # a call that is more than a number, as games.core.calls spells it
    chips: Stack = field(default=(), compare=False)  # that make the amount, where they were chosen
    by_color: bool = field(default=False, compare=False)  # those were named, not cut one by one

    @property
    def call(self) -> str:
        if self.verb is Verb.DELIVER:
            return str(self.place.seat)
        return self.said or ("" if self.total is None else str(self.total))

    @property
    def figure(self) -> Decimal:
        return self.amount or Decimal(self.total or 0)

    @property
    def words(self) -> str:
        """The action described in the past tense, such as "paid $15"."""
        verb, at = self.verb, self.place
        if isinstance(verb, Key):
            return {Key.SEAT: f"pressed seat {at.seat}", Key.HAND: "picked a hand"}.get(
                verb, f"pressed “{verb.label}”"
            )
        if verb is Verb.DEAL:
            return f"dealt to {at.its_hand.who}"
        if verb is Verb.DELIVER:
            return f"started at {Place(at.seat).who}"
        if verb is Verb.SET:
            return f"put {shown(read_cards(self.said))} in the low hand"
        if self.amount:
            return f"{_WITH_AN_AMOUNT.get(verb, verb.label)} {dollars(self.amount)}"
        if self.said:
            return f"called “{self.said}”"
        if verb is Verb.BURN and self.total is not None:
            return f"burned {self.total} more"
        return verb.label if self.total is None else f"called “{self.total}”"

    @property
    def entry(self) -> str:
        """The text that `read_action` needs, besides the verb and place, to read this again."""
        if self.by_color and worth(self.chips) == self.amount:
            return write_mix(self.chips)
        if self.amount is not None:
            return plain(self.amount)
        return "" if self.verb is Verb.DELIVER else self.call or self.line


def read_place(text: str) -> Place:
    found = _PLACE.fullmatch(text)
    if not found:
        raise MalformedError(f"{quoted(text)} is not a place on the table")
    return Place(int(found[1]), found[2], int(found[3]))


def read_action(verb: str, place: str, entry: str = "", chips: Sequence[str] = ()) -> Action:
    """Read an action from a verb, a place and any input that goes with them.

    `entry` is what was typed. `chips` holds the color of each chip that was cut from the rack.
    """
    if verb not in _VERBS:
        raise MalformedError(f"{quoted(verb)} is not something a dealer does")
    does, at, entry = _VERBS[verb], read_place(place), entry.strip()
    if does is Verb.CALL:
        return _read_call(at, entry, chips)
    if does in (Verb.RESULT, Verb.NAME):
        return Action(does, at, said=entry.lower())
    if does is Verb.SET:
        return setting(at, read_cards(entry.replace("+", " ")))
    if does is Verb.BURN and re.fullmatch(r"[0-9]{1,2}", entry):
        return Action(does, at, total=int(entry))
    if does is Key.HAND:
        return Action(does, at, line=entry)
    if does is Verb.PAY and _NOTHING.fullmatch(entry):
        raise MalformedError(NO_PAY)
    if does is Verb.PAY and is_a_mix(entry) and not chips:
        return paying(at, read_mix(entry))
    if does is Verb.PAY:
        amount = _read_chips_or_amount(entry, chips)
        return Action(does, at, amount, chips=together(tuple(map(BY_COLOR.__getitem__, chips))))
    if does is Verb.CHECK or (does is Verb.TAKE and (entry or chips)):
        return Action(does, at, _read_chips_or_amount(entry, chips))
    return Action(does, at)


def low_call(low: Cards) -> str:
    """A low hand as an answer, which is the same in whichever order its cards were picked."""
    return write_cards(sorted(low))


def setting(at: Place, low: Cards) -> Action:
    if len(set(low)) != len(low) or len(low) != 2:
        raise MalformedError("Pick the two cards for the low hand first")
    return Action(Verb.SET, Place(at.seat), said=low_call(low))


def paying(at: Place, chips: Stack) -> Action:
    return Action(Verb.PAY, at, worth(chips), chips=together(chips), by_color=True)


def _read_call(at: Place, entry: str, chips: Sequence[str]) -> Action:
    """Read a call: a hand's total, or the dollar amount that a drill asks for."""
    if not entry and not chips:
        raise MalformedError("Type the total first, such as 17")
    if not chips and (call := read_call(entry)):
        return Action(
            Verb.CALL, at, total=call.total, said="" if call.words.isdigit() else call.words
        )
    try:
        amount = _read_chips_or_amount(entry, chips)
    except MalformedError:
        raise MalformedError(f"{quoted(entry)} is not a total. {HOW_TO_CALL}") from None
    # Stored as "25", it would be read back as a total, so it is one now.
    if amount < 100 and not amount % 1:
        return Action(Verb.CALL, at, total=int(amount))
    return Action(Verb.CALL, at, amount)


def _read_chips_or_amount(entry: str, chips: Sequence[str]) -> Decimal:
    if entry and chips:
        raise MalformedError("You typed an amount and also picked chips. Clear one of them")
    if entry:
        return read_amount(entry)
    if not chips:
        raise MalformedError("Type the amount first, or pick the chips from the rack")
    for color in chips:
        if color not in BY_COLOR:
            raise MalformedError(f"{quoted(color)} is not a chip in the rack")
    return worth(BY_COLOR[color] for color in chips)
