"""The `demo` command."""

from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from games.core.errors import RefusedError
from trainer.common import database
from trainer.site import demo
from trainer.tables.scores import scores_by


class Command(BaseCommand):
    """Adds a small simulated class, and prints each trainee's score."""

    help = "Add a small simulated class that has dealt every game. Safe to run twice."

    def handle(self, *args: Any, **options: Any) -> None:
        database.migrate()
        self.stdout.write(f"Simulated class in {settings.DATA_DIR}:")
        try:
            for person, added in demo.fill():
                score = scores_by(person.sittings.all(), "trainee")[person.pk]
                self.stdout.write(
                    f"  {person.username}: {score.rounds} rounds, {score.winners_right} of "
                    f"{score.winners} winners paid right{'' if added else ' (already there)'}"
                )
        except RefusedError as refusal:
            raise CommandError(f"Cannot add the class: {refusal}.") from None
        self.stdout.write("To sign in as one: manage.py set_up_link USERNAME")
