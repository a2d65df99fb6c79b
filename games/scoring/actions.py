"""What a trainee does at the table."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from games.chips import BY_COLOR, worth
from games.errors import MalformedError, quoted
from games.mistakes import Named
from games.money import plain, read_amount
from games.progressive.terminal import Key
from games.rounds.steps import Place

CARD = "card"  # the spot of one of the dealer's own cards; its hand is the card's position


class Verb(Named):
    SHUFFLE = "shuffle", "shuffled"
    BURN = "burn", "burned a card"
    REFUSE = "refuse", "turned a bet away"
    CLOSE = "close", "closed betting"
    DEAL = "deal", "dealt a card"
    INSURANCE = "insurance", "offered insurance"
    PEEK = "peek", "peeked"
    TURN = "turn", "turned the dealer's cards"
    PARLAY = "parlay", "asked about a parlay"
    SPLIT = "split", "split the cards"
    STAND = "stand", "stood"
    CALL = "call", "called a total"
    TOSS = "toss", "tossed a card"
    TAKE = "take", "took a bet"
    PUSH = "push", "pushed a bet"
    PAY = "pay", "paid a bet"
    TUCK = "tuck", "tucked the cards"
    FLOOR = "floor", "called the floor"
    SWEEP = "sweep", "swept the cards"
    CHECK = "check", "stated a check"


SETTLING = (Verb.TAKE, Verb.PUSH, Verb.PAY)
_VERBS: dict[str, Verb | Key] = {each.value: each for each in (*Verb, *Key)}
_PLACE = re.compile(r"([0-7])-([a-z0-9_]{1,24})-([0-3])", re.ASCII)


@dataclass(frozen=True)
class Action:
    verb: Verb | Key
    place: Place = Place()  # noqa: RUF009 (a tuple)
    amount: Decimal | None = None
    total: int | None = None
    line: str = ""  # the hand picked on the terminal

    @property
    def entry(self) -> str:
        """What `read_action` needs beside the verb and place to read this action again."""
        if self.amount is not None:
            return plain(self.amount)
        return self.line if self.total is None else str(self.total)


def read_place(text: str) -> Place:
    found = _PLACE.fullmatch(text)
    if not found:
        raise MalformedError(f"{quoted(text)} is not a place on the table")
    return Place(int(found[1]), found[2], int(found[3]))


def read_action(verb: str, place: str, entry: str = "", chips: Sequence[str] = ()) -> Action:
    """`entry` is what was typed; `chips` are the colors of those cut from the rack."""
    if verb not in _VERBS:
        raise MalformedError(f"{quoted(verb)} is not something a dealer does")
    does, at, entry = _VERBS[verb], read_place(place), entry.strip()
    if does is Verb.CALL:
        return Action(does, at, total=_read_total(entry))
    if does is Key.HAND:
        return Action(does, at, line=entry)
    if does in (Verb.PAY, Verb.CHECK) or (does is Verb.TAKE and (entry or chips)):
        return Action(does, at, _read_chips_or_amount(entry, chips))
    return Action(does, at)


def _read_total(entry: str) -> int:
    if not entry:
        raise MalformedError("Give the total first, such as 17")
    found = re.fullmatch(r"(?:soft|hard)? ?([1-9]\d?)", entry, re.ASCII | re.IGNORECASE)
    if not found:
        raise MalformedError(f"{quoted(entry)} is not a total: give a whole number, such as 17")
    return int(found[1])


def _read_chips_or_amount(entry: str, chips: Sequence[str]) -> Decimal:
    if entry and chips:
        raise MalformedError("You have both typed an amount and cut chips: clear one of them")
    if entry:
        return read_amount(entry)
    if not chips:
        raise MalformedError("Type the amount first, or cut it from the rack")
    for color in chips:
        if color not in BY_COLOR:
            raise MalformedError(f"{quoted(color)} is not a chip in the rack")
    return worth(BY_COLOR[color] for color in chips)
