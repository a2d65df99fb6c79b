"""Poker hands ranked by the treys library, with the joker tried as each card that it may be."""

from functools import lru_cache

import treys

_EVALUATOR = treys.Evaluator()
_DECK = {r + s: treys.Card.new(r + s.lower()) for r in "23456789TJQKA" for s in "SHDC"}
# treys scores the best hand as 1, and these are its scores for A-2-3-4-5 and for A-K-Q-J-10.
_WHEELS = {10: 1, 1609: 1600}
FIVE_ACES = "Five Aces"
RUNS = ("Royal Flush", "Straight Flush", "Flush", "Straight")


def _natural(codes, wheel_second):
    score = _EVALUATOR.evaluate([], [_DECK[code] for code in codes])
    name = _EVALUATOR.class_to_string(_EVALUATOR.get_rank_class(score))
    return -(_WHEELS[score] + 0.5 if wheel_second and score in _WHEELS else score), name


def evaluate(cards, wheel_second=False):
    """A five-card hand's strength, which is greater for a better hand, and its kind."""
    return _best(tuple(sorted(card.code for card in cards if card.code != "JK")), wheel_second)


@lru_cache(maxsize=1000)
def _best(codes, wheel_second):
    if len(codes) == 5:
        return _natural(codes, wheel_second)
    if all(code[0] == "A" for code in codes):
        return 0, FIVE_ACES
    tries = {code: _natural((*codes, code), wheel_second) for code in _DECK if code not in codes}
    return max(made for code, made in tries.items() if code[0] == "A" or made[1] in RUNS)


def strength(cards, wheel_second=False):
    return evaluate(cards, wheel_second)[0]
