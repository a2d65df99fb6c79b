"""The health check endpoint."""

import logging
import secrets
import shutil
from collections.abc import Callable

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.contrib.sessions.models import Session
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.utils import timezone

from trainer.accounts.models import Person
from trainer.common.broadcast import LayerDownError

logger = logging.getLogger(__name__)

# SQLite goes on writing over its 4 MB log for a while after the disk has filled.
LEAST_FREE_BYTES = 5_000_000


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    """Report whether the database and the channel layer are working.

    Anyone may ask, so the cause of a fault goes only to the log.
    """
    parts = {"database": _state("database", _store), "channels": _state("channel layer", _send)}
    return JsonResponse(parts, status=503 if "down" in parts.values() else 200)


def _state(part: str, attempt: Callable[[], None]) -> str:
    try:
        attempt()
    except (Error, OSError, LayerDownError) as error:
        logger.warning("The %s is down: %s", part, error)
        return "down"
    return "ok"


def _store() -> None:
    Person.objects.exists()
    if (free := shutil.disk_usage(settings.DATA_DIR).free) < LEAST_FREE_BYTES:
        raise OSError(f"the disk of {settings.DATA_DIR} is full, with {free:,} bytes free")
    # A sign-in that has already expired is a row that nothing reads and no backup keeps.
    Session.objects.bulk_create(
        [Session("health", secrets.token_hex(8), timezone.now())],
        update_conflicts=True,
        unique_fields=["session_key"],
        update_fields=["session_data"],
    )


def _send() -> None:
    if layer := get_channel_layer():
        async_to_sync(layer.group_send)("health", {"type": "health"})
