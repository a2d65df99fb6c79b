"""The pub/sub layer of channels-redis, changed to report a lost connection.

The stock one reconnects in silence, so a sign would never learn what it had missed.
"""

import asyncio
import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from channels_redis.pubsub import RedisPubSubChannelLayer, RedisSingleShardConnection
from redis.exceptions import RedisError

from trainer.common.broadcast import LayerDownError

logger = logging.getLogger(__name__)


@contextmanager
def _reaching_redis() -> Iterator[None]:
    try:
        yield
    except (RedisError, OSError) as error:
        raise LayerDownError(f"Redis is out of reach. {error}") from None


class _Connection(RedisSingleShardConnection):  # type: ignore[misc]
    _redis: Any
    _pubsub: Any

    async def publish(self, channel: str, message: bytes) -> None:
        with _reaching_redis():
            await super().publish(channel, message)

    async def subscribe(self, channel: str) -> None:
        try:
            with _reaching_redis():
                await super().subscribe(channel)
        except LayerDownError:
            self.channel_layer.channels.pop(channel, None)
            raise

    async def unsubscribe(self, channel: str) -> None:
        with suppress(RedisError, OSError):
            await super().unsubscribe(channel)

    async def _do_receiving(self) -> None:
        try:
            while True:
                if self._pubsub.subscribed:
                    self._receive_message(await self._pubsub.get_message(True, timeout=1))
                else:
                    await asyncio.sleep(0.02)
        except Exception as error:  # whatever the cause, nobody may be left listening to nothing
            logger.warning("Lost Redis, so every socket will reconnect. %s", error)
            await self._start_again()

    async def _start_again(self) -> None:
        async with self._lock:
            lost = self._redis
            self._redis = self._pubsub = self._receive_task = None
            self._subscribed_to.clear()
            news = self.channel_layer.channel_layer.serialize({"type": "layer.lost"})
            for queue in self.channel_layer.channels.values():
                queue.put_nowait(news)
        with suppress(RedisError, OSError):
            await lost.aclose(close_connection_pool=True)


class RedisLayer(RedisPubSubChannelLayer):  # type: ignore[misc]
    """A Redis channel layer that tells every socket when its connection is lost."""

    def _get_layer(self) -> Any:
        layer = super()._get_layer()
        if not isinstance(layer._shards[0], _Connection):
            layer._shards = [_Connection(shard.host, layer) for shard in layer._shards]
        return layer
