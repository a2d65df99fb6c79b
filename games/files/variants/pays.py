"""A pay as people write it."""

import re
from fractions import Fraction
from functools import lru_cache

from games.core.errors import IllegalError, MalformedError, quoted
from games.core.money import QUARTER, dollars, read_amount, read_number
from games.rules.paytable import Unit

# Below 1 to 2, the smallest bet would win less than the smallest coin.
SHORTEST_ODDS = Fraction(1, 2)
LONGEST_ODDS = 100_000
LARGEST_PRIZE = 1_000_000
LARGEST_MULTIPLIER = 1000

_ODDS = re.compile(r"([\d.,]+)(?: ?(to|for|[:/–-]) ?([\d.,]+))?", re.ASCII)
_WORDS = {"push": Fraction(0), "even": Fraction(1), "even money": Fraction(1)}


@lru_cache(maxsize=512)
def read_pay(text: str, unit: Unit) -> Fraction:
    text = " ".join(text.split())
    if unit is Unit.PRIZE:
        return _prize(text)
    return _multiplier(text) if unit is Unit.TIMES else _odds(text)


def _odds(text: str) -> Fraction:
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    not_odds = MalformedError(
        f'{quoted(text)} is not odds: write it like 30, "30 to 1", "31 for 1", 3:2 or push'
    )
    found = _ODDS.fullmatch(text.lower())
    if not found:
        raise not_odds
    try:
        paid, staked = (Fraction(read_number(part or 1)) for part in (found[1], found[3]))
        # "For" counts the stake in with the pay.
        odds = paid / staked - (found[2] == "for")
    except (MalformedError, ZeroDivisionError):
        raise not_odds from None
    if odds and not SHORTEST_ODDS <= odds <= LONGEST_ODDS:
        raise IllegalError(
            f"{quoted(text)} is out of range. The lowest odds are 1 to 2, "
            f"and the highest are {LONGEST_ODDS:,} to 1"
        )
    if odds.denominator > 100:
        raise IllegalError(f"{quoted(text)} gives amounts that chips cannot pay")
    return odds


def _prize(text: str) -> Fraction:
    prize = read_amount(text)
    if prize % QUARTER or prize > LARGEST_PRIZE:
        raise IllegalError(
            f"a prize must be a multiple of 25¢ up to ${LARGEST_PRIZE:,}, not {dollars(prize)}"
        )
    return Fraction(prize)


def _multiplier(text: str) -> Fraction:
    times = read_number(text.strip("x×X* "), "a multiplier: write it like 50")
    if times % 1 or not 1 <= times <= LARGEST_MULTIPLIER:
        raise IllegalError(f"a multiplier must be a whole number from 1 to {LARGEST_MULTIPLIER:,}")
    return Fraction(times)
