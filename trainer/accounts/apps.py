"""The accounts app's configuration."""

from typing import Any

from django.apps import AppConfig


class AccountsConfig(AppConfig):
    """Rechecks a person's open sockets whenever their account is changed."""

    name = "trainer.accounts"

    def ready(self) -> None:
        from django.db.models.signals import post_save

        post_save.connect(_person_saved, sender="accounts.Person")


def _person_saved(instance: Any, created: bool, **kwargs: Any) -> None:
    from trainer.accounts.sockets import recheck_sockets

    if not created:
        recheck_sockets(instance)
