"""The Django app configuration for `games`."""

from django.apps import AppConfig


class GamesConfig(AppConfig):
    """Registers `games` as a Django app, so that its management commands are found."""

    name = "games"
