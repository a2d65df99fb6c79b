"""What each hand is worth against each up card, worked back from the highest totals.

A worth here is a net times the chance of that up card with no dealer blackjack. Cards are as
likely in one order as another, so dealing the dealer's last this way allows exactly for the peek.
"""

from typing import NamedTuple

import numpy as np

from games.engine.plays import Move
from games.families.blackjack.odds.main_play.choices import MOVES
from games.families.blackjack.odds.main_play.dealer import Counts, Dealer, Floats
from games.families.blackjack.odds.main_play.hands import NO_HAND, Hands

_STAND, _HIT, _DOUBLE = map(MOVES.index, (Move.STAND, Move.HIT, Move.DOUBLE))


class Played(NamedTuple):
    """The result of `play`: what each hand is worth against each up card, and the move made."""

    worths: Floats  # [hand, up card], before any double
    by_move: Floats  # [move, hand, up card]: the same for each move; minus infinity if refused
    no_blackjack: Floats  # [hand, up card]
    plan: Counts  # [doubles, hand, up card]: the move made


def play(hands: Hands, dealer: Dealer, shoe: Counts, plan: Counts | None = None) -> Played:
    """Work out what every hand is worth, following `plan` if given and best play otherwise.

    `shoe` must still include each hand's own cards.
    """
    left = np.maximum(shoe - hands.held, 0)
    endings = dealer.chances(left)
    no_blackjack = endings.sum(axis=1)
    draws = left / np.maximum(left.sum(axis=1, keepdims=True), 1) * (hands.after != NO_HAND)

    by_move = np.empty((len(hands.stakes), len(MOVES), *no_blackjack.shape))
    for each, stake in zip(by_move, hands.stakes, strict=True):
        each[:] = stake.given_up[:, None] * no_blackjack
        each[_STAND] = np.einsum("he,heu->hu", stake.stood, endings)
    # Worths are kept as the gain over a bust, so that a draw which busts adds nothing.
    busts = np.array([stake.bust * no_blackjack for stake in hands.stakes])
    gains = np.zeros_like(busts)
    made = np.zeros(busts.shape, np.int64) if plan is None else plan
    allowed = np.array([stake.allowed for stake in hands.stakes])[..., None]

    for level in hands.levels:
        drawn = np.einsum("hv,dhvu->dhu", draws[level], gains[:, hands.after[level]])
        drawn += busts[:, level]
        worths = by_move[:, :, level]
        worths[:, _HIT], worths[:-1, _DOUBLE] = drawn, drawn[1:]
        by_move[:, :, level] = worths = np.where(allowed[:, :, level], worths, -np.inf)
        if plan is None:
            made[:, level] = worths.argmax(axis=1)
        chosen = np.take_along_axis(worths, made[:, None, level], axis=1)[:, 0]
        gains[:, level] = chosen - busts[:, level]
    return Played(gains[0] + busts[0], by_move[0], no_blackjack, made)
