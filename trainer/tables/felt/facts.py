"""What a page is told of the table as data, and the check of its guesses against that.

A page sends actions typed ahead without waiting, so it has to guess how the ones before them
leave the felt. Facts are taken only from the views that are drawn, so they hold no answer and no
unseen card, and a guess can learn nothing.
"""

import json
import re
from collections.abc import Iterable, Mapping
from functools import singledispatch

from django.utils.safestring import SafeString

from trainer.tables.felt.coach import CoachView
from trainer.tables.felt.dealer import DealerView, ShoeView
from trainer.tables.felt.desk import DeskView
from trainer.tables.felt.seats import SeatView
from trainer.tables.felt.set_hands import Boxes, HandToSet, PilesView
from trainer.tables.felt.table_hands import TableHandsView
from trainer.tables.felt.terminal import TerminalView

# By subject, such as "seat-3" or "at-3-main-0", and then by name. A fact that is false is left out.
Known = dict[str, dict[str, str]]
# A subject, the name of one of its facts, and its value, or whether it has one.
Guess = tuple[str, str, str | bool]

_BLANK = re.compile(r"\{([\w-]+) ([\w-]+)\}", re.ASCII)
_UNSAFE = re.compile("[&<>']")  # in a single-quoted attribute
_to_json = json.JSONEncoder(separators=(",", ":")).encode


class Facts:
    """The facts that one page was last sent."""

    def __init__(self) -> None:
        self._known: dict[str, Known] = {}
        self._written: dict[str, str] = {}

    def learn(self, part: str, known: Known) -> None:
        """Replace the facts of one part of the felt."""
        self._known[part] = known
        self._written[part] = _UNSAFE.sub(_as_json_escape, _to_json(known)[1:-1]) if known else ""

    @property
    def attribute(self) -> SafeString:
        """All of the facts as one JSON object, to go between single quotes in HTML."""
        return SafeString(f"{{{','.join(filter(None, self._written.values()))}}}")

    def read(self, element: str, name: str) -> str:
        """The fact's value, or nothing where there is no such fact."""
        about = next((known[element] for known in self._known.values() if element in known), {})
        return about.get(name, "")

    def filled_in(self, text: str) -> str:
        """The text, with each blank replaced by the fact that it names.

        A page writes "3-main-{seat-3 hand}" for whichever hand is in play at seat 3.
        """
        return _BLANK.sub(lambda blank: self.read(blank[1], blank[2]), text)

    def bears_out(self, guesses: Iterable[Guess]) -> bool:
        found = ((self.read(self.filled_in(each), name), guess) for each, name, guess in guesses)
        return all(guess in (value, bool(value)) for value, guess in found)


def _as_json_escape(character: re.Match[str]) -> str:
    return f"\\u{ord(character[0]):04x}"


def stated(facts: Mapping[str, object]) -> dict[str, str]:
    """The facts as text, less those that are false, empty or missing."""
    return {
        name: "yes" if value is True else str(value)
        for name, value in facts.items()
        if value is not False and value is not None and value != ""
    }


@singledispatch
def facts_of(view: object) -> Known:
    """The facts in one view that a key's meaning can depend on. Most views have none."""
    return {}


@facts_of.register
def _seat(seat: SeatView) -> Known:
    asks = bool(seat.gesture and seat.gesture.asks_for_a_card)
    about = stated({"hand": seat.hand_in_play, "places": seat.places, "asks-for-a-card": asks})
    known = {f"seat-{seat.number}": about}
    if seat.boxes and seat.boxes.is_face_down:
        about["face-down"] = "yes"
    for spot in (*seat.spots, *seat.areas, *filter(None, [seat.insurance])):
        if spot.piles:
            known[f"at-{spot.place}"] = {"chips": spot.colors}
    for hand in seat.hands:
        known[f"at-{hand.place}"] = {"chips": hand.colors, "cards": str(len(hand.cards))}
        if None in hand.cards:
            known[f"at-{hand.place}"]["face-down"] = "yes"
        if hand.paid:
            known[f"at-{hand.place}"]["paid"] = "yes"
    return known


@facts_of.register
def _table_hands(view: TableHandsView) -> Known:
    face_down = any(hand.has_a_card_down for hand in view.hands)
    known = {"dealer": stated({"hand": 0, "places": view.places, "face-down": face_down})}
    for hand in view.hands:
        about = {"dealers": True, "cards": len(hand.cards), "face-down": hand.has_a_card_down}
        known[f"at-{hand.place}"] = stated(about)
    return known


@facts_of.register
def _own_hand(boxes: Boxes) -> Known:
    about = stated({"hand": 0, "places": "0-main-0", "face-down": boxes.is_face_down})
    return {"dealer": about, "at-0-main-0": {"dealers": "yes"}}


@facts_of.register
def _piles(piles: PilesView) -> Known:
    return {"piles": {"dealt": "yes"}} if piles.dice else {}


@facts_of.register
def _to_set(hand: HandToSet) -> Known:
    cards = {f"card-{at}": card.code for at, card in enumerate(hand.cards, 1)}
    about = {"seat": str(hand.seat), "cards": " ".join(cards.values()), **cards}
    return {"to-set": about} if cards else {}


@facts_of.register
def _shoe(shoe: ShoeView) -> Known:
    return {"shoe": {"turned-up": "yes"}} if shoe.turned_up else {}


@facts_of.register
def _dealer(dealer: DealerView) -> Known:
    cards = [f"0-card-{at}" for at in range(len(dealer.cards) if dealer.choosing else 0)]
    places = " ".join(["0-main-0", *cards])
    face_down = any(card.face is None for card in dealer.cards)
    count = len(dealer.cards) + bool(dealer.kicker)
    return {
        "dealer": stated({"hand": 0, "places": places, "face-down": face_down}),
        "at-0-main-0": {"dealers": "yes", "cards": str(count)},
        **{f"at-{card}": {"dealers": "yes"} for card in cards},
    }


@facts_of.register
def _desk(desk: DeskView) -> Known:
    places = desk.is_open and desk.places
    return {"desk": stated({"job": desk.is_job, "open": desk.is_open, "places": places})}


@facts_of.register
def _terminal(view: TerminalView) -> Known:
    now, hands = view.terminal, " ".join(line for line, _ in view.hands)
    shown = {"screen": now.screen, "named": now.seat, "line": now.line}
    return {"terminal": stated({**shown, "lit": bool(view.lit), "hands": hands})}


@facts_of.register
def _coach(coach: CoachView) -> Known:
    # While a lesson says "type the total and press Call", a total must not go in by itself.
    waits = {"waits-for-call": bool(coach.points or coach.reminder)}
    if not (asked := coach.question):
        return {"coach": stated(dict(waits))} if any(waits.values()) else {}
    needs = {
        "wants-a-call": asked.wants_a_call,
        "terminal": asked.on_the_terminal,
        "short": bool(asked.answer_keys),
        "choices": asked.choices,
        "takes-a-number": asked.takes_a_number,
        "waits-for-done": asked.takes_a_number and coach.waits_for_a_sweep,
    }
    return {"coach": stated({"asked-at": asked.place, **needs, **waits})}
