"""Settings read from the environment. A bad value stops the program and names the variable."""

import os
import secrets
from contextlib import suppress
from decimal import Decimal
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

import dj_database_url
from django.core.exceptions import ImproperlyConfigured
from platformdirs import user_data_path

from games.core.errors import RefusedError
from games.core.money import dollars
from games.rules.house_rules import OPTIONS, WAGER_CAP, HouseRules


def _setting(name: str) -> str:
    # Windows' `set NAME="value" ` keeps both the quotes and the space.
    return os.environ.get(name, "").strip().strip('"')


def wager_cap() -> Decimal:
    least = HouseRules().table_min
    try:
        cap: Decimal = OPTIONS["table_max"].read(_setting("TRAINER_WAGER_CAP") or WAGER_CAP)
    except RefusedError as error:
        raise ImproperlyConfigured(f"TRAINER_WAGER_CAP: {error}.") from None
    if cap < least:
        raise ImproperlyConfigured(f"TRAINER_WAGER_CAP must be at least {dollars(least)}.")
    return cap


def flag(name: str) -> bool:
    value = _setting(name).lower()
    if value not in ("", "0", "1", "false", "true"):
        raise ImproperlyConfigured(f'{name} must be 0 or 1, not "{value}".')
    return value in ("1", "true")


def number(name: str, default: int, least: int, most: int) -> int:
    value = _setting(name) or str(default)
    with suppress(ValueError):
        if least <= int(value) <= most:
            return int(value)
    raise ImproperlyConfigured(
        f'{name} must be a whole number from {least:,} to {most:,}, not "{value}".'
    )


def postgresql() -> dict[str, Any] | None:
    example = "postgres://user:password@host:5432/name"
    url = _service("DATABASE_URL", ("postgres", "postgresql"), example, "psycopg")
    if not url:
        return None
    database: dict[str, Any] = dict(dj_database_url.parse(url, conn_max_age=None))
    if not database["NAME"]:
        raise ImproperlyConfigured(f"DATABASE_URL must name a database, like {example}.")
    # So that a host that has gone silent is given up on.
    patience = {"connect_timeout": 5, "tcp_user_timeout": 15_000, "keepalives_idle": 10}
    return {**database, "OPTIONS": patience | database.get("OPTIONS", {})}


def redis_url() -> str:
    return _service("REDIS_URL", ("redis", "rediss", "unix"), "redis://host:6379", "channels_redis")


def _service(name: str, schemes: tuple[str, ...], example: str, driver: str) -> str:
    url = _setting(name)
    if not url:
        return ""
    try:
        parts = urlsplit(url)
        if parts.scheme not in schemes or parts.port == 0 or "://" not in url:
            raise ValueError
    except ValueError:
        # Not quoted back, since it may hold a password.
        raise ImproperlyConfigured(f"{name} must be written like {example}.") from None
    if not find_spec(driver):
        raise ImproperlyConfigured(
            f'{name} needs {driver}. Install with the extra: pip install ".[services]".'
        )
    return url


def names(name: str) -> list[str]:
    return _setting(name).replace(",", " ").split()


def time_zone() -> str:
    zone = _setting("TRAINER_TIME_ZONE") or "America/Los_Angeles"
    try:
        ZoneInfo(zone)
    except (KeyError, ValueError, OSError):
        raise ImproperlyConfigured(
            f'TRAINER_TIME_ZONE: "{zone}" is not a time zone; write it like America/Los_Angeles.'
        ) from None
    return zone


def data_folder() -> Path:
    named = _setting("TRAINER_DATA_DIR")
    default = user_data_path("dealer-trainer", appauthor=False)
    folder = Path(named).expanduser().absolute() if named else default
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        _make_secret_key(folder / "secret-key")
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot keep data in {folder}: {error.strerror}. "
            "Set TRAINER_DATA_DIR to a folder that you can write to."
        ) from None
    return folder


def _make_secret_key(path: Path) -> None:
    if path.exists():
        return
    # Written aside and then linked, so that two first starts at once agree on one whole key.
    # Not by tempfile, which on Windows tries name after name in a folder that it may not write to.
    draft = path.with_name(f"unfinished-{secrets.token_hex(8)}")
    with os.fdopen(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600), "w") as file:
        file.write(secrets.token_urlsafe(50))
    try:
        os.link(draft, path)
    except FileExistsError:
        pass
    except OSError:  # a disk without links, such as a USB stick
        os.replace(draft, path)
    with suppress(FileNotFoundError):
        os.unlink(draft)
