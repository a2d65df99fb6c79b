"""Tests that the games' files say which wager each sentence is about."""

import pytest

from games.approved import GAMES
from games.own_table import with_every_bet
from games.passages import parts_of


@pytest.mark.parametrize("key", GAMES)
def test_a_sentence_that_names_a_side_bet_is_marked_as_about_it(key):
    game = with_every_bet(GAMES[key])
    for part in (part for text in (*game.rules, *game.order) for part in parts_of(text)):
        assert {bet.key for bet in game.side_bets if bet.name in part.text} <= part.about, part
