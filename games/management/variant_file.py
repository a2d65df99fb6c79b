"""The --variant flag that commands share."""

from argparse import ArgumentParser
from pathlib import Path

from django.conf import settings
from django.core.management.base import CommandError

from games.core.errors import MalformedError
from games.files.text_files import decode
from games.files.variants.file import read_file
from games.rules.variant import Variant


def add_variant_flag(parser: ArgumentParser) -> None:
    parser.add_argument("--variant", metavar="FILE", help="use the table in this variant file")


def variant_in(name: str | None) -> Variant | None:
    if name is None:
        return None
    try:
        read = read_file(decode(Path(name).read_bytes()), settings.WAGER_CAP)
    except OSError as error:
        raise CommandError(f"Cannot read {name}: {error.strerror}.") from None
    except MalformedError as error:
        raise CommandError(f"Cannot read {name}: {error}.") from None
    if not read.variant:
        raise CommandError("\n  ".join([f"Cannot use {name}.", *(f"{x}." for x in read.faults)]))
    return read.variant
