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
        moves = (Move.HIT, Move.DOUBLE, Move.SPLIT)
        return self is _WITH_THE_CARDS[Move.HIT] or self in map(_GESTURES.get, moves)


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
}
# A player who holds the cards, in a pitch game, signals with them.
_WITH_THE_CARDS = {
    Move.HIT: Gesture("scratch", "scratches", "scratches the felt with the cards"),
    Move.STAND: Gesture("tuck", "tucks", "tucks the cards under the bet"),
}


def gesture(
    signal: Play | None, holding_cards: bool = False, jackpot: str = "STAX"
) -> Gesture | None:
    """What the player is seen to do. `jackpot` is the name that a late bettor calls out."""
    if signal and signal.move is Move.LATE_BET:
        return Gesture("", f"“Wait! {jackpot}”")
    if signal and holding_cards and signal.move in _WITH_THE_CARDS:
        return _WITH_THE_CARDS[signal.move]
    if signal == Play(Move.TOSS):
        return _SHRUGS
    return _GESTURES[signal.move] if signal else None
