"""The `backup` command."""

import os
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from trainer.common import database
from trainer.operations.backups import back_up
from trainer.operations.disk import writing


class Command(BaseCommand):
    """Writes all of the site's data to one file. It is safe to run while trainees deal."""

    help = "Write all the data to one file. It is safe to run while trainees deal."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file", nargs="?", help="a new file or a folder (default: backups in the data folder)"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if database.is_empty():
            raise CommandError(f"There is nothing to back up yet. Data: {settings.DATA_DIR}")
        named = str(options["file"] or "")
        if named.endswith(("/", os.sep)):  # a folder, which need not be there yet
            with writing(Path(named)):
                Path(named).mkdir(exist_ok=True)
        self.stdout.write(f"Backed up to {back_up(Path(named) if named else None)}")
