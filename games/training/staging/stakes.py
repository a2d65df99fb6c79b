"""A seat's bets in a staged round: the player's usual bets, adjusted to fit the sketch."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from enum import IntEnum, auto
from random import Random

from games.core.chips import BY_COLOR, fewest_chips
from games.core.money import HALF_DOLLAR
from games.engine.limits import Bets, bad_bets
from games.engine.players.bets import Habits, any_main_bet, in_whole_units, place_bets
from games.engine.sketches.sketch import Part
from games.rules.game import MAIN
from games.rules.variant import Variant

# How far from a player's usual bet a staged one may be, in the game's smallest steps.
_REACH = 60


class Amounts(IntEnum):
    """How hard a lesson's bets are to read and to pay."""

    EASY = auto()
    MIXED = auto()
    AWKWARD = auto()


# The colors that a bet may have, with 50¢ as one more, and how far over the minimum it may be.
_MAIN = {Amounts.EASY: ({1}, 20), Amounts.MIXED: ({2}, 70), Amounts.AWKWARD: ({3, 4}, 140)}
_SIDE = {Amounts.EASY: ({1}, 4), Amounts.MIXED: ({1, 2}, 9), Amounts.AWKWARD: ({2, 3}, 11)}


def stakes(variant: Variant, part: Part, habits: Habits, rng: Random, stax: bool) -> Bets:
    rules, wagers = variant.rules, variant.game.wagers
    bets = dict(place_bets(variant, habits, rng, stax))
    usual_main = variant.game.main_of(bets) or MAIN
    main = part.main or usual_main
    bets[main] = bets.pop(usual_main)
    least = max(rules.table_min, part.least_main)
    most = min(rules.table_max, part.most_main or rules.table_max)
    if part.wagers:
        usual = place_bets(variant, replace(habits, side_bets=1, tokes=1), rng, stax=True)
        for key, at_least in part.wagers.items():
            usually = usual.get(key, variant.limit_of(wagers[key]).least)
            bets[key] = wagers[key].stake or max(usually, at_least)
            if wagers[key].within_main:
                bets[key] = min(bets[key], most)
                least = max(least, bets[key])
    if part.main_amounts:
        bets[main] = rng.choice(part.main_amounts)
    elif part.awkward or not least <= bets[main] <= most:
        bets[main] = _near(variant, bets[main], least, most, part.awkward, rng)
    dropped = {*bad_bets(variant, bets), *part.barred}
    return {key: bets[key] for key in (main, *wagers) if key in bets and key not in dropped}


def graded_stakes(variant: Variant, part: Part, amounts: Amounts, rng: Random) -> Bets:
    """A seat's bets for a lesson, with amounts of the given difficulty.

    It places only the bets that the sketch needs, so that nothing else puzzles a newcomer.
    """
    rules, wagers, bets = variant.rules, variant.game.wagers, {}
    least = max(rules.table_min, part.least_main)
    most = min(rules.table_max, part.most_main or rules.table_max)
    for key, at_least in part.wagers.items():
        _, side_least, side_most = variant.limit_of(wagers[key])
        side_most = min(side_most, most) if wagers[key].within_main else side_most
        graded = _graded(variant, max(side_least, at_least), side_most, *_SIDE[amounts], rng)
        bets[key] = wagers[key].stake or graded
        least = max(least, bets[key]) if wagers[key].within_main else least
    main = part.main or any_main_bet(variant, rng)
    if part.main_amounts:
        bets[main] = _with_colors(part.main_amounts, _MAIN[amounts][0], rng)
    else:
        bets[main] = _graded(variant, least, most, *_MAIN[amounts], rng)
    return {key: bets[key] for key in (main, *wagers) if key in bets and key not in part.barred}


def _graded(
    variant: Variant, least: Decimal, most: Decimal, colors: set[int], reach: int, rng: Random
) -> Decimal:
    steps = range(int((min(most, least + reach) - least) / HALF_DOLLAR) + 1)
    unit = variant.game.bet_unit
    legal = [each for step in steps if not (each := least + HALF_DOLLAR * step) % unit] or [least]
    return _with_colors(legal, colors, rng)


def _with_colors(legal: Sequence[Decimal], colors: set[int], rng: Random) -> Decimal:
    """One of these amounts that takes so many colors of chips, or any of them if none does."""
    for amount in rng.sample(legal, len(legal)):
        used = set(fewest_chips(amount))
        if BY_COLOR["half"] not in used and len(used) + bool(amount % 1) in colors:
            return amount
    return rng.choice(legal)


def _near(
    variant: Variant, usual: Decimal, least: Decimal, most: Decimal, awkward: bool, rng: Random
) -> Decimal:
    unit = variant.game.bet_unit
    usual = in_whole_units(variant, min(max(usual, least), most))
    around = (usual + unit * step for step in range(-_REACH, _REACH + 1))
    legal = [amount for amount in around if least <= amount <= most]
    # People mostly bet whole chips; an awkward bet is one that $5 chips cannot make.
    handy = [amount for amount in legal if not amount % 1 or not amount % Decimal("2.50")]
    fitting = [amount for amount in handy if bool(amount % 5) == awkward]
    return rng.choice(fitting or legal)
