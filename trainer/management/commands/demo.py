"""The `demo` command."""

from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from games.core.errors import RefusedError
from games.engine.judge.score import Score
from trainer.common import database
from trainer.site import demo, demo_removal
from trainer.tables.scores import scores_by


class Command(BaseCommand):
    """Adds a simulated company and prints each trainee's score, or takes the company away."""

    help = "Add a simulated company with two rooms. It is safe to run twice."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--remove", action="store_true", help="Take the demo away again.")

    def handle(self, *args: Any, **options: Any) -> None:
        database.migrate()
        if options.get("remove"):
            self._remove()
        else:
            self._add()

    def _add(self) -> None:
        self.stdout.write(f"Simulated company in {settings.DATA_DIR}:")
        try:
            for person, added in demo.fill():
                score = scores_by(person.sittings.all(), "trainee").get(person.pk, Score())
                self.stdout.write(
                    f"  {person.username}: {score.rounds} rounds, "
                    f"{score.winners_right} of {score.winners} winners paid right"
                    + ("" if added else " (already there)")
                )
        except RefusedError as refusal:
            raise CommandError(f"Cannot add the demo: {refusal}.") from None
        self.stdout.write(
            "To sign in as their manager, run: manage.py set_up_link simulated-manager"
        )
        self.stdout.write("To take it all away, run: manage.py demo --remove")

    def _remove(self) -> None:
        if not (kept := demo_removal.remove()):
            self.stdout.write("Nothing of the demo is left.")
            return
        self.stdout.write("The demo is removed, except for these. Real records depend on them.")
        for name in kept:
            self.stdout.write(f"  {name}")
        self.stdout.write("No simulated person can sign in any more.")
