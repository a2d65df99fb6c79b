"""Hypothesis strategies that cover every game and every house option."""

from hypothesis import strategies as st

from games.core.errors import IllegalError
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from tests.games.own_tables import EVERY_KIND, table

FREE_NUMBERS = {
    "table_min": ["1", "5", "25"],
    "table_max": ["50", "400"],
    "side_min": ["0.50", "1", "5"],
    "side_max": ["25", "100"],
    "star_rate": ["0", "2.25", "4.5"],
}


def _allowed(game, options):
    try:
        return Variant.approved(game, options)
    except IllegalError:
        return None


def variants(key):
    if GAMES[key].takes_side_bets:
        bets = st.lists(st.sampled_from(EVERY_KIND), max_size=4, unique=True)
        return bets.flatmap(lambda chosen: _of(table(*chosen).game))
    return _of(GAMES[key])


def _of(game):
    choices = {name: list(OPTIONS[name].choices) or FREE_NUMBERS[name] for name in game.options}
    choices["decks"] = game.decks
    options = st.fixed_dictionaries({name: st.sampled_from(each) for name, each in choices.items()})
    return options.map(lambda chosen: _allowed(game, chosen)).filter(bool)
