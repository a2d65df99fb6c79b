from django.core.management import call_command


def migrate() -> None:
    """Create the database, or bring it up to this version."""
    call_command("migrate", verbosity=0, interactive=False)
