"""The tables app's configuration."""

from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class TablesConfig(AppConfig):
    """Imports every app's `kinds` module at start-up, which registers its kinds of sitting."""

    name = "trainer.tables"

    def ready(self) -> None:
        autodiscover_modules("kinds")
