"""An abstract model for rows that store their own copy of a variant."""

from functools import cached_property

from django.db import models

from games.rules.catalog import GAMES
from games.rules.game import Game
from games.rules.variant import Variant


class KeepsItsVariant(models.Model):
    """An abstract model that stores its own copy of the rules, so no later edit changes it."""

    game_key = models.CharField(max_length=40)
    variant_data = models.JSONField()

    class Meta:
        abstract = True

    @property
    def game(self) -> Game:
        return GAMES[self.game_key]

    @cached_property
    def variant(self) -> Variant:
        return Variant.from_data(self.variant_data)
