"""The `set_up_link` command, for resetting a password from the server."""

from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.urls import reverse

from trainer.accounts.models import AuditEntry, Person, SetUpLink, audit


class Command(BaseCommand):
    """Prints a one-time link with which a person chooses a new password."""

    help = "Print a one-time link with which a person chooses a new password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--site", default="http://127.0.0.1:8000", help="the site's address")

    def handle(self, *args: Any, **options: Any) -> None:
        person = Person.objects.filter(username__iexact=options["username"], is_active=True).first()
        if not person:
            raise CommandError(f'Nobody who may sign in has the username "{options["username"]}".')
        audit(
            None, AuditEntry.Kind.ROLES, f"A new set-up link was made for {person}.", about=person
        )
        link = reverse("set-up", args=[SetUpLink.issue(person)])
        self.stdout.write(options["site"].rstrip("/") + link)
