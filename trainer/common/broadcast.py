"""Sending events over the channel layer.

The layer carries only notifications, so its failure must not make anything else fail.
"""

import asyncio
import logging
from typing import Any
from weakref import WeakSet

from channels.layers import get_channel_layer

logger = logging.getLogger(__name__)

# A server's loop lasts. A command's ends with the call, taking any background task with it.
serving_loops: WeakSet[asyncio.AbstractEventLoop] = WeakSet()


class LayerDownError(ConnectionError):
    """Redis cannot be reached."""


async def broadcast(group: str, event: dict[str, Any]) -> None:
    if layer := get_channel_layer():
        try:
            await layer.group_send(group, event)
        except LayerDownError as error:
            logger.warning("Could not tell %s: %s", group, error)
