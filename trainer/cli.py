"""The entry point of manage.py and of the installed dealer-trainer command."""

import errno
import io
import os
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import DatabaseError

from trainer.site import environment

# These need neither the database nor the data folder, so they make neither.
RULES_ONLY = {"edge", "settle", "stage"}


def main() -> None:
    _print_any_letter()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "trainer.settings")
    try:
        if RULES_ONLY.intersection(sys.argv[1:2]):
            settings.configure(INSTALLED_APPS=["games"], WAGER_CAP=environment.wager_cap())
        else:
            settings.INSTALLED_APPS  # noqa: B018 (Django would hide a bad setting's message)
        execute_from_command_line()
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except DatabaseError as error:
        if "--traceback" in sys.argv:
            raise
        database = settings.DATABASES["default"]
        place = "at DATABASE_URL" if "postgresql" in database["ENGINE"] else database["NAME"]
        sys.exit(f"Cannot use the database {place}: {error}")
    except OSError as error:
        if not _reader_left(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _print_any_letter() -> None:
    # Windows gives a file or a pipe its old code page, which has no suit signs and few accents.
    forced = os.name == "nt" and not os.environ.get("PYTHONIOENCODING")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console that cannot show a suit sign should still get the settlement.
            stream.reconfigure(encoding="utf-8" if forced else None, errors="backslashreplace")


def _reader_left(error: OSError) -> bool:
    """Whether the error means that a program such as `head` has closed the pipe.

    Windows reports that as an invalid argument.
    """
    on_windows = os.name == "nt" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or on_windows
