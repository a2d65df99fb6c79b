"""Sends a bank's meters to its signs: the whole state, with a version, a few times a second."""

import asyncio
from typing import Any

from asgiref.sync import async_to_sync
from channels.layers import get_channel_layer
from django.db import transaction
from django.template.loader import render_to_string

from games.jackpots.meters import METER_HANDS, share
from trainer.accounts.sockets import SignedInConsumer
from trainer.common.broadcast import broadcast, serving_loops
from trainer.jackpots.models import Bank

# One send to 200 sockets takes about an eighth of a second, so changes in between are merged.
QUIET_SECONDS = 0.25

_unsent: dict[str, dict[str, Any]] = {}
_senders: dict[str, asyncio.Task[None]] = {}


def sign_rows(bank: Bank) -> list[tuple[str, str, int]]:
    """Each meter, its hand, and the whole cents that it shows."""
    return [(m, hand, int(share(bank.meters[m]) * 100)) for m, hand in METER_HANDS.items()]


def state(bank: Bank) -> dict[str, Any]:
    context = {"version": bank.version, "rows": sign_rows(bank)}
    html = render_to_string("jackpots/state.html", context)
    return {"type": "meters.changed", "version": bank.version, "html": str(html)}


def announce(bank: Bank) -> None:
    if get_channel_layer():
        group, event = bank.group, state(bank)
        transaction.on_commit(lambda: async_to_sync(send_soon)(group, event), robust=True)


async def send_soon(group: str, event: dict[str, Any]) -> None:
    if asyncio.get_running_loop() not in serving_loops:
        await broadcast(group, event)
        return
    if event["version"] > _unsent.get(group, {}).get("version", 0):
        _unsent[group] = event
    sender = _senders.get(group)
    if not sender or sender.done() or sender.get_loop() is not asyncio.get_running_loop():
        _senders[group] = asyncio.create_task(_keep_sending(group))


async def _keep_sending(group: str) -> None:
    try:
        while event := _unsent.pop(group, None):
            await broadcast(group, event)
            await asyncio.sleep(QUIET_SECONDS)
    finally:
        _senders.pop(group, None)


class SignConsumer(SignedInConsumer):
    """A socket that keeps a page's meter sign up to date."""

    meters_version = 0
    followed: Bank | None = None

    def follow(self, bank: Bank) -> None:
        # Joined before it is read, so that no change falls between the two.
        self.join(bank.group)
        self.followed = bank
        self.catch_up()

    def catch_up(self) -> None:
        if self.followed:
            self.followed.refresh_from_db()
            if self.followed.version > self.meters_version:
                self.meters_changed(state(self.followed))

    def pulse(self, event: dict[str, Any]) -> None:
        super().pulse(event)
        # A process can die between storing a change and telling of it.
        if not self.closed:
            self.catch_up()

    def meters_changed(self, event: dict[str, Any]) -> None:
        if event["version"] > self.meters_version:
            self.meters_version = event["version"]
            self.send(event["html"])
