"""Estimating how often the main bet wins and loses, when both sides set by the house way.

Each batch sets some random hands, and plays each one against every other that shares no card with
it. Each pair is played both ways round, so the luck of the cards nearly cancels out.
"""

from fractions import Fraction
from random import Random
from statistics import fmean, stdev
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from games.core.cards import JOKER, deck
from games.core.poker import HandRank
from games.families.pai_gow.hands import CARDS_IN_A_HAND
from games.families.pai_gow.house_way import set_hand
from games.families.pai_gow.main_bet import pushes_all
from games.rules.house_rules import HouseRules

BATCHES, HANDS_IN_A_BATCH = 16, 1500
_STUDENTS_T = 2.131  # for 95% confidence, from 16 batches
_DECK = (*deck(), JOKER)


class Simulated(NamedTuple):
    """The share of rounds that the player won and lost, in each batch of a simulation."""

    batches: tuple[tuple[float, float], ...]

    @property
    def hands(self) -> int:
        return len(self.batches) * HANDS_IN_A_BATCH

    @property
    def shares(self) -> tuple[float, ...]:
        return tuple(map(fmean, zip(*self.batches, strict=True)))

    def margin(self, win_pays: float) -> float:
        """The margin of error of the house edge."""
        edges = [losses - wins * win_pays for wins, losses in self.batches]
        return float(_STUDENTS_T * stdev(edges) / len(edges) ** 0.5)


def simulate(rules: HouseRules, queen_high: Fraction) -> Simulated:
    """Run the simulation. `queen_high` is the exact chance of a queen-high pai gow.

    The cards are always the same, so two house ways differ only by their rules.
    """
    rng = Random("pai gow")
    return Simulated(tuple(_batch(rules, float(queen_high), rng) for _ in range(BATCHES)))


def _batch(rules: HouseRules, queen_high: float, rng: Random) -> tuple[float, float]:
    dealt = [rng.sample(range(len(_DECK)), CARDS_IN_A_HAND) for _ in range(HANDS_IN_A_BATCH)]
    hands = [set_hand(tuple(_DECK[at] for at in each), rules).usual for each in dealt]
    held = np.array([sum(1 << at for at in each) for each in dealt], dtype=np.uint64)
    high, low = _places([h.high_rank for h in hands]), _places([h.low_rank for h in hands])
    pushing = np.array([pushes_all(hand, rules) for hand in hands])
    # A batch has too many or too few of the hands that push, so they are given their exact weight.
    weight = np.ones(len(hands))
    if pushing.any():
        weight = np.where(
            pushing, queen_high / pushing.mean(), (1 - queen_high) / (~pushing).mean()
        )
    # A row is the player's hand, and a column is the dealer's.
    rounds = ((held[:, None] & held) == 0) * weight[:, None] * weight
    beats_high, beats_low, live = high[:, None] > high, low[:, None] > low, rounds * ~pushing
    wins, losses = (live * each for each in (beats_high & beats_low, ~(beats_high | beats_low)))
    return float(wins.sum() / rounds.sum()), float(losses.sum() / rounds.sum())


def _places(ranks: list[HandRank]) -> NDArray[np.int64]:
    """A number for each rank, which is greater for a better one."""
    place = {rank: at for at, rank in enumerate(sorted(set(ranks)))}
    return np.array([place[rank] for rank in ranks])
