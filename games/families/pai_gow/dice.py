"""The three dice that say who gets the first pile."""

from random import Random

from games.core.cards import Cards, write_cards
from games.core.errors import all_of
from games.engine.scripts import Script
from games.engine.steps import DEALER, Place

PILES = 7


def rolled(script: Script, dealer: Cards) -> tuple[int, ...]:
    """The script's dice. Where it gives none, the dealer's cards pick some."""
    if script.shoe.dice:
        return tuple(map(int, script.shoe.dice.split()))
    rng = Random(write_cards(dealer))
    return tuple(rng.randint(1, 6) for _ in range(3))


def first_seat(dice: tuple[int, ...]) -> int:
    """The seat that gets the first pile. The dealer is 1, and the count goes on from seat 6."""
    past_the_dealer = (sum(dice) - 1) % PILES
    return PILES - past_the_dealer if past_the_dealer else DEALER


def count_words(dice: tuple[int, ...]) -> str:
    total, first = sum(dice), first_seat(dice)
    start = total - (total - 1) % PILES
    said = f"The dice are {all_of(dice)}, which make {total}. The dealer is {start}"
    if first == DEALER:
        return f"{said}, so you get the first pile."
    counted = (f"seat {PILES - step} is {start + step}" for step in range(1, total - start + 1))
    return f"{said}. Count from your right: {all_of(counted)}. So start at {Place(first).who}."
