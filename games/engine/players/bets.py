"""How simulated players bet."""

from dataclasses import dataclass
from decimal import Decimal
from random import Random
from typing import Self

from games.core.money import HALF_DOLLAR, round_down
from games.engine.limits import Bets, bad_bets
from games.engine.registry import family_of
from games.rules.game import MAIN, Wager
from games.rules.variant import Variant

# Multiples of the table minimum, for a small, a middling and a big player.
_STAKES = ((1, 1, 2, 2, 3, 3, 4), (3, 4, 5, 5, 6, 7, 8, 10, 12), (10, 15, 20, 25, 30, 35, 50, 80))
# Dollars over the table minimum for the same three, in a game that is bet in $5 steps.
_OVER_THE_MINIMUM = ((0, 35), (20, 140), (100, 495))
# Loose chips from earlier pays, left on top of the bet.
_ODD_CHIPS = tuple(map(Decimal, ("1", "2", "2.50", "2.50", "3", "4", "3.50", "7.50")))
_SIDE_BETS = tuple(map(Decimal, ("1", "1", "2", "2", "2.50", "3", "4", "5", "5", "5", "7", "10")))
_BIG_SIDE_BETS = tuple(map(Decimal, ("5", "5", "7.50", "10", "10", "12", "15", "25", "35")))
_TOKES = tuple(map(Decimal, ("1", "1", "2", "2.50", "5")))
SIDE_BET_HABITS = (0.45, 0.9)  # the share of rounds in which a player makes each side bet


@dataclass(frozen=True)
class Habits:
    """How one simulated player tends to bet and play, which stays the same from round to round."""

    size: int
    odd_amounts: float
    side_bets: float
    tokes: float
    hunches: float

    @classmethod
    def drawn(cls, rng: Random) -> Self:
        return cls(
            size=rng.choices((0, 1, 2), weights=(4, 4, 2))[0],
            odd_amounts=rng.uniform(0.2, 0.6),
            side_bets=rng.uniform(*SIDE_BET_HABITS),
            tokes=rng.uniform(0.04, 0.18),
            hunches=rng.uniform(0.04, 0.2),
        )


def place_bets(variant: Variant, habits: Habits, rng: Random, stax: bool) -> Bets:
    """What a player with these habits puts down at this table."""
    return family_of(variant.game).place_bets(variant, habits, rng, stax)


def usual_bets(variant: Variant, habits: Habits, rng: Random, stax: bool) -> Bets:
    """A simulated player's bets: a main bet, and each side bet some of the time."""
    rules = variant.rules
    main = rules.table_min * rng.choice(_STAKES[habits.size])
    if rng.random() < habits.odd_amounts:
        main += rng.choice(_ODD_CHIPS)
    bets = {any_main_bet(variant, rng): in_whole_units(variant, min(main, rules.table_max))}
    for wager in variant.game.wagers.values():
        chance = habits.tokes if wager.toke_on else habits.side_bets
        if (stax or not wager.stake) and rng.random() < chance:
            bets[wager.key] = _side_bet(variant, wager, habits, rng)
    refused = bad_bets(variant, bets)
    return {wager: amount for wager, amount in bets.items() if wager not in refused}


def stake_in_fives(variant: Variant, habits: Habits, rng: Random) -> Decimal:
    """A main bet in $5 steps, such as $35 or $85, now and then with $1 chips on top of it."""
    least, most = variant.rules.table_min, variant.rules.table_max
    low, high = (min(least + each, most) for each in _OVER_THE_MINIMUM[habits.size])
    stake = Decimal(rng.randint(int(low), int(high)))
    return max(stake - stake % 5, least) if rng.random() > habits.odd_amounts / 2 else stake


def any_main_bet(variant: Variant, rng: Random) -> str:
    """One of the game's main bets. With only one, it uses up no random number."""
    first, *others = variant.game.main_bets
    return rng.choice([first, *others]) if others else first


def in_whole_units(variant: Variant, amount: Decimal) -> Decimal:
    """The amount, rounded down to a bet that this game takes."""
    return amount - amount % variant.game.bet_unit


def _side_bet(variant: Variant, wager: Wager, habits: Habits, rng: Random) -> Decimal:
    if wager.stake:
        return wager.stake
    usual = _TOKES if wager.toke_on else _BIG_SIDE_BETS if habits.size == 2 else _SIDE_BETS
    limit = variant.limit_of(wager)
    return in_whole_units(variant, min(max(rng.choice(usual), limit.least), limit.most))


def spoil(variant: Variant, bets: Bets, rng: Random) -> Bets | None:
    """A copy of the bets with exactly one that must be turned away, or None if none is found.

    It stands for the bets as the player first put them down.
    """
    rules, main = variant.rules, variant.game.main_of(bets) or MAIN
    sides = [wager for wager in bets if wager != main and not variant.game.is_jackpot(wager)]
    under = round_down(rules.table_min * rng.randint(4, 9) / 10, HALF_DOLLAR)
    tries = [{**bets, main: under}, {**bets, main: rules.table_max + rng.choice((5, 25, 50, 100))}]
    tries += [{**bets, key: rules.table_min} for key in variant.game.main_bets if key != main]
    for wager in sides:
        limit = variant.limit_of(variant.game.wagers[wager])
        tries += [
            {**bets, wager: limit.most + rng.choice((5, 10, 25))},
            {**bets, wager: limit.least - HALF_DOLLAR},
            {**bets, wager: bets[main] + rng.choice((1, 5))},
            {wager: bets[wager]},
        ]
    spoiled = [each for each in tries if all(each.values()) and len(bad_bets(variant, each)) == 1]
    return rng.choice(spoiled) if spoiled else None
