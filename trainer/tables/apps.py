from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class TablesConfig(AppConfig):
    name = "trainer.tables"

    def ready(self) -> None:
        autodiscover_modules("kinds")
