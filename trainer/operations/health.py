import logging

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse

from trainer.accounts.models import Person
from trainer.broadcast import LayerDownError

logger = logging.getLogger(__name__)


@login_not_required
def health(request: HttpRequest) -> JsonResponse:
    """Anyone may ask, so the cause of a fault goes only to the log."""
    parts = {"database": "ok", "channels": "ok"}
    try:
        Person.objects.exists()
    except Error as error:
        logger.warning("The database is out of reach. %s", error)
        parts["database"] = "down"
    try:
        if layer := get_channel_layer():
            async_to_sync(layer.group_send)("health", {"type": "health"})
    except LayerDownError as error:
        logger.warning("%s", error)
        parts["channels"] = "down"
    return JsonResponse(parts, status=503 if "down" in parts.values() else 200)
