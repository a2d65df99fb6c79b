from typing import Any

from channels.security.websocket import WebsocketDenier
from django.urls import include, path, re_path

from trainer.jackpots.consumer import WallConsumer
from trainer.tables.consumer import TableConsumer

urlpatterns = [
    path("", include("trainer.accounts.urls")),
    path("", include("trainer.tables.urls")),
    path("", include("trainer.practice.urls")),
    path("meters/", include("trainer.jackpots.urls")),
    path("variants/", include("trainer.variants.urls")),
    path("rules/", include("trainer.rulebook.urls")),
]

_nowhere: Any = WebsocketDenier.as_asgi()
_table: Any = TableConsumer.as_asgi()
_wall: Any = WallConsumer.as_asgi()
sockets: list[Any] = [
    path("ws/tables/<int:pk>/", _table),
    path("ws/meters/<int:pk>/", _wall),
    re_path("", _nowhere),
]
