"""What best play comes to, in plain numbers."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from games.engine.plays import Move


class FirstPlay(NamedTuple):
    move: Move
    chance: Fraction
    net: float  # the average gain for each dollar of the first bet


@dataclass(frozen=True)
class Worth:
    """The chances add up to one. Blackjacks leave no choice, so they are priced afterward."""

    blackjack: Fraction  # the player's alone
    both_blackjack: Fraction
    dealer_blackjack: Fraction  # the dealer's alone
    plays: tuple[FirstPlay, ...]
