"""Which enumeration serves each wager, and which house options bear on it."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from games.approved import find_game
from games.conditions import Looks
from games.errors import unknown
from games.game import INSURANCE, MAIN, STAX, Game, Wager
from games.odds import (
    break_bets,
    insurance,
    main_play,
    parlay,
    progressive,
    side_bets,
    toss_one,
    toss_side_bets,
)
from games.odds.chances import Chances, ChancesKey
from games.odds.edge import PricedLine
from games.own_table import BLACKJACK
from games.variant import Variant
from games.wagers.counting import is_counted, terms_of


class Method(NamedTuple):
    work_out: Callable[[ChancesKey], Chances]
    lines: Callable[[Variant, Chances], list[PricedLine]] = side_bets.lines
    options: tuple[str, ...] = ()  # besides the number of decks
    note: str = ""


def _play(key: ChancesKey) -> Chances:
    terms = key.terms if isinstance(key.terms, main_play.Terms) else main_play.terms(key.variant)
    return Chances(key, (), worth=main_play.work_out(terms))


def _played_lines(variant: Variant, chances: Chances) -> list[PricedLine]:
    assert chances.worth
    return main_play.lines(variant, chances.worth)


PLAYED = Method(_play, _played_lines)
_TOSSED = Method(toss_one.work_out, toss_one.lines, ("ace_kicker", "dealer_blackjack"))
_INSURANCE = Method(
    insurance.work_out,
    insurance.lines,
    note="Taken whenever an ace is up, whatever the player holds.",
)
_PROGRESSIVE = Method(
    progressive.work_out,
    options=("spade_match",),
    note="The wager is never returned, and a meter goes to one winner.",
)
_PLAY_OPTIONS = ("surrender", "resplit_aces", "hit_split_aces", "double_after_split", "double_on")
_PARLAYED = Method(
    parlay.work_out,
    options=("soft17", "max_hands", *_PLAY_OPTIONS),
    note="The house edge is for the pair bet alone. With the best parlay it is approximate.",
)
_BY_CARDS = {
    Looks.PLAYER: Method(side_bets.work_out),
    Looks.UP_CARD: Method(side_bets.work_out),
    Looks.DEALER: Method(break_bets.work_out, options=("soft17",)),
    Looks.KEPT: Method(
        toss_side_bets.work_out_three_kept,
        toss_side_bets.three_kept_lines,
        note="The player makes the best toss for these pays.",
    ),
    Looks.FOUR: Method(toss_side_bets.work_out_all_four, toss_side_bets.all_four_lines),
}
_NO_LIMIT = "The limit on the player's total is left out: no bust counts as too high to win."


def priced_wagers(game: Game) -> tuple[str, ...]:
    return (*game.wagers, MAIN) if game.family == "toss-one" else (*game.wagers, INSURANCE, MAIN)


def method_for(game: Game, wager: str) -> Method:
    if wager == MAIN:
        return _TOSSED if game.family == "toss-one" else PLAYED
    if others := {INSURANCE: _INSURANCE, STAX: _PROGRESSIVE}.get(wager):
        return others
    bet = game.wagers[wager]
    cards = next(iter(game.paytables[bet.rule].tables.values())).cards
    assert cards
    method = _PARLAYED if bet.parlay else _BY_CARDS[cards]
    return method._replace(note=_NO_LIMIT) if bet.highest_total else method


def chances_key(variant: Variant, wager: str) -> ChancesKey:
    """The same whatever the side bets pay, and for a toke and its wager."""
    game = variant.game
    if wager not in priced_wagers(game):
        raise unknown(f"a wager with an exact edge in {game.name}", wager, priced_wagers(game))
    method = method_for(game, wager)
    if method is PLAYED:
        played = main_play.terms(variant)
        return ChancesKey(game.family, MAIN, game.ranks, played.rules, played)
    home, terms = game, None
    if bet := game.wagers.get(wager):
        home, wager = _home(bet)
        terms = terms_of(bet, variant) if is_counted(bet, variant) else None
    options = {key: getattr(variant.rules, key) for key in ("decks", *method.options)}
    return ChancesKey(home.key, wager, game.ranks, replace(home.defaults, **options), terms)


def _home(bet: Wager) -> tuple[Game, str]:
    """An approved bet has the same chances at any table, so it goes by its letter."""
    return (find_game(bet.letter), bet.toke_on or bet.key) if bet.letter else (BLACKJACK, "")


def work_out(key: ChancesKey) -> Chances:
    """The slow part. It touches no cache, so it can run in another process."""
    if not key.wager:
        return side_bets.work_out(key)
    return method_for(key.variant.game, key.wager).work_out(key)
