"""The precomputed app's configuration."""

from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class PrecomputedConfig(AppConfig):
    """Loads each app's precomputing.py, which says what it stores and what that is based on."""

    name = "trainer.precomputed"

    def ready(self) -> None:
        autodiscover_modules("precomputing")
