"""The `restore` command."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import DEFAULT_DB_ALIAS, connection

from trainer.accounts.models import Person
from trainer.common import database
from trainer.operations import backups, checksums
from trainer.operations.locks import let_holders_return, lock
from trainer.operations.rows import replace_rows
from trainer.operations.twins import rename_twins


class Command(BaseCommand):
    """Loads a backup into the database, then reconciles the meters."""

    help = "Load a backup into SQLite or PostgreSQL, whichever it came from."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--replace", action="store_true", help="back up what is there now, then replace it"
        )
        parser.add_argument(
            "--ignore-checksum", action="store_true", help="load a file that has been changed"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        running = "A server is using this database. Stop it, then restore."
        file = options["file"]
        let_holders_return()
        with (
            lock("serving", running),
            backups.checked_copy(file, ignore_checksum=options["ignore_checksum"]),
        ):
            if not checksums.is_sealed(file):
                self.stdout.write(f"{file} has no checksum, so only its structure was checked.")
            database.migrate()
            if Person.objects.exists():
                if not options["replace"]:
                    raise CommandError(
                        "This database already has people in it. "
                        "Add --replace to back it up and then replace it."
                    )
                kept = backups.back_up(label="before-restore")
                self.stdout.write(f"What was there is in {kept}")
            renamed = rename_twins(backups.READING) if connection.vendor == "postgresql" else []
            replace_rows(backups.READING, DEFAULT_DB_ALIAS)
        restored = f"Restored {file}. People: {Person.objects.count()}."
        self.stdout.write("\n".join([*renamed, restored]))
        call_command("reconcile", stdout=self.stdout)
