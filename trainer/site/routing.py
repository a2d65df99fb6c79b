"""The URL routes of the WebSockets."""

from typing import Any

from channels.security.websocket import WebsocketDenier
from django.urls import re_path

from trainer.jackpots.consumer import WallConsumer
from trainer.live.consumers import PhoneConsumer, StaffScreenConsumer
from trainer.reports.floor import FloorConsumer, WatchConsumer
from trainer.tables.consumer import TableConsumer

_CONSUMERS: dict[str, Any] = {
    r"^ws/tables/(?P<pk>\d{1,12})/$": TableConsumer,
    r"^ws/meters/(?P<pk>\d{1,12})/$": WallConsumer,
    r"^ws/floor/$": FloorConsumer,
    r"^ws/floor/(?P<pk>\d{1,12})/$": WatchConsumer,
    r"^ws/live/(?P<pk>\d{1,12})/$": PhoneConsumer,
    r"^ws/live/(?P<pk>\d{1,12})/staff/$": StaffScreenConsumer,
    "": WebsocketDenier,
}
sockets: list[Any] = [re_path(path, consumer.as_asgi()) for path, consumer in _CONSUMERS.items()]
