"""The accounts app's configuration."""

from typing import Any

from django.apps import AppConfig


class AccountsConfig(AppConfig):
    """Rechecks open sockets whenever an account, or who may see it, is changed."""

    name = "trainer.accounts"

    def ready(self) -> None:
        from django.db.models.signals import post_save

        from trainer.accounts.reach import watch_reach

        post_save.connect(_person_saved, sender="accounts.Person")
        watch_reach()


def _person_saved(instance: Any, created: bool, **kwargs: Any) -> None:
    from trainer.accounts.sockets import recheck_sockets

    if not created:
        recheck_sockets(instance)
