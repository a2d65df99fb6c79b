from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.db import DEFAULT_DB_ALIAS

from trainer import database
from trainer.accounts.models import Person
from trainer.operations import backups
from trainer.operations.locks import lock
from trainer.operations.rows import replace_rows


class Command(BaseCommand):
    help = "Load a backup into SQLite or PostgreSQL, whichever it came from."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--replace", action="store_true", help="back up what is there now, then replace it"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        running = "A server is using this database. Stop it, then restore."
        with lock("serving", running), backups.checked_copy(options["file"]):
            database.migrate()
            if Person.objects.exists():
                if not options["replace"]:
                    raise CommandError("This database has people in it. Add --replace to go on.")
                kept = backups.back_up(label="before-restore")
                self.stdout.write(f"What was there is in {kept}")
            replace_rows(backups.READING, DEFAULT_DB_ALIAS)
        self.stdout.write(f"Restored {options['file']}. People: {Person.objects.count()}.")
        call_command("reconcile", stdout=self.stdout)
