"""How simulated baccarat players bet."""

from random import Random

from games.engine.limits import Bets, bad_bets
from games.engine.players.bets import Habits, stake_in_fives, usual_bets
from games.families.baccarat.hands import Side
from games.families.baccarat.side_bets import DRAGON_SIDES
from games.rules.variant import Variant

_BANKER_SHARE = 0.55
# Few players make every side bet in every round.
_SIDE_BET_SHARE = 0.5


def place_bets(variant: Variant, habits: Habits, rng: Random, stax: bool = False) -> Bets:
    """A bet on Player or on Banker, and some of the side bets that go with it."""
    stake = stake_in_fives(variant, habits, rng)
    side = Side.BANKER if rng.random() < _BANKER_SHARE else Side.PLAYER
    bets = {side.value: stake}
    for key, amount in usual_bets(variant, habits, rng, stax).items():
        # A Dragon Bonus goes on the hand that the player is backing.
        wanted = key in variant.game.wagers and DRAGON_SIDES.get(key, side) is side
        if wanted and (habits.side_bets == 1 or rng.random() < _SIDE_BET_SHARE):
            bets[key] = amount
    refused = bad_bets(variant, bets)
    return {key: amount for key, amount in bets.items() if key not in refused}
