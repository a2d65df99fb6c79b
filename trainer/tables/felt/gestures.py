"""The players' hand signals and spoken calls.

Each shows what a player does and not what it means, since reading it is the dealer's job.
"""

from typing import NamedTuple

from games.engine.plays import Move, Play


class Gesture(NamedTuple):
    """A player's signal as it is shown: an icon, a caption, and text for a screen reader."""

    icon: str  # none for words said aloud, which show at every level
    words: str
    described: str = ""  # for a screen reader

    @property
    def asks_for_a_card(self) -> bool:
        return self in (_GESTURES[Move.HIT], _GESTURES[Move.DOUBLE], _GESTURES[Move.SPLIT])


TOSSES = Gesture("toss", "tosses", "tosses a card aside")
_SHRUGS = Gesture("shrug", "shrugs", "shrugs, with open palms")
_GESTURES = {
    Move.HIT: Gesture("tap", "taps", "taps the felt"),
    Move.STAND: Gesture("wave", "waves", "waves a flat hand over the cards"),
    Move.DOUBLE: Gesture("one", "one finger", "pushes chips out and shows one finger"),
    Move.SPLIT: Gesture("two", "two fingers", "pushes chips out and shows two fingers"),
    Move.SURRENDER: Gesture("", "“Surrender”"),
    Move.RESCUE: Gesture("", "“Rescue”"),
    Move.EVEN_MONEY: Gesture("", "“Even money”"),
    Move.TOSS: TOSSES,
    Move.HELP: Gesture("help", "“House way?”", "shows the cards and asks for the house way"),
    Move.LATE_BET: Gesture("", "“Wait! STAX”"),
}


def gesture(signal: Play | None) -> Gesture | None:
    if signal == Play(Move.TOSS):
        return _SHRUGS
    return _GESTURES[signal.move] if signal else None
