"""Which enumeration serves each wager, and which house options bear on it."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from games.errors import unknown
from games.game import INSURANCE, MAIN, STAX, Decided, Game
from games.odds import (
    break_bets,
    insurance,
    parlay,
    progressive,
    side_bets,
    toss_one,
    toss_side_bets,
)
from games.odds.chances import Chances, ChancesKey
from games.odds.edge import PricedLine
from games.variant import Variant


class Method(NamedTuple):
    work_out: Callable[[ChancesKey], Chances]
    lines: Callable[[Variant, Chances], list[PricedLine]] = side_bets.lines
    options: tuple[str, ...] = ()  # besides the number of decks
    note: str = ""


_NO_LIMIT = "The limit on the player's total is left out: no bust counts as too high to win."
_PLAY_OPTIONS = ("surrender", "resplit_aces", "hit_split_aces", "double_after_split", "max_hands")
_METHODS = {
    MAIN: Method(toss_one.work_out, toss_one.lines, ("ace_kicker", "dealer_blackjack")),
    INSURANCE: Method(
        insurance.work_out,
        insurance.lines,
        note="Taken whenever an ace is up, whatever the player holds.",
    ),
    STAX: Method(
        progressive.work_out,
        options=("spade_match",),
        note="The wager is never returned, and a meter goes to one winner.",
    ),
    "buster": Method(break_bets.work_out_buster, options=("soft17",), note=_NO_LIMIT),
    "lucky_break": Method(
        break_bets.work_out_lucky_break, break_bets.lucky_break_lines, ("soft17",), _NO_LIMIT
    ),
    "lucky_3": Method(
        toss_side_bets.work_out_lucky_3,
        toss_side_bets.lucky_3_lines,
        note="The player makes the best toss for these pays.",
    ),
    "bonus_4": Method(toss_side_bets.work_out_bonus_4),
    "bet_the_set": Method(
        parlay.work_out,
        options=("soft17", *_PLAY_OPTIONS),
        note="The house edge is for the pair bet alone. With the best parlay it is approximate.",
    ),
}


def priced_wagers(game: Game) -> tuple[str, ...]:
    """A blackjack main bet is not among them: its edge turns on how the hand is played."""
    return (*game.wagers, MAIN if game.family == "toss-one" else INSURANCE)


def method_for(game: Game, wager: str) -> Method:
    if wager not in _METHODS and game.wagers[wager].decided in (Decided.UP_CARD, Decided.HOLE_CARD):
        return Method(side_bets.work_out)
    return _METHODS[wager]


def chances_key(variant: Variant, wager: str) -> ChancesKey:
    """The same for every variant that differs only in pays, and for a toke and its wager."""
    game = variant.game
    if wager not in priced_wagers(game):
        raise unknown(f"a wager with an exact edge in {game.name}", wager, priced_wagers(game))
    if wager in game.wagers:
        wager = game.wagers[wager].toke_on or wager
    options = ("decks", *method_for(game, wager).options)
    rules = replace(game.defaults, **{key: getattr(variant.rules, key) for key in options})
    return ChancesKey(game.key, wager, game.ranks, rules)


def work_out(key: ChancesKey) -> Chances:
    """The slow part. It touches no cache, so it can run in another process."""
    return method_for(key.variant.game, key.wager).work_out(key)
