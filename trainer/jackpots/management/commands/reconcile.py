"""The `reconcile` command, which checks the meters against the ledger."""

import json
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connection

from trainer.jackpots.models import Entry
from trainer.jackpots.reconcile import reconcile


class Command(BaseCommand):
    """Rebuilds every meter from the ledger, and reports any that differs."""

    help = "Rebuild every meter from the ledger, and report any that differs."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true", help="print one JSON object")

    def handle(self, *args: Any, **options: Any) -> None:
        if Entry._meta.db_table not in connection.introspection.table_names():
            raise CommandError(f"There is no ledger in {settings.DATA_DIR} yet.")
        found = reconcile()
        count = len(found.mismatches)
        if options["json"]:
            details = [each._asdict() for each in found.mismatches]
            figures = {"banks": found.banks, "entries": found.entries, "mismatches": count}
            self.stdout.write(json.dumps({**figures, "details": details}))
        else:
            self.stdout.write(
                f"Banks: {found.banks}. Entries: {found.entries}. Mismatches: {count}."
            )
            for each in found.mismatches:
                self.stdout.write(
                    f"{each.name} (bank {each.bank}), {each.meter}: "
                    f"the ledger gives {each.ledger}, but the bank shows {each.shown}."
                )
        if count:
            raise CommandError("The meters do not agree with the ledger.")
