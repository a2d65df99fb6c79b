"""Seeded rounds of a game: honest and staged by turns, under house options drawn at random."""

from itertools import count, islice
from random import Random

from games.core.errors import IllegalError
from games.engine.players import LiveTable
from games.rules.catalog import GAMES
from games.rules.house_rules import OPTIONS
from games.rules.variant import Variant
from games.training.staging import rich_skill, stage
from tests.games.own_jackpots import with_any_jackpot
from tests.games.own_tables import EVERY_KIND, table


def any_variant(game, rng):
    if game.takes_side_bets:
        game = table(*rng.sample(EVERY_KIND, rng.choice((2, 3, 4, 4)))).game
    game = with_any_jackpot(game, rng)
    while True:
        choices = {key: list(OPTIONS[key].choices) for key in game.options if OPTIONS[key].choices}
        choices["decks"] = game.decks
        try:
            return Variant.approved(game, {key: rng.choice(each) for key, each in choices.items()})
        except IllegalError:
            continue


def _rounds(game, rng):
    for number in count():
        if not number % 20:
            variant = (
                any_variant(game, rng) if number % 60 or not game.wagers else Variant.approved(game)
            )
            live = LiveTable(variant, rng.randint(1, 7), str(number), True)
            shoe = live.new_shoe()
        if number % 2:
            yield live.deal(shoe, number)
        else:
            yield stage(variant, rich_skill(variant, number // 2, "rich"), rng, live.habits)


def rounds(key, how_many, seed=""):
    return islice(_rounds(GAMES[key], Random(f"{key} {seed}")), how_many)
