"""The results of best play, as plain numbers that need no numpy."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from games.engine.plays import Move


class FirstPlay(NamedTuple):
    """How often best play starts with one move, and what those hands gain on average."""

    move: Move
    chance: Fraction
    net: float  # the average gain for each dollar of the first bet


@dataclass(frozen=True)
class Worth:
    """The chance of each way that a hand starts under best play, and what each play gains.

    The chances add up to one. Blackjacks leave no choice, so they are priced afterward.
    """

    blackjack: Fraction  # the player's alone
    both_blackjack: Fraction
    dealer_blackjack: Fraction  # the dealer's alone
    plays: tuple[FirstPlay, ...]
