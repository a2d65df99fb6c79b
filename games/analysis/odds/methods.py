"""The method that prices each wager, and the key under which its chances are cached."""

from games.core.errors import unknown
from games.engine.odds import jackpot
from games.engine.odds.chances import Chances, ChancesKey
from games.engine.odds.method import Method
from games.engine.registry import family_of
from games.engine.scripts.read import check_on_the_felt
from games.engine.wagers.counting import is_counted, terms_of
from games.engine.wagers.result_counts import result_terms
from games.rules.catalog import find_game
from games.rules.custom_game import BLACKJACK
from games.rules.game import Game, Wager
from games.rules.named_results import NAMED_RESULTS
from games.rules.variant import Variant


def priced_wagers(game: Game) -> tuple[str, ...]:
    return (*game.wagers, *family_of(game).extra_spots, *game.main_bets)


def method_for(game: Game, wager: str) -> Method:
    if game.is_jackpot(wager):
        return jackpot.JACKPOT_METHOD
    return family_of(game).odds_method(game, wager)


def chances_key(variant: Variant, wager: str) -> ChancesKey:
    """The cache key for a wager's chances at this table.

    The key is the same whatever the side bets pay, and a toke shares the key of its wager.
    """
    game = variant.game
    check_on_the_felt(variant, wager)
    if wager not in priced_wagers(game):
        raise unknown(f"a wager with an exact edge in {game.name}", wager, priced_wagers(game))
    method = method_for(game, wager)
    if method.key:
        return method.key(variant)
    if game.is_jackpot(wager) and variant.paytables[wager].cards in NAMED_RESULTS:
        return ChancesKey(game.key, "", game.ranks, game.defaults, result_terms(variant, wager))
    home, terms = game, None
    if bet := game.wagers.get(wager):
        home, wager = _home(bet)
        terms = terms_of(bet, variant) if is_counted(bet, variant) else None
    options = {key: variant.rules.value(key) for key in ("decks", *method.options)}
    return ChancesKey(home.key, wager, game.ranks, home.defaults.with_values(options), terms)


def _home(bet: Wager) -> tuple[Game, str]:
    """The game and wager key under which a side bet's chances are cached.

    An approved bet has the same chances at any table, so it uses the game in its approval letter.
    """
    return (find_game(bet.letter), bet.toke_on or bet.key) if bet.letter else (BLACKJACK, "")


def work_out(key: ChancesKey) -> Chances:
    """Calculate the chances for a key, which is the slow part of pricing a wager.

    It does not touch the cache, so it can run in another process.
    """
    if not key.wager:
        return jackpot.work_out(key)  # which counts any of a room's own bets
    return method_for(key.variant.game, key.wager).work_out(key)
