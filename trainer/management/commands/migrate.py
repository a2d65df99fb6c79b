from typing import Any

from django.core.management.base import CommandError
from django.core.management.commands import migrate
from django.db import connection

from trainer import database
from trainer.operations.backups import back_up
from trainer.operations.locks import lock


class Command(migrate.Command):
    help = "Bring the database up to this version, after backing up a SQLite file."

    def handle(self, *args: Any, **options: Any) -> None:
        # Several servers may start at once.
        with lock("migrating", "Another process is still migrating the database.", wait=600):
            if database.is_ahead():
                raise CommandError(
                    "A later version of Dealer Trainer has used this database. "
                    "Upgrade, or restore a backup made by this version into an empty one."
                )
            only_looking = options["plan"] or options["check_unapplied"]
            changing = not only_looking and (options["migration_name"] or database.is_behind())
            if changing and connection.vendor == "sqlite" and not database.is_empty():
                self.stdout.write(f"Backed up to {back_up(label='before-upgrade')}")
            super().handle(*args, **options)
