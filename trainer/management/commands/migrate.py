"""Our replacement for Django's `migrate` command."""

from typing import Any

from django.core.management.base import CommandError
from django.core.management.commands import migrate
from django.db import connection, transaction

from trainer.common import database
from trainer.operations.backups import back_up_before_upgrading
from trainer.operations.locks import lock


class Command(migrate.Command):
    """Migrates in one transaction and under a lock, after backing up a SQLite database."""

    help = "Bring the database up to this version, all or nothing, after backing up a SQLite file."

    def handle(self, *args: Any, **options: Any) -> None:
        # Several servers may start at once.
        with lock("migrating", "Another process is still migrating the database.", wait=600):
            if database.is_ahead():
                raise CommandError(
                    "A later version of Dealer Trainer has used this database. "
                    "Upgrade, or restore a backup made by this version into an empty one."
                )
            only_looking = options["plan"] or options["check_unapplied"]
            if only_looking or not (options["migration_name"] or database.is_behind()):
                super().handle(*args, **options)
                return
            if connection.vendor == "sqlite" and not database.is_empty():
                kept = back_up_before_upgrading()
                self.stdout.write(f"Backed up. To go back to the earlier version, restore {kept}")
                self.stdout.flush()
            # In one transaction, so that no database is ever left between two versions. SQLite
            # must have its foreign key checks off before that begins.
            with connection.constraint_checks_disabled(), transaction.atomic():
                super().handle(*args, **options)

    def migration_progress_callback(
        self, action: str, migration: Any = None, fake: bool = False
    ) -> None:
        if connection.vendor == "postgresql" and action in ("apply_success", "unapply_success"):
            # It will not alter a table whose foreign keys are still waiting to be checked.
            connection.check_constraints()
        super().migration_progress_callback(action, migration, fake)
