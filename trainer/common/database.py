"""Migrates the database, and compares its version with this program's."""

from django.apps import apps
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.migrations.loader import MigrationLoader

_OURS = ("games", "trainer")


def migrate() -> None:
    """Create the database, or bring it up to this version."""
    call_command("migrate", verbosity=0, interactive=False)


def is_empty() -> bool:
    return not _migrations(DEFAULT_DB_ALIAS)[0]


def is_behind(alias: str = DEFAULT_DB_ALIAS) -> bool:
    applied, known = _migrations(alias)
    return bool(known - applied)


def is_ahead(alias: str = DEFAULT_DB_ALIAS) -> bool:
    """Whether a later release of this program has migrated the database.

    Django and its add-ons have versions of their own, so they are ignored. An unknown app is taken
    to be a later one of ours.
    """
    applied, known = _migrations(alias)
    theirs = {app.label for app in apps.get_app_configs() if not app.name.startswith(_OURS)}
    return any(app not in theirs for app, _ in applied - known)


def _migrations(alias: str) -> tuple[set[tuple[str, str]], set[tuple[str, str]]]:
    loader = MigrationLoader(connections[alias])
    return set(loader.applied_migrations), set(loader.disk_migrations)
