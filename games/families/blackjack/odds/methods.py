"""The way in which each of blackjack's wagers is priced."""

from dataclasses import replace

from games.engine.odds import side_bets
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.edge import Edge, as_decimal
from games.engine.odds.method import Method
from games.families.blackjack.free_bonus import FREE_BONUS
from games.families.blackjack.odds import break_bets, insurance, main_play, parlay
from games.jackpots.meters import Meters
from games.rules.game import INSURANCE, MAIN, Decided, Game
from games.rules.variant import Variant

_PLAY_OPTIONS = ("surrender", "resplit_aces", "hit_split_aces", "double_after_split", "double_on")
_NO_LIMIT = "These figures ignore the limit on the player's total, so no bust is too high to win."
_TAKES_A_CARD = (
    "These figures assume that the player always takes a next card, unless either side has a "
    "blackjack."
)


def _played_key(variant: Variant) -> ChancesKey:
    """The cache key for the main bet's chances.

    All the games of a family share it, because their side bets do not affect the main bet.
    """
    game, terms = variant.game, main_play.terms(variant)
    return ChancesKey(game.family, MAIN, game.ranks, terms.rules, terms)


def _play(key: ChancesKey) -> Chances:
    terms = key.terms if isinstance(key.terms, main_play.Terms) else main_play.terms(key.variant)
    return Chances(key, (), worth=main_play.work_out(terms))


def _averaged(edge: Edge, variant: Variant, chances: Chances, meters: Meters) -> Edge:
    return replace(edge, notes=main_play.notes(variant), averaged=True)


def _with_free_bonus(edge: Edge, variant: Variant, chances: Chances, meters: Meters) -> Edge:
    if not break_bets.bonus_on(variant.game, edge.wager) or FREE_BONUS not in variant.paytables:
        return edge
    notes = (
        *edge.notes,
        "The house edge leaves out the Free Bonus. Its value is shown separately.",
    )
    return replace(edge, notes=notes, free_bonus=break_bets.free_bonus(variant, chances))


def _with_parlay(edge: Edge, variant: Variant, chances: Chances, meters: Meters) -> Edge:
    if not chances.parlay_gains:
        return edge
    with_parlay = edge.house_edge - parlay.parlay_return(variant, chances)
    return replace(edge, best_parlay_edge=float(as_decimal(with_parlay)))


PLAYED = Method(
    _play,
    lambda variant, chances: main_play.lines(variant, chances.worth),
    key=_played_key,
    amend=_averaged,
)
_INSURANCE = Method(
    insurance.work_out,
    insurance.lines,
    note="These figures assume that the player insures every hand against an ace.",
)
_PARLAYED = Method(
    parlay.work_out,
    options=("soft17", "max_hands", *_PLAY_OPTIONS),
    note="The house edge is for the pair bet alone. With the best parlay it is approximate.",
    amend=_with_parlay,
)
_BREAK_BET = Method(break_bets.work_out, options=("soft17",), amend=_with_free_bonus)


def odds_method(game: Game, wager: str) -> Method:
    """The method for the main bet, for insurance or for a side bet."""
    if wager in (MAIN, INSURANCE):
        return PLAYED if wager == MAIN else _INSURANCE
    bet = game.wagers[wager]
    if bet.parlay:
        return _PARLAYED
    if bet.decided is Decided.BREAK:
        return _BREAK_BET._replace(note=_NO_LIMIT if bet.highest_total else "")
    return Method(side_bets.work_out, note=_TAKES_A_CARD * (bet.decided is Decided.NEXT_CARD))
