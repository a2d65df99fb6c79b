"""The `demo` command."""

from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from games.core.errors import RefusedError
from trainer.common import database
from trainer.site import demo
from trainer.tables.scores import scores_by

_ADDED = (
    "  {name}: {score.rounds} rounds, {score.winners_right} of {score.winners} winners paid right"
)
_ALREADY_THERE = (
    "  {name}: {score.rounds} rounds, {score.winners_right} of {score.winners} winners paid right"
    " (already there)"
)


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
                    (_ADDED if added else _ALREADY_THERE).format(name=person.username, score=score)
                )
        except RefusedError as refusal:
            raise CommandError(f"Cannot add the class: {refusal}.") from None
        self.stdout.write("To sign in as one of them, run: manage.py set_up_link USERNAME")
