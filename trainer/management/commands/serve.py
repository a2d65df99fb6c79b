"""The `serve` command."""

import socket
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError
from django.urls import reverse

from trainer.accounts.models import Person, SetUpLink
from trainer.common import database, network
from trainer.operations.locks import lock
from trainer.site import environment
from trainer.tables.outages import keeping_the_beat

_NOT_ALONE = (
    "Another process is serving or restoring this database. Stop it first. To run several "
    "servers, set REDIS_URL for every one: they need Redis to share changes between tables."
)


class Command(BaseCommand):
    """Migrates the database, prints the site's addresses, and runs the server."""

    help = "Set up the data folder and serve the trainer."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")

    def handle(self, *args: Any, **options: Any) -> None:
        from trainer.operations import server

        host, port = options["host"], options["port"]
        _check_port(host, port)
        with lock("serving", _NOT_ALONE, shared=bool(settings.REDIS_URL), lost=server.stop):
            self.serve(host, port)

    def serve(self, host: str, port: int) -> None:
        from trainer.operations import server

        database.migrate()
        call_command("clearsessions")
        shown_host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        site = f"http://{network.in_a_url(shown_host)}:{port}"
        lines = [f"Dealer Trainer is at {site}/ (Ctrl+C stops it)", f"Data: {settings.DATA_DIR}"]
        named = environment.names("TRAINER_HOSTS")
        if settings.BEHIND_HTTPS_PROXY:
            site = f"https://{named[0].lstrip('.') if named else 'localhost'}"
            lines += [f"People reach it through the proxy, at {site}/"]
            settings.SITE_FOR_PHONES = site if named and named[0] != "*" else ""
        else:
            lines += _open_to_phones(host, port, named)
        if Person.objects.nobody_yet():
            link = reverse("set-up", args=[SetUpLink.issue(None)])
            lines += ["", "Open this one-time link to create the first account:", site + link]

        def announce() -> None:
            self.stdout.write("\n".join(lines))
            self.stdout.flush()

        with keeping_the_beat():
            server.run(host, port, announce)


def _open_to_phones(host: str, port: int, named: list[str]) -> list[str]:
    """Allow this machine's network addresses as hosts, and return the lines that announce them."""
    hosts = network.hosts_for_phones(host, named)
    if not hosts:
        if host in ("0.0.0.0", "::"):
            return ["Found no network address for phones. Name one in TRAINER_HOSTS."]
        return ["Only this computer can reach it. For phones, add --host 0.0.0.0"]
    first, *others = (f"http://{each}:{port}" for each in hosts)
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, *hosts]
    settings.SITE_FOR_PHONES = first
    return [f"On a phone on the same network, open {first}/", *(f"  or {each}/" for each in others)]


def _check_port(host: str, port: int) -> None:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if not 0 < port < 65536:
        raise CommandError(f"--port must be from 1 to 65535, not {port}.")
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise CommandError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Try another --port."
        ) from None
