"""The username and the address that django-axes counts a failed sign-in against."""

from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.http import HttpRequest


def username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """The username in one letter case, so every spelling of an account shares its count.

    It is put in capitals first, because that is how the database compares it.
    """
    return str((credentials or request.POST).get("username") or "").upper().lower()


def address(request: HttpRequest) -> str | None:
    direct: str | None = request.META.get("REMOTE_ADDR")
    if not settings.BEHIND_HTTPS_PROXY:
        return direct
    # Only the last is the proxy's own word: a client can write those before it.
    forwarded = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
    try:
        return str(ip_address(forwarded))
    except ValueError:
        return direct
