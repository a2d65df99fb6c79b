"""The real site, with bare consumers beside it for the benchmark to measure against."""

import json
import os
from decimal import Decimal
from typing import Any

import django
from asgiref.sync import async_to_sync
from channels.generic.websocket import WebsocketConsumer
from django.core.management import execute_from_command_line
from django.template import engines
from django.urls import re_path

ROWS = [{"seat": n, "name": f"Seat {n}, main bet", "chips": "green red red"} for n in range(1, 25)]
FRAGMENT = (
    '<div id="bare" data-turn="{{ turn }}">{% for row in rows %}'
    '<button type="button" class="spot" id="at-{{ row.seat }}" data-chips="{{ row.chips }}">'
    '<span class="printed">{{ row.name }}</span></button>{% endfor %}</div>'
)


class Floor(WebsocketConsumer):
    """Inserts one row and returns a rendered 3 KB fragment."""

    def connect(self) -> None:
        self.template = engines["django"].from_string(FRAGMENT)
        self.accept()

    def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        from trainer.accounts.models import AuditEntry

        turn = json.loads(text_data or "")["turn"]
        AuditEntry.objects.create(kind="benchmark", words=f"Turn {turn}")
        self.send(self.template.render({"turn": turn, "rows": ROWS}))


class Screen(WebsocketConsumer):
    groups = ["bare"]

    def show(self, event: dict[str, Any]) -> None:
        self.send(event["html"])


class Trigger(WebsocketConsumer):
    """Sends to the bare screens, or makes a real change to a bank."""

    def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        from trainer.jackpots import ledger

        user: Any = self.scope["user"]
        asked = json.loads(text_data or "")
        if "bank" in asked:
            ledger.adjust(
                asked["bank"], asked["meter"], Decimal(1), user, "Benchmark", asked["key"]
            )
        else:
            html = '<div id="meters" hidden data-version="1"></div>'.ljust(asked.get("size", 0))
            async_to_sync(self.channel_layer.group_send)("bare", {"type": "show", "html": html})


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "trainer.settings"
    django.setup()
    from trainer.site import routing

    bare: dict[str, Any] = {"floor": Floor, "screen": Screen, "trigger": Trigger}
    routing.sockets[:0] = [
        re_path(f"^bare/{name}/$", each.as_asgi()) for name, each in bare.items()
    ]
    execute_from_command_line()
